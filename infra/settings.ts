import type { Node } from 'constructs';
import * as z from 'zod';
import { checked } from '../shared/checked.ts';

/** `-c name=value` gives text, and cdk.json gives JSON. */
const flag = z.union([z.boolean(), z.stringbool()]).default(false);

const settingsSchema = z.object({
  stackName: z.string().default('Moodmap'),
  /** With two each for shard and correlate, four leaves two of a new account's ten for the API and uploads. */
  classifyConcurrency: z.coerce.number().int().min(2).max(1000).default(4),
  transformers: flag,
  architecture: z.enum(['arm64', 'x64']).default('arm64'),
  alarmEmail: z.email().optional(),
  destroyData: flag,
});

export type Settings = z.output<typeof settingsSchema>;

export function readSettings(node: Pick<Node, 'tryGetContext'>): Settings {
  const names = Object.keys(settingsSchema.shape);
  const context = Object.fromEntries(names.map((name) => [name, node.tryGetContext(name)]));
  return checked(settingsSchema, context, 'The CDK context');
}
