import type { Outcome } from '../outcomes/outcome.ts';
import { correlation, type Undefined } from '../stats/correlation.ts';
import { aligned, leadOf, type ByRegion, type Contest } from './contest.ts';
import type { Correlation, Estimate, Measure, RegionCounts } from './result.ts';

const UNDEFINED = { r: null, p: null, interval: null, rho: null, line: null };

function reasonFor(cause: Undefined, isPartial: boolean): string {
  if (cause === 'too-few') {
    return `fewer than ${isPartial ? 'four' : 'three'} regions have both tweets and votes`;
  }
  const subject = cause === 'constant-x' ? 'the measure' : 'the vote';
  return `${subject} does not vary between regions${isPartial ? ' beyond their population' : ''}`;
}

/** `series` are x, y and, for a partial correlation, the control. */
function measured(target: string, measure: Measure, ...series: ByRegion[]): Correlation {
  const { regions, values } = aligned(...series);
  const [x, y, control] = values as [number[], number[], number[]?];
  const found = correlation(x, y, control);
  const reason = typeof found === 'string' && reasonFor(found, control !== undefined);
  const { x: xs, y: ys, ...figures } = typeof found === 'string' ? { ...UNDEFINED, x, y } : found;
  const points = regions.map((region, at) => ({ region, x: xs[at]!, y: ys[at]! }));
  return { target, measure, n: regions.length, ...figures, ...(reason && { reason }), points };
}

/** Why the outcome cannot serve a measure, whatever the tweets. */
function obstacle(measure: Measure, outcome: Outcome): string | undefined {
  if (measure === 'shares' || measure === 'margin') return undefined;
  if (outcome.percentages) return `${outcome.name} has percentages, not numbers of votes`;
  const isPopulated = outcome.election.regions.some(({ region }) =>
    outcome.populations.has(region),
  );
  return measure === 'totals' || isPopulated
    ? undefined
    : `${outcome.name} has no population column`;
}

/** Four measures for each target that has votes, then the margin between two rivals. */
export function correlationsOf(
  regions: RegionCounts[],
  estimates: Estimate[],
  { contenders, race }: Contest,
  outcome: Outcome,
): Correlation[] {
  const { populations } = outcome;
  const all = contenders.flatMap(({ target, votes, share }) => {
    const own = regions.filter((row) => row.target === target);
    const positives = new Map(own.map(({ region, positive }) => [region, positive]));
    const residents = new Map(
      own.flatMap(({ region }) =>
        populations.has(region) ? [[region, populations.get(region)!]] : [],
      ),
    );
    return [
      measured(target, 'totals', positives, votes),
      measured(target, 'population', residents, votes),
      measured(target, 'partial', positives, votes, populations),
      measured(target, 'shares', leadOf(estimates, 'net', { target }), share),
    ];
  });
  if (race?.rival !== undefined) {
    all.push(measured(race.target, 'margin', leadOf(estimates, 'net', race), race.share));
  }
  return all.map((each) => {
    const reason = obstacle(each.measure, outcome);
    return reason ? { ...each, n: 0, ...UNDEFINED, reason, points: [] } : each;
  });
}
