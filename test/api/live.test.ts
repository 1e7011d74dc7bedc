import { describe, expect, test, vi } from 'vitest';
import { countsOf } from '../fixtures/result-of.ts';
import { memoryApi, type MemoryApi } from './memory-api.ts';

const BATCH = [
  { text: 'A great rally', target: 'Donald Trump', stateCode: 'TX' },
  { text: 'An awful night', target: 'Kamala Harris', stateCode: 'CA' },
  { text: 'A good plan', target: 'harris', stateCode: 'CA' },
];

async function liveStudy(study?: object): Promise<MemoryApi> {
  const api = memoryApi();
  await api.create('s', study);
  return api;
}

const countsIn = async (api: MemoryApi) => countsOf((await api.get('/studies/s/result')).result);

describe('a batch', () => {
  test('sent again under its key counts once, at the same time or later', async () => {
    const api = await liveStudy();
    const twice = await Promise.all([api.append('s', BATCH, 'k'), api.append('s', BATCH, 'k')]);
    const reordered = BATCH.map(({ text, ...rest }) => ({ ...rest, text }));
    const replies = [...twice, await api.append('s', reordered, 'k')];
    expect(replies.map(({ body }) => body.repeated)).toEqual([false, true, true]);
    expect(await countsIn(api)).toEqual({ trump: [1, 0, 0], harris: [1, 0, 1] });
  });

  test('counts again under another key, or under none', async () => {
    const api = await liveStudy();
    for (const key of ['a', 'b', undefined, undefined]) await api.append('s', BATCH, key);
    expect((await countsIn(api))['trump']).toEqual([4, 0, 0]);
  });

  test('is refused under the key of another', async () => {
    const api = await liveStudy();
    await api.append('s', BATCH, 'k');
    const { status, body } = await api.append('s', BATCH.slice(1), 'k');
    expect([status, body.error.field]).toEqual([409, 'idempotency-key']);
    expect((await api.get('/studies/s')).rows.read).toBe(3);
  });

  test('that was stored but not queued is queued by its repeat', async () => {
    const api = await liveStudy();
    vi.spyOn(api.host.queue, 'send').mockRejectedValueOnce(new Error('Throttled'));
    expect((await api.append('s', BATCH, 'k')).status).toBe(500);
    await api.append('s', BATCH, 'k');
    expect((await api.get('/studies/s')).rows.read).toBe(3);
  });

  test("goes through the study's filters and places, as rows of a file do", async () => {
    const api = await liveStudy({ filters: { minLikes: 2 }, retweets: 'skip' });
    const good = { text: 'good', target: 'trump', likes: 2, location: 'Austin, Texas' };
    await api.append('s', [
      { ...good, date: '2024-10-01T23:30:00-05:00' },
      { ...good, state: null, date: 1_727_740_800 },
      { ...good, likes: 1 },
      { ...good, isRetweet: true },
      { ...good, text: ' ' },
    ]);
    expect((await api.get('/studies/s/result')).result).toMatchObject({
      rows: { read: 5, scored: 2, skipped: { 'below-min-likes': 1, retweet: 1, 'empty-text': 1 } },
      regions: [{ region: 'US-TX', positive: 1 }],
      days: [{ day: '2024-10-01' }, { day: '2024-10-02' }],
    });
  });
});

test('the history only grows, in pages, and has the winning share', async () => {
  const api = await liveStudy();
  let earlier: unknown[] = [];
  for (const key of ['a', 'b', 'b', 'c']) {
    await api.append('s', BATCH, key);
    await api.drop('s', 'trump.csv', `text\nnothing much ${key}\n`);
    const { history } = await api.get('/studies/s/history');
    expect(history.slice(0, earlier.length)).toEqual(earlier);
    earlier = history;
  }
  const first = await api.get('/studies/s/history?limit=2');
  const second = await api.get(`/studies/s/history?cursor=${first.cursor}`);
  expect([...first.history, ...second.history]).toEqual(earlier);
  expect(second).toEqual({
    history: [
      {
        batches: 3,
        at: expect.any(String),
        targets: [
          { target: 'trump', support: 3, opposition: 0, winningShare: expect.closeTo(2 / 3) },
          { target: 'harris', support: 3, opposition: 3, winningShare: expect.closeTo(1 / 3) },
        ],
      },
    ],
  });
});
