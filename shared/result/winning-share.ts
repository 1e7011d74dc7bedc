import { columnOf, columnsByVotes } from '../outcomes/election.ts';
import type { Election } from '../outcomes/outcome-table.ts';

import type { Result, TargetCounts } from './result.ts';

/** The only two targets or, among more, the two who led the election. In the targets' order. */
export function rivalsOf(
  targets: TargetCounts[],
  election: Election | undefined,
): [TargetCounts, TargetCounts] | undefined {
  let rivals = targets;
  if (targets.length > 2 && election) {
    const leaders = columnsByVotes(election)
      .slice(0, 2)
      .map((column) => targets.find(({ target }) => columnOf(target, election) === column));
    rivals = targets.filter((target) => leaders.includes(target));
  }
  return rivals.length === 2 ? [rivals[0]!, rivals[1]!] : undefined;
}

/** For each of two rivals: (own support + the other's opposition) / all support and opposition. */
export function winningShares(
  targets: TargetCounts[],
  election?: Election,
): Result['winningShares'] {
  const rivals = rivalsOf(targets, election);
  if (!rivals) return [];
  const [first, second] = rivals;
  const forFirst = first.positive + second.negative;
  const forSecond = second.positive + first.negative;
  if (forFirst + forSecond === 0) return [];
  return [
    { target: first.target, share: forFirst / (forFirst + forSecond) },
    { target: second.target, share: forSecond / (forFirst + forSecond) },
  ];
}
