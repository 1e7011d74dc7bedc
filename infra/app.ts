import { App } from 'aws-cdk-lib';
import { Code } from 'aws-cdk-lib/aws-lambda';
import { writeOnnxLayer } from '../scripts/onnx-runtime.ts';
import { scratchFolder } from '../shared/scratch-folder.ts';
import { bundleFunction } from './bundle.ts';
import { MoodmapStack } from './moodmap-stack.ts';
import { readSettings } from './settings.ts';

const app = new App();
const settings = readSettings(app.node);

new MoodmapStack(app, settings, (name) => {
  const { path } = scratchFolder();
  if (name === 'onnx-layer') writeOnnxLayer(path, settings.architecture);
  else bundleFunction(name, path);
  return Code.fromAsset(path);
});
