import { App } from 'aws-cdk-lib';
import { Code } from 'aws-cdk-lib/aws-lambda';
import { join } from 'node:path';
import cdkJson from '../../cdk.json' with { type: 'json' };
import { MoodmapStack } from '../../infra/moodmap-stack.ts';
import { readSettings } from '../../infra/settings.ts';
import { scratchFolder } from '../../shared/scratch-folder.ts';

export const EVERY_OPTION = {
  stackName: 'Polls',
  classifyConcurrency: '12',
  transformers: 'true',
  architecture: 'x64',
  alarmEmail: 'alarms@example.org',
  destroyData: 'true',
};

/** The stack for these context values. A small folder stands for all code: bundles are tested apart. */
export function stackWith(context: Record<string, string> = {}): MoodmapStack {
  const app = new App({
    outdir: scratchFolder().path,
    context: { ...cdkJson.context, ...context },
  });
  const anyFolder = join(import.meta.dirname, '../../functions');
  return new MoodmapStack(app, readSettings(app.node), () => Code.fromAsset(anyFolder));
}
