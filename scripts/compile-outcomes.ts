// Writes assets/regions/us-outcomes.json from the MIT and Census tables in the data folder.
import { readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { assetPath } from '../shared/assets.ts';
import { columnOf, electionsOf } from '../shared/outcomes/election.ts';
import type { Election } from '../shared/outcomes/outcome-table.ts';
import { parseOutcome } from '../shared/outcomes/parse-outcome.ts';
import { regionNamed } from '../shared/regions/place-names.ts';
import { dataPath } from './data-folder.ts';

const CREDIT =
  'Votes: MIT Election Data and Science Lab, U.S. President state returns. ' +
  'Populations: U.S. Census Bureau, 2020.';

/** 2012 is here only as the election before 2016. */
const NOMINEES = new Map([
  [2024, ['trump', 'harris']],
  [2020, ['trump', 'biden']],
  [2016, ['trump', 'clinton']],
  [2012, ['romney', 'obama']],
]);

function rowsOf(name: string): string[][] {
  return parse(readFileSync(dataPath('outcomes', name)), { bom: true });
}

function electionsIn(name: string): Election[] {
  const [header, ...rows] = rowsOf(name);
  // One state's 2012 row has Romney's names the wrong way round.
  const mended = rows.map((row) => row.map((c) => (c === 'MITT, ROMNEY' ? 'ROMNEY, MITT' : c)));
  return electionsOf(parseOutcome(name, header!, mended));
}

const elections = ['2024-president-state.csv', '1976-2020-president.csv'].flatMap(electionsIn);

const [latest, ...earlier] = [...NOMINEES].map(([year, targets]): Election => {
  const election = elections.find((each) => each.year === year)!;
  const columns = targets.map((target) => columnOf(target, election)!);
  const regions = election.regions.map(({ region, votes }) => ({
    region,
    votes: columns.map((column) => votes[column] ?? null),
  }));
  if (regions.filter(({ votes }) => votes.every(Boolean)).length !== 51) {
    throw new Error(`${year} lacks a nominee's votes in some state.`);
  }
  return { year, targets, regions };
});

const populations = rowsOf('census_apportionment.csv').flatMap(([name, , year, residents]) => {
  const region = regionNamed(name!, 'US');
  return region && year === '2020' ? [[region, Number(residents)] as const] : [];
});

const asset = {
  formatVersion: 1,
  credit: CREDIT,
  table: { name: 'US presidential elections', ...latest, earlier },
  populations: Object.fromEntries(populations),
};
writeFileSync(assetPath('regions', 'us-outcomes.json'), `${JSON.stringify(asset)}\n`);
