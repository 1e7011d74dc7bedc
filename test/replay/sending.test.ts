import { expect, test, vi } from 'vitest';
import type { Transport } from '../../cli/api-transport.ts';
import { InputError } from '../../shared/errors.ts';
import { memoryApi } from '../api/memory-api.ts';
import { BIDEN_CSV, TRUMP_CSV } from '../fixtures/election.ts';
import { replayInto, transportTo } from './replay-into.ts';

const TRUMP = { 'trump.csv': TRUMP_CSV };

test('files are interleaved', async () => {
  const transport = vi.fn(transportTo(memoryApi()));
  await replayInto(transport, { ...TRUMP, 'biden.csv': BIDEN_CSV });
  const targets = transport.mock.calls
    .filter(([{ path }]) => path.endsWith('/tweets'))
    .flatMap(([{ body }]) => JSON.parse(body!).tweets)
    .map(({ target }) => target[0]);
  expect(targets.join('')).toBe('tbtbtbtbtbttt');
});

test('requests that are throttled, or whose replies are lost, are sent again and count once', async () => {
  const reliable = transportTo(memoryApi());
  let posts = 0;
  const unreliable: Transport = async (request) => {
    const turn = request.method === 'POST' ? posts++ % 3 : 2;
    if (turn === 0) return Response.json({ message: 'Too Many Requests' }, { status: 429 });
    const response = await reliable(request);
    if (turn === 1) throw new TypeError('fetch failed');
    return response;
  };
  expect((await replayInto(unreliable, TRUMP)).result.rows).toMatchObject({ read: 8, scored: 7 });
  expect(posts).toBeGreaterThanOrEqual(6);
});

test('an address that has never answered is tried once', async () => {
  const refused = vi.fn<Transport>().mockRejectedValue(new TypeError('', { cause: 'refused' }));
  await expect(replayInto(refused, TRUMP)).rejects.toThrow(
    'No Moodmap answers at the test: refused',
  );
  expect(refused).toHaveBeenCalledOnce();
});

test('a study that exists is added to, unless other settings are asked for', async () => {
  const transport = transportTo(memoryApi());
  await replayInto(transport, TRUMP);
  expect((await replayInto(transport, TRUMP)).result.rows.read).toBe(16);
  await expect(replayInto(transport, TRUMP, { weight: 'likes' })).rejects.toThrow(
    'other settings (weight)',
  );
});

test('a batch that the study cannot count ends the wait with its reason', async () => {
  const api = memoryApi();
  vi.spyOn(api.host, 'score').mockRejectedValue(new InputError('The model is damaged.'));
  await expect(replayInto(transportTo(api), TRUMP)).rejects.toThrow('The model is damaged.');
});

test('unreadable records and files are named, and the rest is sent', async () => {
  const files = {
    'empty.csv': '',
    'a.jsonl': `{"text":"good"}\n{"text":\n${JSON.stringify({ text: `a${'\u0001'.repeat(400_000)}` })}`,
  };
  const { result, notes, failures } = await replayInto(transportTo(memoryApi()), files);
  expect(failures).toEqual([expect.stringContaining('empty.csv')]);
  expect(notes).toContain('a.jsonl, line 2: skipped (invalid-json).');
  expect(result.rows).toEqual({
    read: 3,
    scored: 1,
    skipped: { 'invalid-json': 1, 'row-too-long': 1 },
  });
});
