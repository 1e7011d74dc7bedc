import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { afterAll, afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { findStack } from '../../shared/hosts/aws/find-stack.ts';
import { outputsSchema } from '../../shared/hosts/aws/resources.ts';
import { stackApi } from '../../shared/hosts/aws/stack-api.ts';
import { folderWith } from '../fixtures/command.ts';

let requests: IncomingMessage[] = [];

/** CloudFormation at the root, and an API everywhere else. */
const server = createServer((request, response) => {
  if (request.url !== '/') requests.push(request);
  const values: Record<string, string> = { Transformers: 'off', ApiUrl: `${url}/reported/` };
  const outputs = Object.keys(outputsSchema.shape).map(
    (key) =>
      `<member><OutputKey>${key}</OutputKey><OutputValue>${values[key] ?? key}</OutputValue></member>`,
  );
  const stacks = `<Stacks><member><Outputs>${outputs.join('')}</Outputs></member></Stacks>`;
  response.end(
    `<DescribeStacksResponse><DescribeStacksResult>${stacks}</DescribeStacksResult></DescribeStacksResponse>`,
  );
}).listen(0, '127.0.0.1');
await once(server, 'listening');
const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

beforeEach(() => {
  requests = [];
  vi.stubEnv('AWS_ENDPOINT_URL', url);
});
afterEach(() => void vi.unstubAllEnvs());
afterAll(() => void server.close());

describe("a stack's API", () => {
  it('gets signed requests under its root', async () => {
    vi.stubEnv('MOODMAP_API_URL', `${url}/prod/`);
    const send = await stackApi('Moodmap');
    await send({
      method: 'POST',
      path: '/studies/a%20b/tweets?x=1+2',
      headers: { 'Idempotency-Key': 'k' },
      body: '{}',
    });
    expect(requests).toMatchObject([{ method: 'POST', url: '/prod/studies/a%20b/tweets?x=1%202' }]);
    expect(requests[0]!.headers.authorization).toMatch(
      /^AWS4-HMAC-SHA256 Credential=test\/\d{8}\/us-east-1\/execute-api\/aws4_request, SignedHeaders=host;idempotency-key;/,
    );
    await expect(send({ method: 'GET', path: '/../other/studies' })).rejects.toThrow(
      'not a path of the API',
    );
  });

  it('is never called at the URL that an emulator reports', async () => {
    await expect(stackApi('Moodmap')).rejects.toThrow('Set MOODMAP_API_URL');
    expect(requests).toEqual([]);
  });
});

describe('looking for a stack', () => {
  it.each([
    ['AWS_REGION', 'No AWS region is set'],
    ['AWS_ACCESS_KEY_ID', 'No usable AWS credentials'],
  ])('without %s says so', async (missing, message) => {
    const empty = `${folderWith({ empty: '' })}/empty`;
    for (const name of Object.keys(process.env)) {
      if (name === missing || /^AWS_(CONTAINER|WEB_IDENTITY|PROFILE|DEFAULT)/.test(name))
        vi.stubEnv(name, undefined);
    }
    vi.stubEnv('AWS_CONFIG_FILE', empty);
    vi.stubEnv('AWS_SHARED_CREDENTIALS_FILE', empty);
    await expect(findStack('Moodmap')).rejects.toThrow(message);
  });
});
