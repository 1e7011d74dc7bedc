import type { Code, ILayerVersion } from 'aws-cdk-lib/aws-lambda';
import type { Alarms } from './alarms.ts';
import type { FunctionName } from './functions.ts';
import type { Settings } from './settings.ts';
import type { Stores } from './stores.ts';

/** What every part of the stack is built on. */
export interface Platform {
  settings: Settings;
  stores: Stores;
  alarms: Alarms;
  codeOf(name: FunctionName): Code;
  /** ONNX Runtime, if the stack has transformers. */
  onnxLayer: ILayerVersion | undefined;
}
