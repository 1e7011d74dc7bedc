import { appendFileSync, closeSync, existsSync, openSync, readFileSync } from 'node:fs';
import { writeAtomically } from '../../atomic-write.ts';
import { InputError } from '../../errors.ts';
import { LocalTable, type Change } from './local-table.ts';

const HEADER = JSON.stringify({ formatVersion: 1 });

function readChanges(path: string): Change[] {
  if (!existsSync(path)) return [];
  const [header, ...lines] = readFileSync(path, 'utf8').split('\n');
  if (header !== HEADER) {
    throw new InputError(`${path} is in a format that this Moodmap cannot read. Upgrade Moodmap.`);
  }
  // What follows the last line break is empty, or a write that was cut short and never acknowledged.
  return lines.slice(0, -1).map((line) => JSON.parse(line) as Change);
}

export interface JournalledTable {
  table: LocalTable;
  close(): void;
}

/** A table that outlives its process: each change is a line in a file before it is acknowledged. */
export async function openJournal(path: string): Promise<JournalledTable> {
  const lineOf = (change: Change): string => `${JSON.stringify(change)}\n`;
  const changes = [...new LocalTable(readChanges(path)).contents()];
  await writeAtomically(path, `${HEADER}\n${changes.map(lineOf).join('')}`);
  const file = openSync(path, 'a');
  const table = new LocalTable(changes, (change) => appendFileSync(file, lineOf(change)));
  return { table, close: () => closeSync(file) };
}
