// npm run test:faults [-- COUNT [FIRST]]
import { simulate, type Verdict } from './simulate.ts';

const [count = 10_000, first = 0] = process.argv.slice(2).map(Number);
const verdicts = new Map<Verdict, number>();
let failed = 0;

for (let seed = first; seed < first + count; seed++) {
  try {
    const verdict = await simulate(seed);
    verdicts.set(verdict, (verdicts.get(verdict) ?? 0) + 1);
  } catch (error) {
    failed++;
    console.error(`Seed ${seed} failed. Repeat it with: npm run test:faults -- 1 ${seed}\n`, error);
  }
}
for (const [verdict, seeds] of verdicts) console.log(`${seeds} ${verdict}`);
console.log(`${count - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
