import { constants } from 'node:os';
import { messageOf } from '../shared/errors.ts';
import { inform } from './terminal.ts';

/**
 * Left alone, a signal ends Node without its `exit` event, and temporary files stay. `before` is
 * awaited first; a second signal does not cut it short.
 */
export function exitOnSignals(before: () => Promise<void> = async () => undefined): void {
  let isExiting = false;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      if (isExiting) return;
      isExiting = true;
      void before()
        .catch((error: unknown) => inform(`moodmap: ${messageOf(error)}`))
        .finally(() => process.exit(128 + constants.signals[signal]));
    });
  }
}
