import { setTimeout as sleep } from 'node:timers/promises';

const ATTEMPTS = 6;
const FIRST_BACKOFF_MS = 25;

/** For what the SDK does not retry: a wait before the next attempt, or an error after the last. */
export async function backOff(attempt: number, problem: string): Promise<void> {
  if (attempt >= ATTEMPTS) throw new Error(`${problem}, after ${attempt} attempts`);
  await sleep(Math.random() * FIRST_BACKOFF_MS * 2 ** attempt);
}

export function* batchesOf<T>(items: T[], size: number): Generator<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}
