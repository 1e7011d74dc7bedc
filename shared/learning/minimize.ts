/** Writes the gradient at `point` into `gradient`, and returns the value there. */
export type Objective = (point: Float64Array, gradient: Float64Array) => number;

export interface Problem {
  objective: Objective;
  /** The first guess. Its storage is reused. */
  start: Float64Array;
  /** Roughly the inverse of the objective's second derivative along each axis. */
  preconditioner: Float64Array;
  /** Each axis's L1 penalty, added to the objective. Left out, there is none. */
  l1?: Float64Array;
  maxIterations: number;
  /** Stop when the value falls by less than this share of itself an iteration. */
  tolerance: number;
}

export interface Minimum {
  point: Float64Array;
  converged: boolean;
}

interface Correction {
  step: Float64Array;
  change: Float64Array;
  curvature: number;
}

const HISTORY = 7;
const SUFFICIENT_DECREASE = 1e-4;
const MAX_HALVINGS = 40;
/** One short step says little, so progress is averaged over this many. */
const PROGRESS_WINDOW = 5;

/** L-BFGS; with an L1 penalty, its orthant-wise form OWL-QN (Andrew and Gao, 2007). */
export function minimize(problem: Problem): Minimum {
  const { objective, preconditioner, l1, maxIterations, tolerance } = problem;
  const vector = (): Float64Array => new Float64Array(preconditioner.length);
  const evaluate = (at: Float64Array, into: Float64Array): number =>
    objective(at, into) + (l1 ? penalty(at, l1) : 0);
  let [point, gradient, next, nextGradient] = [problem.start, vector(), vector(), vector()];
  const direction = vector();
  const penalized = l1 && vector();
  const history: Correction[] = [];
  const values = [evaluate(point, gradient)];

  for (let iteration = 0; iteration < maxIterations; iteration++) {
    const value = values.at(-1)!;
    const slope = l1 ? pseudoGradient(point, gradient, l1, penalized!) : gradient;
    searchDirection(slope, history, preconditioner, direction);
    if (l1) holdZeros(direction, point, slope, l1);

    let nextValue = value;
    for (let halvings = 0; ; halvings++) {
      // No step downhill is left at this precision.
      if (halvings === MAX_HALVINGS) return { point, converged: true };
      const expected = advance(point, direction, 2 ** -halvings, slope, l1, next);
      if (expected === 0) return { point, converged: true };
      nextValue = evaluate(next, nextGradient);
      if (nextValue < value && nextValue <= value + SUFFICIENT_DECREASE * expected) break;
    }

    const spare = history.length === HISTORY ? history.shift() : undefined;
    const step = subtract(next, point, spare?.step ?? vector());
    const change = subtract(nextGradient, gradient, spare?.change ?? vector());
    // Axes that the penalty holds at zero are no part of the problem that is being solved.
    if (l1) for (let i = 0; i < step.length; i++) if (step[i] === 0) change[i] = 0;
    const curvature = dot(step, change);
    if (curvature > 0) history.push({ step, change, curvature });
    [point, next, gradient, nextGradient] = [next, point, nextGradient, gradient];

    values.push(nextValue);
    const earlier = values.at(-1 - PROGRESS_WINDOW) ?? Infinity;
    if (earlier - nextValue <= PROGRESS_WINDOW * tolerance * Math.abs(nextValue)) {
      return { point, converged: true };
    }
  }
  return { point, converged: false };
}

/** The two-loop recursion: `direction` becomes minus the inverse Hessian's estimate times `slope`. */
function searchDirection(
  slope: Float64Array,
  history: Correction[],
  preconditioner: Float64Array,
  direction: Float64Array,
): void {
  for (let i = 0; i < slope.length; i++) direction[i] = -slope[i]!;
  const alphas: number[] = [];
  for (const { step, change, curvature } of history.toReversed()) {
    const alpha = dot(step, direction) / curvature;
    addScaled(direction, change, -alpha);
    alphas.push(alpha);
  }
  const last = history.at(-1);
  const scale = last ? last.curvature / weightedSquares(last.change, preconditioner) : 1;
  for (let i = 0; i < slope.length; i++) direction[i]! *= scale * preconditioner[i]!;
  for (const { step, change, curvature } of history) {
    addScaled(direction, step, alphas.pop()! - dot(change, direction) / curvature);
  }
}

/** The penalized objective's steepest one-sided derivative on each axis; 0 where both sides rise. */
function pseudoGradient(
  point: Float64Array,
  gradient: Float64Array,
  l1: Float64Array,
  into: Float64Array,
): Float64Array {
  for (let i = 0; i < point.length; i++) {
    const [x, right, left] = [point[i]!, gradient[i]! + l1[i]!, gradient[i]! - l1[i]!];
    into[i] = x > 0 ? right : x < 0 ? left : right < 0 ? right : left > 0 ? left : 0;
  }
  return into;
}

/** A penalized axis leaves zero only downhill. */
function holdZeros(
  direction: Float64Array,
  point: Float64Array,
  slope: Float64Array,
  l1: Float64Array,
): void {
  for (let i = 0; i < point.length; i++) {
    if (point[i] === 0 && l1[i]! > 0 && direction[i]! * slope[i]! >= 0) direction[i] = 0;
  }
}

/** Steps into `next`, stopping penalized axes at zero. Returns the change that `slope` predicts. */
function advance(
  point: Float64Array,
  direction: Float64Array,
  length: number,
  slope: Float64Array,
  l1: Float64Array | undefined,
  next: Float64Array,
): number {
  let expected = 0;
  for (let i = 0; i < point.length; i++) {
    const x = point[i]!;
    const moved = x + length * direction[i]!;
    next[i] = l1 && moved * x < 0 && l1[i]! > 0 ? 0 : moved;
    expected += slope[i]! * (next[i]! - x);
  }
  return expected;
}

function penalty(point: Float64Array, l1: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < point.length; i++) sum += l1[i]! * Math.abs(point[i]!);
  return sum;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i]! * b[i]!;
  return sum;
}

function weightedSquares(values: Float64Array, weights: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += weights[i]! * values[i]! * values[i]!;
  return sum;
}

function addScaled(target: Float64Array, source: Float64Array, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i]! += factor * source[i]!;
}

function subtract(a: Float64Array, b: Float64Array, into: Float64Array): Float64Array {
  for (let i = 0; i < a.length; i++) into[i] = a[i]! - b[i]!;
  return into;
}
