import { CfnOutput, Stack } from 'aws-cdk-lib';
import { LayerVersion, type Code } from 'aws-cdk-lib/aws-lambda';
import type { Construct } from 'constructs';
import type { Outputs } from '../shared/hosts/aws/resources.ts';
import { Alarms } from './alarms.ts';
import { Api } from './api.ts';
import { DeadLetters } from './dead-letters.ts';
import { FEWEST_WORKERS, type FunctionName } from './functions.ts';
import { PipelineStage } from './pipeline-stage.ts';
import type { Platform } from './platform.ts';
import type { Settings } from './settings.ts';
import { ShardStage } from './shard-stage.ts';
import { Stores } from './stores.ts';

/** The code of a function, or of the layer that holds ONNX Runtime. */
type CodeOf = (name: FunctionName | 'onnx-layer') => Code;

export class MoodmapStack extends Stack {
  constructor(scope: Construct, settings: Settings, codeOf: CodeOf) {
    super(scope, settings.stackName, {
      description: 'Moodmap: tweets in, sentiment by state and its correlation with the vote out',
    });
    const platform: Platform = {
      settings,
      codeOf,
      stores: new Stores(this, 'Stores', settings),
      alarms: new Alarms(this, 'Alarms', settings.alarmEmail),
      onnxLayer: settings.transformers
        ? new LayerVersion(this, 'OnnxRuntime', { code: codeOf('onnx-layer') })
        : undefined,
    };

    new ShardStage(this, 'Shard', platform);
    // One shard an invocation, so that the concurrency is the number of shards being scored.
    const classify = new PipelineStage(this, 'Classify', platform, {
      stage: 'classify',
      batchSize: 1,
      maxConcurrency: settings.classifyConcurrency,
    });
    // Jobs that have piled up are run as one. There is no batching window, so a lone one does not wait.
    new PipelineStage(this, 'Correlate', platform, {
      stage: 'correlate',
      batchSize: 10,
      maxConcurrency: FEWEST_WORKERS,
    });
    new DeadLetters(this, 'DeadLetters', platform);
    const api = new Api(this, 'Api', platform);

    const outputs: Outputs = {
      ...platform.stores.resources,
      ApiUrl: api.url,
      ClassifyFunction: classify.lambda.functionName,
      ClassifyMapping: classify.mapping.eventSourceMappingId,
    };
    for (const [name, value] of Object.entries(outputs)) new CfnOutput(this, name, { value });
  }
}
