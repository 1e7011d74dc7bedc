import { expect, test, vi } from 'vitest';
import { finishInterruptedCalls } from '../../cli/serve/recover.ts';
import { memoryApi } from '../api/memory-api.ts';
import { BIDEN_CSV, TRUMP_CSV } from '../fixtures/election.ts';

test('a file that was stored but never queued is queued, and no other', async () => {
  const api = memoryApi();
  await api.create('s');
  await api.drop('s', 'trump.csv', TRUMP_CSV);
  await api.blobs.put('uploads/s/biden.csv', Buffer.from(BIDEN_CSV));
  const sent = vi.spyOn(api.host.queue, 'send').mockResolvedValue();
  await finishInterruptedCalls(api.host);
  expect(sent.mock.calls.flat(2)).toEqual([
    { stage: 'shard', study: 's', key: 'uploads/s/biden.csv' },
  ]);
});

test('a deletion that was cut short is finished', async () => {
  const api = memoryApi();
  await api.create('s');
  await api.drop('s', 'trump.csv', TRUMP_CSV);
  vi.spyOn(api.blobs, 'delete').mockRejectedValueOnce(new Error('Killed'));
  expect((await api.call('DELETE', '/studies/s')).status).toBe(500);
  await finishInterruptedCalls(api.host);
  expect(api.blobs.keys()).toEqual([]);
});
