import { InputError } from '../errors.ts';
import { countryNamed, isMissing, regionNamed } from '../regions/place-names.ts';
import { COUNTRIES } from '../regions/place.ts';

export interface Column {
  heading: string;
  /** The heading in lower-case words: "TrumpVotes (%)" → "trump votes %". */
  words: string;
  /** One for each row of the sheet. */
  cells: string[];
}

/** The rows of an outcome file that name a known region. */
export interface Sheet {
  name: string;
  regions: string[];
  /** All but those that name the region. */
  columns: Column[];
  unknownRegions: string[];
}

const FOOTNOTE = /\[[^\]]{0,10}\]/g;

/** Says what is wrong with the table, and then what to do. */
export function tableError({ name }: { name: string }, problem: string): InputError {
  return new InputError(`The outcome table ${name} ${problem}.`);
}

/** The column whose heading fits the earliest of `patterns`. */
export function columnNamed({ columns }: Sheet, ...patterns: RegExp[]): Column | undefined {
  return patterns.flatMap((pattern) => columns.filter(({ words }) => pattern.test(words)))[0];
}

function headingWords(heading: string): string {
  const spaced = heading.replace(/(?<=\p{Ll}{3})(?=Vote|Pct|Percent|Share|Name|\d{4})/gu, ' ');
  return (spaced.toLowerCase().match(/[\p{L}\p{M}\p{N}]+|%/gu) ?? []).join(' ');
}

/** Blank cells and the sums at the foot of a table are not regions that failed to join. */
function isNoRegion(cell: string): boolean {
  return (
    isMissing(cell) || /^((grand )?totals?|national|sum)\b/i.test(cell) || !!countryNamed(cell)
  );
}

/** Finds the regions by what the cells hold, since their heading could be anything. */
export function sheetOf(name: string, header: string[], rows: string[][]): Sheet {
  const columns = header.map((heading, at) => ({
    heading: heading.trim(),
    words: headingWords(heading.replace(FOOTNOTE, '')),
    cells: rows.map((row) => (row[at] ?? '').replace(FOOTNOTE, '').trim()),
  }));
  const readings = COUNTRIES.flatMap((country) =>
    columns.map((column) => {
      const regions = column.cells.map((cell) => regionNamed(cell, country));
      const known = regions.filter((region) => region !== undefined);
      return { country, column, regions, known: known.length, distinct: new Set(known).size };
    }),
  )
    .filter(({ column, known }) => known * 2 > column.cells.filter((c) => !isNoRegion(c)).length)
    .sort((a, b) => b.distinct - a.distinct);
  const [best] = readings;
  if (!best) {
    throw tableError(
      { name },
      'has no column of states. Give a row for each US or Indian state, by name or by code',
    );
  }
  if (regionNamed(best.column.heading, best.country)) {
    throw tableError({ name }, 'has no header. Add a line such as "state,trump_votes,biden_votes"');
  }

  // A second column, of codes say, fills in for a misspelt name. "Maine, 1st district" is no misspelling.
  const [, second] = readings.filter(({ country }) => country === best.country);
  const named = new Set(best.regions);
  const regions = best.regions.map((region, row) => {
    return region ?? (named.has(second?.regions[row]) ? undefined : second?.regions[row]);
  });
  const unknown = best.column.cells.filter((cell, row) => !regions[row] && !isNoRegion(cell));
  return {
    name,
    regions: regions.filter((region) => region !== undefined),
    columns: columns
      .filter((column) => column !== best.column && column !== second?.column)
      .map((column) => ({ ...column, cells: column.cells.filter((_, row) => regions[row]) })),
    unknownRegions: [...new Set(unknown)].sort(),
  };
}
