import { inspect } from 'node:util';
import { inform } from '../terminal.ts';

/** The caller of a failed request learns nothing of the cause, so the server's terminal gets all of it. */
export function logFault(error: unknown): void {
  inform(`moodmap: ${inspect(error)}`);
}
