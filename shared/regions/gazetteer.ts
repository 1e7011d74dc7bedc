import { readFileSync } from 'node:fs';
import { assetPath } from '../assets.ts';
import { InputError } from '../errors.ts';

/**
 * How far a name can be trusted to mean a place:
 * - `country`, `region`: anywhere in a text; they also say which Paris is meant.
 * - `nickname`: anywhere, whatever follows.
 * - `city`: anywhere, unless a region or country follows that it is not in.
 * - `town`: only as a whole phrase, or with its region or country.
 * - `village`: only with its region or country.
 * - `word`: a town named like a word, such as Hope or Earth: only with its region.
 * - `code`: where it is written like a code.
 * - `tag`: a code that means something only beside a name that it fits.
 */
export type Kind =
  'country' | 'region' | 'nickname' | 'city' | 'town' | 'village' | 'word' | 'code' | 'tag';

export interface Sense {
  /** A region, or the ISO 3166-1 code of any country. */
  place: string;
  kind: Kind;
}

export const GAZETTEER_PATH = assetPath('regions', 'gazetteer.tsv');
export const GAZETTEER_HEADER = 'formatVersion\t1';

/** Names of more words than this are left out. */
export const MOST_WORDS = 4;

let lines: Map<string, string> | undefined;

function load(): Map<string, string> {
  const [header, , ...entries] = readFileSync(GAZETTEER_PATH, 'utf8').trimEnd().split(/\r?\n/);
  if (header !== GAZETTEER_HEADER) {
    throw new InputError(`${GAZETTEER_PATH} is not of this version. Install Moodmap again.`);
  }
  const byName = new Map<string, string>();
  for (const entry of entries) byName.set(entry.slice(0, entry.indexOf('\t')), entry);
  return byName;
}

/** The places that a name may mean, likeliest first. A line is parsed only when it is asked for. */
export function sensesOf(name: string): Sense[] | undefined {
  const fields = (lines ??= load()).get(name)?.split('\t');
  return fields?.slice(1).map((field) => {
    const [place, kind] = field.split(' ') as [string, Kind];
    return { place, kind };
  });
}
