import { readFileSync } from 'node:fs';
import * as z from 'zod';
import { assetPath } from '../assets.ts';
import { checked, parseJson } from '../checked.ts';
import { outcomeTableSchema } from './outcome-table.ts';

const builtInSchema = z.strictObject({
  formatVersion: z.literal(1),
  credit: z.string(),
  table: outcomeTableSchema,
  populations: z.record(z.string(), z.number()),
});

type BuiltIn = z.output<typeof builtInSchema>;

let loaded: BuiltIn | undefined;

/** US presidential elections and 2020 populations, as scripts/compile-outcomes.ts wrote them. */
export function builtIn(): BuiltIn {
  const path = assetPath('regions', 'us-outcomes.json');
  return (loaded ??= checked(builtInSchema, parseJson(readFileSync(path), path), path));
}
