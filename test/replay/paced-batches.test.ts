import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { pacedBatches } from '../../cli/replay/paced-batches.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Tweets that arrive after these gaps. */
async function* arriving(gapsMs: number[]): AsyncGenerator<string> {
  for (const gapMs of gapsMs) {
    if (gapMs > 0) await pause(gapMs);
    yield '{}';
  }
}

const atOnce = (length: number): number[] => Array.from({ length }, () => 0);

/** Each batch as [when it left, its size], on a simulated clock. */
async function schedule(gapsMs: number[], perSecond: number, { sendMs = 0, stopMs = 1e6 } = {}) {
  const stop = new AbortController();
  setTimeout(() => stop.abort(), stopMs);
  const startMs = performance.now();
  const batches: [number, number][] = [];
  const sending = (async () => {
    for await (const batch of pacedBatches(arriving(gapsMs), perSecond, stop.signal)) {
      batches.push([performance.now() - startMs, batch.length]);
      if (sendMs > 0) await pause(sendMs);
    }
  })();
  await vi.runAllTimersAsync();
  await sending;
  return batches;
}

test.each([
  [
    4,
    3,
    [
      [0, 1],
      [250, 1],
      [500, 1],
    ],
  ],
  [
    0.5,
    2,
    [
      [0, 1],
      [2000, 1],
    ],
  ],
  [
    100,
    60,
    [
      [0, 25],
      [250, 25],
      [500, 10],
    ],
  ],
  [
    Infinity,
    2500,
    [
      [0, 1000],
      [0, 1000],
      [0, 500],
    ],
  ],
])('at %d a second', async (perSecond, tweets, expected) => {
  expect(await schedule(atOnce(tweets), perSecond)).toEqual(expected);
});

test('slow calls make larger batches, not a lower rate', async () => {
  const batches = await schedule(atOnce(1000), 100, { sendMs: 600 });
  expect(batches.at(-1)![0]).toBeLessThanOrEqual(10_500);
});

test('a tweet does not wait for the next one to arrive', async () => {
  expect(await schedule([0, 60_000], 100)).toEqual([
    [100, 1],
    [60_000, 1],
  ]);
});

test('a silence earns no more than a second of catching up', async () => {
  const batches = await schedule([0, 60_000, ...atOnce(99)], 4);
  expect(batches.slice(1, 3)).toEqual([
    [60_000, 5],
    [60_250, 1],
  ]);
});

test('stopping ends the batches', async () => {
  expect(await schedule(atOnce(5), 1, { stopMs: 1500 })).toEqual([
    [0, 1],
    [1000, 1],
  ]);
});
