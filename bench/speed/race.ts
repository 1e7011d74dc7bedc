import { deepStrictEqual } from 'node:assert';
import { median } from 'd3';
import { run, type Contender, type Count, type Run } from './contenders.ts';

export interface Standing {
  name: string;
  /** The median. */
  seconds: number;
  peakBytes: number;
  counts: Count[];
}

/** Runs the contenders in turn, so that a slow spell of the machine falls on all, and prints a table. */
export function race(contenders: Contender[], repeats: number): Standing[] {
  const runs = contenders.map((): Run[] => []);
  for (let repeat = 0; repeat < repeats; repeat++) {
    for (const [at, contender] of contenders.entries()) runs[at]!.push(run(contender));
  }
  const standings = contenders.map((contender, at) => ({
    name: contender.name,
    seconds: median(runs[at]!, ({ seconds }) => seconds)!,
    peakBytes: Math.max(...runs[at]!.map(({ peakBytes }) => peakBytes)),
    counts: contender.counts(runs[at]![0]!.output),
  }));
  console.table(
    standings.map(({ name, seconds, peakBytes }, at) => ({
      contender: name,
      'median s': Number(seconds.toFixed(2)),
      'each run s': runs[at]!.map((each) => each.seconds.toFixed(2)).join(' '),
      'peak MB': contenders[at]!.isOneProcess ? Math.round(peakBytes / 1e6) : 'several processes',
    })),
  );
  return standings;
}

/** Throws unless `other` counted `copies` times the tweets of `ours`, in every region. */
export function requireSameCounts(
  ours: Standing,
  other: Standing,
  { byLabel, copies = 1 }: { byLabel: boolean; copies?: number },
): void {
  const summed = (counts: Count[], factor: number): Map<string, number> => {
    const sums = new Map<string, number>();
    for (const [target, region, label, tweets] of counts) {
      const key = [target, region, byLabel ? label : 'all'].join(' ');
      if (tweets > 0) sums.set(key, (sums.get(key) ?? 0) + tweets * factor);
    }
    return sums;
  };
  deepStrictEqual(summed(other.counts, 1), summed(ours.counts, copies));
  console.log(
    `${other.name}: counts agree by target${byLabel ? ', state and label' : ' and state'}.`,
  );
}
