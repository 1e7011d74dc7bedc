import { describe, expect, it } from 'vitest';
import { correlation, type Association } from '../../shared/stats/correlation.ts';
import { isClearlySmaller, leaveOneOut } from '../../shared/stats/leave-one-out.ts';

// Expected figures are those of SciPy 1.17 and NumPy's lstsq. Both x and y have ties.
const X = [12, 7, 7, 31, 4, 19, 25, 7, 40, 2];
const Y = [310, 150, 220, 700, 150, 390, 480, 260, 1010, 90];
const CONTROL = [6, 3, 5, 13, 2.5, 9, 8, 4, 21, 1.5];
const STEPS = [...Array(51).keys()];

/** Matches each figure to nine significant digits, however small it is. */
function about(figures: number[]): unknown[] {
  return figures.map((figure) => expect.closeTo(figure, 9 - Math.log10(Math.abs(figure))));
}

describe('correlation', () => {
  it.each<[string, Parameters<typeof correlation>, number[]]>([
    [
      'tied values',
      [X, Y],
      [
        0.9777574292442907, 1.0425063113317753e-6, 0.9056994449276288, 0.9949009952353252,
        0.9785032270610473, 21.8756727664155,
      ],
    ],
    [
      'three points',
      [X.slice(0, 3), Y.slice(0, 3)],
      [0.8997696884358682, 0.2874687743943032, -1, 1, 0.8660254037844387, 25],
    ],
    [
      'a tiny p',
      [STEPS, STEPS.map((i) => ((i * 7) % 5) / 10 - i)],
      [
        -0.9999529799823107, 2.5151220038132745e-100, -0.9999732966050027, -0.9999172065957763, -1,
        -1,
      ],
    ],
    [
      'a control',
      [X, Y, CONTROL],
      [
        0.6750040668387827, 0.04605705972831501, 0.01972459698721172, 0.9246287229476613,
        0.5806416552302318, 8.181470221561218,
      ],
    ],
  ])('gives r, p, interval, rho and slope with %s', (_, series, expected) => {
    const { r, p, interval, rho, line } = correlation(...series) as Association;
    expect([r, p, ...interval, rho, line.slope]).toEqual(about(expected));
  });

  it('gives the intercept', () => {
    expect((correlation(X, Y) as Association).line.intercept).toBeCloseTo(39.114639397201245, 9);
  });

  it('is certain of a straight line', () => {
    expect(correlation([1, 2, 3, 4], [8, 6, 4, 2])).toMatchObject({
      r: -1,
      p: 0,
      interval: [-1, -1],
    });
  });

  it.each<[string, Parameters<typeof correlation>]>([
    ['too-few', [[], []]],
    [
      'too-few',
      [
        [1, 2],
        [3, 5],
      ],
    ],
    [
      'too-few',
      [
        [1, 2, 4],
        [3, 5, 6],
        [1, 0, 2],
      ],
    ],
    [
      'constant-x',
      [
        [0, 0, 0],
        [3, 5, 6],
      ],
    ],
    [
      'constant-x',
      [
        [0.1 + 0.2, 0.3, 0.3],
        [3, 5, 6],
      ],
    ],
    ['constant-y', [X, X.map(() => 0.1)]],
    ['constant-x', [CONTROL.map((value) => 3.3 * value + 1), Y, CONTROL]],
  ])('is undefined: %s (case %#)', (cause, series) => {
    expect(correlation(...series)).toBe(cause);
  });
});

describe('leaveOneOut', () => {
  it('predicts each row from a fit to the others', () => {
    expect(leaveOneOut(Y, [X, CONTROL])).toEqual(
      about([
        307.7727426238063, 179.103362877998, 241.04824511585662, 670.0528715560729,
        130.77066920496048, 466.3084949668543, 468.1956990697046, 195.30365367696535,
        956.0288097990813, 86.35751866759391,
      ]),
    );
  });

  it('falls back on the mean when only the row left out makes a predictor vary', () => {
    expect(leaveOneOut([2, 4, 6, 50], [[1, 1, 1, 9]])).toEqual(about([5, 4, 3, 4]));
  });
});

it('tells a clear gain (p = 0.027) from one that may be chance (p = 0.26)', () => {
  const baseline = [5, 6, 4, 7, 5, 6];
  expect(isClearlySmaller([4, 5, 4.5, 5, 4, 5.5], baseline)).toBe(true);
  expect(isClearlySmaller([4, 7, 4.5, 5, 4, 6.5], baseline)).toBe(false);
  expect(isClearlySmaller(baseline, baseline)).toBe(false);
});
