import { readFileSync } from 'node:fs';
import { assetPath } from '../assets.ts';
import { InputError } from '../errors.ts';

export const LEXICONS = ['afinn', 'vader', 'pattern'] as const;
export const VALENCES_HEADER = `formatVersion 1\t${LEXICONS.join('\t')}`;

let table: Map<string, string> | undefined;

function readTable(): Map<string, string> {
  const path = assetPath('models', 'valences.tsv');
  const [header, ...lines] = readFileSync(path, 'utf8').trimEnd().split(/\r?\n/);
  if (header !== VALENCES_HEADER) {
    throw new InputError(`${path} is from another version of Moodmap. Install Moodmap again.`);
  }
  const entries = new Map<string, string>();
  for (const line of lines) entries.set(line.slice(0, line.indexOf('\t')), line);
  return entries;
}

/** From -1 to 1 in each of `LEXICONS`; undefined for a word that none has. */
export function valencesOf(word: string): number[] | undefined {
  table ??= readTable();
  const line = table.get(word) ?? table.get(word.replace(/(.)\1/g, '$1'));
  return line?.split('\t').slice(1).map(Number);
}
