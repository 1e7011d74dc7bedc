import { describe, expect, it } from 'vitest';
import { netInterval, shrunkNets } from '../../shared/stats/net-share.ts';

function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}

/** How often the interval holds the true net, over every sample that `size` voices can give. */
function coverage(size: number, positive: number, negative: number): number {
  let covered = 0;
  for (let up = 0; up <= size; up++) {
    for (let down = 0; up + down <= size; down++) {
      const [low, high] = netInterval({ positive: up / size, negative: down / size, size });
      if (positive - negative < low || positive - negative > high) continue;
      const rest = size - up - down;
      const ways = factorial(size) / factorial(up) / factorial(down) / factorial(rest);
      covered += ways * positive ** up * negative ** down * (1 - positive - negative) ** rest;
    }
  }
  return covered;
}

describe('netInterval', () => {
  it.each([
    [5, 0.4, 0.25],
    [20, 0.4, 0.25],
    [20, 0.7, 0.05],
    [100, 0.45, 0.45],
  ])('covers the truth about 19 times in 20, with %i voices', (size, positive, negative) => {
    expect(coverage(size, positive, negative)).toBeGreaterThan(0.93);
    expect(coverage(size, positive, negative)).toBeLessThan(0.985);
  });

  it('stays wide when a few voices all agree', () => {
    expect(netInterval({ positive: 1, negative: 0, size: 2 })).toEqual([
      expect.closeTo(-0.349, 3),
      1,
    ]);
  });
});

describe('shrunkNets', () => {
  it('moves a thin sample far and a large one hardly at all', () => {
    // By hand: variance 0.69 within and 0.080 between, and a weighted mean of 0.178.
    const [thin, high, low] = shrunkNets([
      { positive: 1, negative: 0, size: 2 },
      { positive: 0.5, negative: 0.2, size: 5000 },
      { positive: 0.3, negative: 0.4, size: 5000 },
    ]);
    expect([thin, high, low]).toEqual(
      [0.3324, 0.2998, -0.0995].map((net) => expect.closeTo(net, 3)),
    );
  });

  it('pools samples that differ no more than chance', () => {
    const samples = [0.5, 0.4].map((positive) => ({ positive, negative: 0.3, size: 10 }));
    expect(shrunkNets(samples)).toEqual([expect.closeTo(0.15, 12), expect.closeTo(0.15, 12)]);
  });

  it('leaves a lone sample, and samples without variation, as they are', () => {
    const unanimous = { positive: 1, negative: 0, size: 3 };
    expect(shrunkNets([{ positive: 0.5, negative: 0.25, size: 4 }])).toEqual([0.25]);
    expect(shrunkNets([unanimous, unanimous])).toEqual([1, 1]);
  });
});
