import { readdirSync } from 'node:fs';
import { request } from 'node:http';
import { once } from 'node:events';
import { describe, expect, test, vi } from 'vitest';
import type { Backend } from '../../cli/serve/backend.ts';
import { startServer } from '../../cli/serve/server.ts';
import { jsonResponse, MAX_BODY_BYTES } from '../../shared/api/exchange.ts';
import { folderWith } from '../fixtures/command.ts';
import { TRUMP_CSV } from '../fixtures/election.ts';
import { embeddedServer, newStudy, PATIENTLY, post, progressIs } from './local-server.ts';
import { send, serverOf, uploadUrl } from './local-server.ts';

const echo: Backend = {
  call: async (_, origin) => jsonResponse(200, { origin }),
  upload: async () => undefined,
};

const filesIn = (folder: string): string =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .flatMap((entry) => (entry.isFile() ? entry.name : []))
    .join(' ');

describe('who is answered', () => {
  test.each([
    [{ host: 'rebound.example:8750' }, 403],
    [{ host: 'localhost.example' }, 403],
    [{ origin: 'https://elsewhere.example' }, 403],
    [{ origin: 'null' }, 403],
    [{ host: 'localhost:1', origin: 'http://localhost:2' }, 403],
    [{ 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'script' }, 403],
    [{ 'sec-fetch-site': 'same-site', 'sec-fetch-dest': 'iframe' }, 403],
    [{ 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' }, 200],
    [{ host: 'localhost:1', origin: 'http://localhost:1', 'sec-fetch-site': 'same-origin' }, 200],
    [{}, 200],
  ])('%j: %i', async (headers, status) => {
    const { url } = await serverOf(() => echo);
    const replies = await Promise.all(
      ['/', '/studies'].map((path) => send(url + path, { headers })),
    );
    expect(replies.map((reply) => reply.status)).toEqual([status, status]);
  });

  test('no reply can be framed, sniffed or read across origins', async () => {
    const { url } = await serverOf(() => echo);
    for (const reply of [await send(url), await post(url, {}), await send(`${url}/studies`)]) {
      expect(reply.headers).toMatchObject({
        'x-frame-options': 'DENY',
        'x-content-type-options': 'nosniff',
        'cross-origin-resource-policy': 'same-origin',
      });
      expect(reply.headers).not.toHaveProperty('access-control-allow-origin');
    }
  });
});

test('too large a body gets its 413, not a dropped connection', async () => {
  const { url } = await serverOf(() => echo);
  const reply = await send(`${url}/classify`, { method: 'POST' }, Buffer.alloc(MAX_BODY_BYTES * 3));
  expect([reply.status, reply.body.error.field]).toEqual([413, 'body']);
});

test('a port in use is named, with the remedy', async () => {
  const port = Number(new URL((await serverOf(() => echo)).url).port);
  const second = startServer({ port, openBackend: async () => echo, onError: vi.fn() });
  await expect(second).rejects.toThrow(new RegExp(`Port ${port} is in use.*--port`));
});

test('a file goes from its upload URL to a report, and both outlast a restart', async () => {
  const folder = folderWith({});
  const first = await embeddedServer(folder);
  const study = await newStudy(first.url);
  const name = 'trump <b> 100%25 #1?.csv';
  const url = await uploadUrl(study, name);
  expect(new URL(url).origin).toBe(first.url);
  expect((await send(url, { method: 'PUT' }, TRUMP_CSV)).status).toBe(200);
  const progress = await progressIs(study, { state: 'complete', sources: [{ name }] });
  await first.close();

  const again = `${(await embeddedServer(folder)).url}/studies/s`;
  expect((await send(again)).body).toEqual(progress);
  const { result, reportUrl } = (await send(`${again}/result`)).body;
  expect(result.rows).toMatchObject({ read: 8, scored: 7 });
  expect((await send(reportUrl)).body).toMatch(/^<!doctype html>.*Trump/s);
});

test('an upload is refused a name that the API would refuse, and a study that is not there', async () => {
  const folder = folderWith({});
  const { url } = await embeddedServer(folder);
  await newStudy(url);
  const before = filesIn(folder);
  const statuses = [];
  for (const ticket of ['s/study.json', 's/../t/a.csv', 's/..%2Fa.csv', 's/', 's/%', 't/a.csv']) {
    statuses.push((await send(url, { method: 'PUT', path: `/uploads/${ticket}` }, '{}')).status);
  }
  expect(statuses).toEqual([400, 400, 400, 400, 400, 404]);
  expect(filesIn(folder)).toBe(before);
});

test('an upload that is cut off, or whose study is deleted meanwhile, leaves nothing', async () => {
  const folder = folderWith({});
  const study = await newStudy((await embeddedServer(folder)).url);
  async function halfSent() {
    const outgoing = request(await uploadUrl(study, 'trump.csv'), { method: 'PUT', agent: false });
    outgoing.on('error', () => undefined).write(TRUMP_CSV);
    await vi.waitFor(() => expect(filesIn(folder)).toContain('.partial'), PATIENTLY);
    return outgoing;
  }

  (await halfSent()).destroy();
  await vi.waitFor(() => expect(filesIn(folder)).not.toMatch(/partial|trump/), PATIENTLY);

  const outgoing = await halfSent();
  await send(study, { method: 'DELETE' });
  const [response] = await once(outgoing.end(), 'response');
  expect(response.statusCode).toBe(404);
  expect(filesIn(folder)).not.toMatch(/partial|trump/);
});
