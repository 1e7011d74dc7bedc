import { expect, it } from 'vitest';
import { agreement, electionCases } from '../../bench/places/agreement.ts';

it('names the states that the election files do, on held-out locations', async () => {
  const heldOut = (await electionCases()).filter(({ half }) => half === 'held out');
  const { precision, precisionInCountry, coverage } = agreement(heldOut, 'US');
  expect(coverage.hits / coverage.rows).toBeGreaterThan(0.85);
  expect(precisionInCountry.hits / precisionInCountry.rows).toBeGreaterThan(0.95);
  // Lower, because the files put "Portsmouth, NH" in England: see docs/places.md.
  expect(precision.hits / precision.rows).toBeGreaterThan(0.94);
});
