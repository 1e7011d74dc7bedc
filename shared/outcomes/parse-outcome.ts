import { regionName } from '../regions/regions.ts';
import { sum } from '../stats/least-squares.ts';
import type { Election, OutcomeTable } from './outcome-table.ts';
import { columnNamed, sheetOf, tableError, type Column, type Sheet } from './sheet.ts';
import { POPULATION, readingsOf, YEAR, type Reading } from './table-layouts.ts';
import { isNumeric, numbersIn } from './table-numbers.ts';

/** Columns by which a region's votes may be split over rows that add up. */
const AREA = /\b(county|parish|district|precinct|constituency|town|ward|jurisdiction)\b/;
const MODE = /^(mode|vote (type|method))$/;
const BALLOT_LINE = /^(party|write ?in)\b/;

const TOTAL = /^(all|total|total votes|statewide)$/i;

/** Columns by which one file holds separate contests, and the contest that is meant. */
const CONTESTS: [heading: RegExp, meant: RegExp][] = [
  [/^(office|race|contest)$/, /president/i],
  [/^(stage|election type)$/, /^gen/i],
];

/** Of a long list of candidates, write-ins below this share of all votes are left out. */
const LEAST_SHARE = 0.001;
const LONG_LIST = 10;

function groupBy<T, K>(items: T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

function cellsUnder({ columns }: Sheet, row: number, ...headings: RegExp[]): string[] {
  const named = columns.filter(({ words }) => headings.some((heading) => heading.test(words)));
  return named.map(({ cells }) => cells[row]!);
}

function ofOneContest(sheet: Sheet, readings: Reading[], notes: string[]): Reading[] {
  return CONTESTS.reduce((kept, [heading, meant]) => {
    const column = columnNamed(sheet, heading);
    const contests = groupBy(kept, ({ row }) => column?.cells[row]!.toLowerCase() ?? '');
    if (!column || contests.size === 1) return kept;
    const [chosen, ...others] = [...contests.keys()].filter((name) => meant.test(name));
    if (chosen === undefined || others.length > 0) {
      const some = [...contests.keys()].slice(0, 3).join(', ');
      throw tableError(sheet, `mixes contests under "${column.heading}" (${some}). Keep only one`);
    }
    notes.push(`Of ${sheet.name}, only the rows whose ${column.heading} is "${chosen}" are used.`);
    return contests.get(chosen)!;
  }, readings);
}

/** The rows that give a total under `heading` or, if none does, all the parts. */
function totalOrParts(sheet: Sheet, readings: Reading[], heading: RegExp): Reading[] {
  const totals = readings.filter(
    ({ row, votes }) => votes && cellsUnder(sheet, row, heading).some((cell) => TOTAL.test(cell)),
  );
  return totals.length > 0 ? totals : readings;
}

/** One target's votes in one region, over counties, ways of voting and the lines of a fusion ticket. */
function votesOf(sheet: Sheet, readings: Reading[], percentages: boolean): number | null {
  const areaOf = ({ row }: Reading): string => cellsUnder(sheet, row, AREA).join('\n');
  const areas = [...groupBy(totalOrParts(sheet, readings, AREA), areaOf).values()];
  const parts = areas.flatMap((area) => totalOrParts(sheet, area, MODE));
  const lines = groupBy(parts, ({ row }) => cellsUnder(sheet, row, AREA, MODE, BALLOT_LINE).join());
  if (lines.size < parts.length || (percentages && areas.length > 1)) {
    const { row, target } = parts[0]!;
    const remedy = percentages
      ? 'Percentages cannot be added: keep one row'
      : 'Keep one row, or tell them apart by a year, county, party or mode column';
    const region = regionName(sheet.regions[row]!);
    throw tableError(sheet, `gives ${target} more than one figure in ${region}. ${remedy}`);
  }
  const votes = parts.flatMap((part) => part.votes ?? []);
  return votes.length > 0 ? sum(votes) : null;
}

function leadingTargets(readings: Reading[]): string[] {
  const total = (some: Reading[]): number => sum(some.map(({ votes }) => votes ?? 0));
  const byTarget = [...groupBy(readings, ({ target }) => target)];
  const least = byTarget.length > LONG_LIST ? total(readings) * LEAST_SHARE : 0;
  return byTarget.flatMap(([target, own]) => (total(own) >= least ? target : [])).sort();
}

function electionOf(
  sheet: Sheet,
  readings: Reading[],
  percentages: boolean,
  populations: (number | null)[],
): Election {
  const targets = leadingTargets(readings);
  const byRegion = groupBy(readings, ({ row }) => sheet.regions[row]!);
  const regions = [...byRegion.keys()].sort().map((region) => {
    const local = byRegion.get(region)!;
    const byTarget = groupBy(local, ({ target }) => target);
    const votes = targets.map((target) => votesOf(sheet, byTarget.get(target) ?? [], percentages));
    // A state's population repeats on each of its rows, whereas its counties' differ and add up.
    const areas = totalOrParts(sheet, local, AREA);
    const population = sum([...new Set(areas.map(({ row }) => populations[row] ?? 0))]);
    return { region, votes, ...(population > 0 && { population }) };
  });
  return { targets, regions };
}

function yearColumn({ columns }: Sheet): Column | undefined {
  return columns.find(
    ({ words, cells }) =>
      /^(election )?(year|cycle|date)$|^election$/.test(words) && cells.some((c) => YEAR.test(c)),
  );
}

/** A table of votes by region, wide or long, of one election or several. */
export function parseOutcome(name: string, header: string[], rows: string[][]): OutcomeTable {
  const sheet = sheetOf(name, header, rows);
  const { readings, percentages } = readingsOf(sheet);
  const notes: string[] = [];
  const residents = sheet.columns.find(
    ({ words, cells }) =>
      POPULATION.test(words) && !/%|pct|percent/.test(words) && cells.some(isNumeric),
  );
  const populations = residents ? numbersIn(sheet, residents, false) : [];
  const years = yearColumn(sheet)?.cells.map((cell) => Number(YEAR.exec(cell)?.[0] ?? 0));
  const byYear = groupBy(
    ofOneContest(sheet, readings, notes),
    ({ row, year }) => year ?? years?.[row] ?? 0,
  );
  if (byYear.has(0) && byYear.size > 1) {
    throw tableError(sheet, 'gives a year for some votes and none for others. Give it for all');
  }
  const [latest, ...earlier] = [...byYear]
    .sort(([a], [b]) => b - a)
    .map(([year, own]) => ({
      ...(year > 0 && { year }),
      ...electionOf(sheet, own, percentages, populations),
    }));
  return {
    name,
    ...latest!,
    ...(earlier.length > 0 && { earlier }),
    ...(percentages && { percentages }),
    unknownRegions: sheet.unknownRegions,
    ...(notes.length > 0 && { notes }),
  };
}
