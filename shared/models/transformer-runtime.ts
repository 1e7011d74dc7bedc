import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { codeOf, InputError, messageOf } from '../errors.ts';

const PACKAGE = 'onnxruntime-node';

/** The part of onnxruntime-node that is used here. Its own types are absent when it is. */
export interface Runtime {
  InferenceSession: { create(path: string, options: object): Promise<Session> };
  Tensor: new (type: string, data: BigInt64Array | Int32Array, dims: number[]) => unknown;
}

export interface Session {
  inputMetadata: { name: string; type: string; shape: (number | string)[] }[];
  outputNames: string[];
  run(feeds: object): Promise<Record<string, { type: string; data: Float32Array; dims: number[] }>>;
}

// ONNX Runtime reports usage to Microsoft unless this is set. Native code sees only what the main
// thread sets, and the main thread describes a model before any worker loads it.
if (isMainThread) process.env['ORT_DISABLE_TELEMETRY'] ??= '1';

/** Where the runtime is: beside Moodmap, in NODE_PATH (a Lambda layer) or in the working folder. */
function findRuntime(): string {
  for (const importer of [import.meta.url, resolve('package.json')]) {
    try {
      return createRequire(importer).resolve(PACKAGE);
    } catch (error) {
      if (codeOf(error) !== 'MODULE_NOT_FOUND') throw error;
    }
  }
  throw new InputError(
    `A transformer needs ONNX Runtime, which Moodmap does not include. ` +
      `Add it in this folder with: npm install --ignore-scripts ${PACKAGE}`,
  );
}

export function loadRuntime(): Runtime {
  const path = findRuntime();
  if (process.env['ORT_DISABLE_TELEMETRY'] === undefined) {
    throw new Error('Describe a transformer on the main thread before a worker loads it.');
  }
  try {
    return createRequire(import.meta.url)(path) as Runtime;
  } catch (error) {
    throw new InputError(
      `${PACKAGE} does not load on ${process.platform} ${process.arch}: ${messageOf(error)}. ` +
        `Install it again on this machine.`,
    );
  }
}
