import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { vi } from 'vitest';
import { createClients, type Clients } from '../../shared/hosts/aws/clients.ts';
import { findStack } from '../../shared/hosts/aws/find-stack.ts';
import { openStores, type Outputs } from '../../shared/hosts/aws/resources.ts';
import type { Stores } from '../../shared/pipeline/host.ts';
import { scratchFolder } from '../../shared/scratch-folder.ts';
import { startMiniStack } from './ministack.ts';

export const STACK = 'MoodmapTest';

const PROJECT = join(import.meta.dirname, '../..');
const CDK = join(PROJECT, 'node_modules/aws-cdk/bin/cdk');
const EMULATED_ENVIRONMENT = 'aws://000000000000/us-east-1';

export interface Deployment {
  outputs: Outputs;
  clients: Clients;
  stores: Stores;
  close(): Promise<void>;
}

async function cdk(folder: string, ...args: string[]): Promise<void> {
  const context = {
    stackName: STACK,
    transformers: true,
    // An emulator runs the functions, and so ONNX Runtime, on this machine's processor.
    architecture: process.arch,
  };
  const flags = Object.entries(context).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
  await promisify(execFile)(
    process.execPath,
    [CDK, ...args, ...flags, '--no-notices', '--output', join(folder, 'cdk.out')],
    { cwd: PROJECT, env: { ...process.env, CDK_HOME: folder, CDK_DISABLE_VERSION_CHECK: 'true' } },
  );
}

/**
 * Bootstraps and deploys with the real CDK: on the emulator at MOODMAP_TEST_ENDPOINT, or else on a
 * MiniStack of its own. From then on every client and command of this process talks to it.
 */
export async function deploy(): Promise<Deployment> {
  const folder = scratchFolder();
  const given = process.env['MOODMAP_TEST_ENDPOINT'];
  const emulator = given ? undefined : await startMiniStack(folder.path);
  const endpoint = emulator?.endpoint ?? given!;
  if (emulator) {
    vi.stubEnv('NODE_EXTRA_CA_CERTS', emulator.certificate);
    vi.stubEnv('AWS_CA_BUNDLE', emulator.certificate);
  }
  vi.stubEnv('AWS_ENDPOINT_URL', endpoint);
  vi.stubEnv('AWS_ENDPOINT_URL_S3', endpoint);

  await cdk(folder.path, 'bootstrap', EMULATED_ENVIRONMENT, '--app=');
  await cdk(folder.path, 'deploy', '--require-approval=never');
  emulator?.afterDeploy();

  const { outputs } = await findStack(STACK);
  const [apiId] = new URL(outputs.ApiUrl).hostname.split('.');
  vi.stubEnv('MOODMAP_API_URL', `${endpoint}/restapis/${apiId}/prod/_user_request_`);
  const clients = createClients();
  return {
    outputs,
    clients,
    stores: openStores(clients, outputs),
    async close() {
      await emulator?.stop();
      folder.remove();
    },
  };
}
