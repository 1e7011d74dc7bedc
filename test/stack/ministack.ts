import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync, readFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { dirname, delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { setDefaultCACertificates } from 'node:tls';
import { pythonEnvironment } from '../../scripts/python.ts';

const PROJECT = join(import.meta.dirname, '../..');
const LOG_PATH = join(PROJECT, '.cache', 'ministack.log');

interface MiniStack {
  endpoint: string;
  /** The path of its self-signed certificate. */
  certificate: string;
  /** Makes up for where MiniStack differs from AWS. */
  afterDeploy(): void;
  stop(): Promise<void>;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** It makes its certificate as it starts. From then on this process trusts no other. */
async function isReady(endpoint: string, certificate: string): Promise<boolean> {
  setDefaultCACertificates([readFileSync(certificate, 'utf8')]);
  return (await fetch(`${endpoint}/_ministack/health`)).ok;
}

/** Starts MiniStack on loopback, with `folder` for its files. Functions run as processes of this Node. */
export async function startMiniStack(folder: string): Promise<MiniStack> {
  const bin = pythonEnvironment('ministack', join(import.meta.dirname, 'requirements.txt'));
  const port = await freePort();
  const endpoint = `https://127.0.0.1:${port}`;
  const log = openSync(LOG_PATH, 'w');
  const server = spawn(join(bin, 'python'), ['-m', 'ministack'], {
    cwd: folder,
    stdio: ['ignore', log, log],
    // A group of its own, so that its functions end with it.
    detached: true,
    env: {
      PATH: [dirname(process.execPath), bin, process.env['PATH']].join(delimiter),
      HOME: folder,
      TMPDIR: folder,
      BIND_HOST: '127.0.0.1',
      MINISTACK_HOST: '127.0.0.1',
      GATEWAY_PORT: String(port),
      // Holds each function to the grants of its role, and every client to the policies that demand TLS.
      AUTH: 'true',
      USE_SSL: '1',
      LAMBDA_EXECUTOR: 'local',
      IOT_MTLS_ENABLED: '0',
      SFTP_ENABLED: '0',
      // Given a Docker daemon, it would remove the containers of any other MiniStack.
      DOCKER_HOST: `unix://${join(folder, 'no-docker.sock')}`,
      AWS_EC2_METADATA_DISABLED: 'true',
    },
  });
  const exited = once(server, 'exit');
  const isRunning = (): boolean => server.exitCode === null && server.signalCode === null;
  function kill(): void {
    if (isRunning()) process.kill(-server.pid!, 'SIGKILL');
  }
  process.once('exit', kill);

  const certificate = join(folder, 'ministack-tls', 'server.crt');
  while (!(await isReady(endpoint, certificate).catch(() => false))) {
    if (!isRunning()) throw new Error(`MiniStack did not start. See ${LOG_PATH}.`);
    await sleep(200);
  }
  return {
    endpoint,
    certificate,
    afterDeploy() {
      const script = join(import.meta.dirname, 'allow_batches.py');
      execFileSync(join(bin, 'python'), [script, endpoint, certificate]);
    },
    async stop() {
      kill();
      await exited;
    },
  };
}
