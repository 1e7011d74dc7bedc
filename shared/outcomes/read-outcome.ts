import type { ByteFile } from '../input/byte-file.ts';
import { readTable } from '../input/read-table.ts';
import type { OutcomeTable } from './outcome-table.ts';
import { parseOutcome } from './parse-outcome.ts';

/** A user's table of votes by region, in any form that a tweet file may have. */
export async function readOutcome(file: ByteFile): Promise<OutcomeTable> {
  const { header, rows } = await readTable(file);
  return parseOutcome(file.name.split(/[/\\]/).at(-1)!, header, rows);
}
