import { columnOf, columnsByVotes, voteShares } from '../outcomes/election.ts';
import type { Outcome } from '../outcomes/outcome.ts';
import type { Estimate, OutcomeJoin, RegionCounts, TargetCounts } from './result.ts';
import { rivalsOf } from './winning-share.ts';

export type ByRegion = Map<string, number>;

/** A target that has votes in the outcome. */
export interface Contender {
  target: string;
  votes: ByRegion;
  /** Of the targets' votes. */
  share: ByRegion;
}

/** A two-way race, as `target` sees it. `rival` is absent when no tweet is about the other side. */
export interface Race {
  target: string;
  rival?: string;
  /** Of the two sides' votes. */
  share: ByRegion;
}

/** A study's targets, joined to an outcome. */
export interface Contest {
  contenders: Contender[];
  race: Race | undefined;
  assumptions: string[];
}

export function contestOf(targets: TargetCounts[], { election, name }: Outcome): Contest {
  const columns = new Map<string, number>();
  const assumptions: string[] = [];
  for (const { target } of targets) {
    const column = columnOf(target, election);
    if (column === undefined || [...columns.values()].includes(column)) continue;
    columns.set(target, column);
    const heading = election.targets[column]!;
    if (heading !== target) assumptions.push(`${target} has the votes of "${heading}" in ${name}.`);
  }

  const among = [...columns.values()];
  // A lone target has all of the targets' votes everywhere, which correlates with nothing.
  const opponent = columnsByVotes(election).find((column) => column !== among[0]);
  const isLone = among.length === 1 && opponent !== undefined;
  if (isLone) {
    among.push(opponent);
    assumptions.push(
      `Only one target has votes, so its share is taken against those of ${election.targets[opponent]}.`,
    );
  }

  const contenders = [...columns].map(([target, column]) => ({
    target,
    votes: new Map(
      election.regions.flatMap(({ region, votes }) =>
        typeof votes[column] === 'number' ? [[region, votes[column]] as const] : [],
      ),
    ),
    share: voteShares(election, column, among),
  }));
  if (isLone) {
    const { target, share } = contenders[0]!;
    return { contenders, race: { target, share }, assumptions };
  }

  const joined = targets.filter(({ target }) => columns.has(target));
  const rivals = rivalsOf(joined, election);
  if (!rivals) return { contenders, race: undefined, assumptions };
  const [{ target }, { target: rival }] = rivals;
  const [own, other] = [columns.get(target)!, columns.get(rival)!];
  const race = { target, rival, share: voteShares(election, own, [own, other]) };
  return { contenders, race, assumptions };
}

/** By region, the target's net sentiment, less that of its rival if it has one. */
export function leadOf(
  estimates: Estimate[],
  field: 'net' | 'shrunk',
  { target, rival }: Pick<Race, 'target' | 'rival'>,
): ByRegion {
  const of = (name: string): ByRegion =>
    new Map(estimates.filter((row) => row.target === name).map((row) => [row.region, row[field]]));
  if (rival === undefined) return of(target);
  const other = of(rival);
  const both = [...of(target)].filter(([region]) => other.has(region));
  return new Map(both.map(([region, net]) => [region, net - other.get(region)!]));
}

/** The regions that all of `series` have, in the first one's order, and each one's values there. */
export function aligned(...series: ByRegion[]): { regions: string[]; values: number[][] } {
  const regions = [...series[0]!.keys()].filter((region) => series.every((s) => s.has(region)));
  return { regions, values: series.map((each) => regions.map((region) => each.get(region)!)) };
}

/** Names all that failed to join. */
export function joinOf(
  { name, credit, electionDay, unknownRegions, election }: Outcome,
  { contenders }: Contest,
  targets: TargetCounts[],
  regions: RegionCounts[],
): OutcomeJoin {
  const tweeted = new Set(regions.map(({ region }) => region));
  const listed = new Set(election.regions.map(({ region }) => region));
  const hasVotes = (region: string): boolean =>
    listed.has(region) && contenders.every(({ votes }) => votes.has(region));
  return {
    name,
    ...(credit !== undefined && { credit }),
    ...(electionDay !== undefined && { electionDay }),
    regionsWithoutOutcome: [...tweeted].filter((region) => !hasVotes(region)),
    regionsWithoutTweets: [...listed].filter((region) => !tweeted.has(region)).sort(),
    unknownRegions,
    targetsWithoutOutcome: targets
      .map(({ target }) => target)
      .filter((target) => !contenders.some((contender) => contender.target === target)),
  };
}
