import { messageOf } from '../../shared/errors.ts';

/**
 * Runs `step` again and again while the page is visible, never twice at once, until `signal`
 * aborts. `onOutcome` gets the step's failure, or undefined after a success.
 */
export async function poll(
  { everyMs, signal }: { everyMs: number; signal: AbortSignal },
  step: () => Promise<void>,
  onOutcome: (failure: string | undefined) => void,
): Promise<void> {
  while (!signal.aborted) {
    const pause = new Promise((resolve) => setTimeout(resolve, everyMs));
    if (!document.hidden) onOutcome(await step().then(() => undefined, messageOf));
    await pause;
  }
}
