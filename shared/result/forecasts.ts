import { columnsByVotes, voteShares } from '../outcomes/election.ts';
import type { Election } from '../outcomes/outcome-table.ts';
import { mean } from '../stats/least-squares.ts';
import { isClearlySmaller, leaveOneOut } from '../stats/leave-one-out.ts';
import { aligned, leadOf, type ByRegion, type Race } from './contest.ts';
import type { Estimate, Forecast } from './result.ts';

/** The largest model has three coefficients: this leaves it something to be wrong about. */
const FEWEST_REGIONS = 6;

/** Whose share it is does not matter: the fitted slope takes the sign that it needs. */
function leaderShare(election: Election): ByRegion {
  const leaders = columnsByVotes(election).slice(0, 2);
  return voteShares(election, leaders[0]!, leaders);
}

/**
 * Each region's vote share, predicted by a line fitted to the other regions. The methods are judged
 * on the same regions. Shrinkage reads no votes, so it tells a fit nothing of the region left out.
 */
export function forecastsOf(
  estimates: Estimate[],
  race: Race,
  previous: Election | undefined,
): Forecast[] {
  const history = previous ? [leaderShare(previous)] : [];
  const { values } = aligned(leadOf(estimates, 'shrunk', race), race.share, ...history);
  const [lead, actual, before] = values as [number[], number[], number[]?];
  if (actual.length < FEWEST_REGIONS) return [];

  const judge = (method: Forecast['method'], predictors: number[][]): [Forecast, number[]] => {
    const guesses = leaveOneOut(actual, predictors).map((share) => Math.min(1, Math.max(0, share)));
    const errors = guesses.map((guess, at) => 100 * Math.abs(guess - actual[at]!));
    const called = guesses.filter((guess, at) => guess > 0.5 === actual[at]! > 0.5);
    const score = { errorPoints: mean(errors), calledCorrectly: called.length };
    return [{ target: race.target, method, n: actual.length, ...score }, errors];
  };
  const compare = (
    baselineMethod: Forecast['method'],
    method: Forecast['method'],
    known: number[][],
  ): Forecast[] => {
    const [baseline, baselineErrors] = judge(baselineMethod, known);
    const [withTweets, errors] = judge(method, [...known, lead]);
    return [baseline, { ...withTweets, beatsBaseline: isClearlySmaller(errors, baselineErrors) }];
  };
  return [
    ...compare('national-mean', 'tweets', []),
    ...(before ? compare('previous-election', 'tweets-and-previous-election', [before]) : []),
  ];
}
