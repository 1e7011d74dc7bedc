import { describe, expect, test, vi } from 'vitest';
import { updateStudy } from '../../shared/pipeline/state/study-record.ts';
import { BIDEN_CSV, TRUMP_CSV } from '../fixtures/election.ts';
import { countsOf } from '../fixtures/result-of.ts';
import { memoryApi } from './memory-api.ts';

describe('creating a study', () => {
  test('makes up an id when given nothing at all', async () => {
    const api = memoryApi();
    const { status, body } = await api.call('POST', '/studies');
    expect([status, body.study.model]).toEqual([201, 'default']);
    expect(await api.get(`/studies/${body.id}`)).toMatchObject({ state: 'empty' });
  });

  test("overrides only those of a preset's settings that it gives", async () => {
    const api = memoryApi();
    const preset = 'us-election-2020';
    const plain = (await api.call('POST', '/studies', { preset })).body.study;
    await api.call('POST', '/studies', { id: 's', preset, study: { model: 'afinn' } });
    expect(plain.targets).toHaveLength(2);
    expect(await api.get('/studies/s/definition')).toMatchObject({
      study: { ...plain, model: 'afinn' },
      model: { name: 'afinn' },
    });
  });

  test('gives an id to one of two callers, and keeps what that one asked for', async () => {
    const api = memoryApi();
    const replies = await Promise.all(['a', 'b'].map((title) => api.create('s', { title })));
    const winner = replies.find(({ status }) => status === 201)!;
    expect(replies.find((reply) => reply !== winner)).toMatchObject({
      status: 409,
      body: { error: { field: 'id' } },
    });
    expect((await api.get('/studies/s/definition')).study).toEqual(winner.body.study);
  });

  test('finishes the study of a caller that died after claiming the id', async () => {
    const api = memoryApi();
    await api.blobs.put('uploads/s/study.json', Buffer.from('{"title":"first"}'));
    expect((await api.create('s')).status).toBe(409);
    expect((await api.get('/studies')).studies).toMatchObject([{ id: 's', title: 'first' }]);
  });
});

test('files give progress, then a result with a link to its report', async () => {
  const api = memoryApi();
  await api.create('s');
  expect((await api.call('GET', '/studies/s/result')).status).toBe(404);
  await api.drop('s', 'trump.csv', TRUMP_CSV);
  await api.drop('s', 'biden.csv', BIDEN_CSV);
  await api.drop('s', 'empty.csv', '');

  const progress = await api.get('/studies/s');
  expect(progress).toMatchObject({ state: 'failed', rows: { read: 13, scored: 12 } });
  expect(progress.sources).toContainEqual(
    expect.objectContaining({ name: 'empty.csv', failure: expect.stringContaining('empty') }),
  );
  const { result, reportUrl } = await api.get('/studies/s/result');
  expect(countsOf(result)).toEqual({ trump: [3, 1, 3], biden: [3, 1, 1] });
  expect(reportUrl).toBe('https://bucket.test/s/report.html');
});

test('a retry completes a source whose shard was given up', async () => {
  const api = memoryApi();
  await api.create('s');
  const broken = vi.spyOn(api.host, 'score').mockRejectedValue(new Error('Out of memory'));
  await api.drop('s', 'trump.csv', TRUMP_CSV);
  expect((await api.get('/studies/s')).state).toBe('failed');

  broken.mockRestore();
  expect((await api.call('POST', '/studies/s/retry')).body).toEqual({ retried: 1 });
  expect(await api.get('/studies/s')).toMatchObject({ state: 'complete', rows: { scored: 7 } });
});

test.each(['Élection 2020', '100%25', 'a+b?c#d', '__proto__'])(
  'the folder "%s" of the bucket is a study that can be read and deleted',
  async (id) => {
    const api = memoryApi();
    const path = `/studies/${encodeURIComponent(id)}`;
    await api.drop(id, 'study.json', '{"model":"afinn"}');
    expect(await api.get(path)).toMatchObject({ id, state: 'empty' });
    expect((await api.call('DELETE', path)).status).toBe(204);
  },
);

test('a study whose study.json is wrong says why, and takes no tweets', async () => {
  const api = memoryApi();
  await api.drop('s', 'study.json', '{"weight":"heavy"}');
  expect((await api.get('/studies/s')).failure).toContain('weight');
  expect(await api.append('s', [{ text: 'good' }])).toMatchObject({
    status: 409,
    body: { error: { message: expect.stringContaining('weight') } },
  });
});

test('the list is paged, and deleted studies leave no gaps in it', async () => {
  const api = memoryApi();
  for (const id of 'gfedcba') await api.create(id);
  for (const id of 'bcd') await api.call('DELETE', `/studies/${id}`);
  const first = await api.get('/studies?limit=3');
  const second = await api.get(`/studies?limit=3&cursor=${first.cursor}`);
  expect(first.studies).toMatchObject([{ id: 'a' }, { id: 'e' }, { id: 'f' }]);
  expect(second).toEqual({ studies: [{ id: 'g', createdAt: expect.any(String) }] });
});

describe('deleting a study', () => {
  test('removes its data and no other, and frees its id', async () => {
    const api = memoryApi();
    await api.create('s2');
    const others = api.blobs.keys();
    await api.create('s');
    await api.drop('s', 'trump.csv', TRUMP_CSV);
    await api.append('s', [{ text: 'good' }], 'key');

    expect((await api.call('DELETE', '/studies/s')).status).toBe(204);
    expect(api.blobs.keys()).toEqual(others);
    expect((await api.call('DELETE', '/studies/s')).status).toBe(404);
    await api.create('s');
    await api.append('s', [{ text: 'bad' }], 'key');
    expect(await api.get('/studies/s')).toMatchObject({ rows: { read: 1 }, batches: 1 });
  });

  test('can be finished after it was cut short', async () => {
    const api = memoryApi();
    await api.create('s');
    await updateStudy(api.host.table, 's', () => ({
      study: 's',
      generation: 2,
      state: 'deleting',
    }));
    expect((await api.create('s')).status).toBe(409);
    expect((await api.call('DELETE', '/studies/s')).status).toBe(204);
    expect((await api.create('s')).status).toBe(201);
  });
});
