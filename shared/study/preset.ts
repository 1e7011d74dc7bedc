import { readFile } from 'node:fs/promises';
import * as z from 'zod';
import { assetPath } from '../assets.ts';
import { checked, parseJson } from '../checked.ts';
import { UsageError } from '../errors.ts';

/** One for each paper, then the recipes of the two models that ship. */
export const PRESET_NAMES = [
  'us-election-2020',
  'gop-debate',
  'sentiment140',
  'india-schemes',
  'live-2024',
  'default',
  'stance',
];

const presetSchema = z.strictObject({
  formatVersion: z.literal(1),
  study: z.unknown().default({}),
  training: z.unknown().optional(),
});

/** A preset that ships with the product, or a user's copy of one. `run` and `train` each check their half. */
export async function readPreset(
  nameOrPath: string,
): Promise<{ study: unknown; training: unknown }> {
  const isBuiltIn = PRESET_NAMES.includes(nameOrPath);
  const path = isBuiltIn ? assetPath('presets', `${nameOrPath}.json`) : nameOrPath;
  const bytes = await readFile(path).catch(() => {
    throw new UsageError(
      `There is no preset "${nameOrPath}". Give a file, or one of ${PRESET_NAMES.join(', ')}.`,
    );
  });
  const subject = `The preset ${nameOrPath}`;
  const { study, training } = checked(presetSchema, parseJson(bytes, subject), subject);
  return { study, training };
}
