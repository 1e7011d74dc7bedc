/**
 * A fault that trying again will not mend: the message names the cause and the remedy, and is shown
 * to the user as it stands. Any other error is taken for a passing fault, and retried.
 */
export class InputError extends Error {
  override name = 'InputError';
}

/** A wrong flag or argument. The command exits with 2. */
export class UsageError extends InputError {
  override name = 'UsageError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a Node system error, such as ENOENT. */
export function codeOf(error: unknown): unknown {
  return error instanceof Error && 'code' in error ? error.code : undefined;
}
