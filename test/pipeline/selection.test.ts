import { describe, expect, it } from 'vitest';
import { BIDEN_CSV, TRUMP_CSV } from '../fixtures/election.ts';
import { countsOf, reportOf, resultOf } from '../fixtures/result-of.ts';

const ELECTION = { 'trump.csv': TRUMP_CSV, 'biden.csv': BIDEN_CSV };
const RIVALS = [{ name: 'Donald Trump' }, { name: 'biden', keywords: ['sleepy joe'] }];

describe('filters', () => {
  it.each([
    [{ country: 'US' }, { 'outside-country': 2 }],
    [{ minLikes: 10 }, { 'below-min-likes': 7 }],
    [{ from: '2020-10-16', until: '2020-10-16' }, { 'outside-dates': 8 }],
  ])('%j skip rows by reason', async (filters, skipped) => {
    const { rows } = await resultOf(ELECTION, { filters });
    const scored = 12 - Object.values(skipped)[0]!;
    expect(rows).toEqual({ read: 13, scored, skipped: { 'empty-text': 1, ...skipped } });
  });

  it('lose a tweet to an unreadable date or count only when they filter on it', async () => {
    const files = { 'trump.csv': 'text,likes,date\ngood,many,2020-10-15\nbad,12,soon\n' };
    const unfiltered = await resultOf(files);
    expect(unfiltered.rows.scored).toBe(2);
    expect(unfiltered.days).toMatchObject([{ day: '2020-10-15', positive: 1, negative: 0 }]);
    const { rows } = await resultOf(files, { filters: { minLikes: 1, until: '2020-11-03' } });
    expect(rows.skipped).toEqual({ 'unreadable-likes': 1, undated: 1 });
  });

  it('can skip retweets', async () => {
    const { rows } = await resultOf(
      { 'trump.csv': 'text\nRT @a: good\nART @ noon\n' },
      { retweets: 'skip' },
    );
    expect(rows).toEqual({ read: 2, scored: 1, skipped: { retweet: 1 } });
  });
});

describe('a target', () => {
  it('comes from a column before the name of the file, whatever it is called', async () => {
    const csv = 'text,candidate\ngood,Joe Biden\nbad,__proto__\nbad,\n';
    const { targets } = await resultOf({ 'trump.csv': csv });
    expect(targets.map(({ target }) => target).sort()).toEqual(['__proto__', 'biden', 'trump']);
  });

  it('comes from keywords, and is not guessed when they name none or two', async () => {
    const csv = 'text\ngood #Trump2020\nbad #SleepyJoe\nTrump or Biden\na trumpet\n';
    const result = await resultOf({ 'tweets.csv': csv }, { targets: RIVALS });
    expect(countsOf(result)).toEqual({ trump: [1, 0, 0], biden: [0, 0, 1] });
    expect(result.rows.skipped).toEqual({ 'no-target': 1, 'several-targets': 1 });
  });

  it('follows the order that the study gives', async () => {
    const files = { 'hashtag_donaldtrump.csv': 'text\ngood for Biden\n' };
    const first = (targetFrom: string[]) =>
      resultOf(files, { targets: RIVALS, targetFrom }).then(countsOf);
    expect(await first(['keywords', 'file'])).toEqual({ biden: [1, 0, 0] });
    expect(await first(['file', 'keywords'])).toEqual({ trump: [1, 0, 0] });
  });

  it('column with a value for every row is refused', async () => {
    const rows = Array.from({ length: 1001 }, (_, row) => `good,name ${row}x\n`);
    const { sources } = await resultOf({ 'a.csv': `text,candidate\n${rows.join('')}` });
    expect(sources[0]?.failure).toContain('more than 1000 distinct targets');
  });
});

describe('a region', () => {
  const regionsOf = async (csv: string): Promise<string[]> =>
    (await resultOf({ 'trump.csv': csv })).regions.map(({ region }) => region);

  it('comes from the state column alone where there is one', async () => {
    expect(
      await regionsOf('text,state_code,user_location\ngood,,"Austin, TX"\nbad,OH,"Austin, TX"\n'),
    ).toEqual(['US-OH']);
  });

  it('comes from the profile otherwise, unless the country column says no', async () => {
    const csv = 'text,country,user_location\ngood,,"Brooklyn, NY"\nbad,Australia,"Seattle, WA"\n';
    expect(await regionsOf(csv)).toEqual(['US-NY']);
  });
});

describe('a source', () => {
  it.each([1, 40, 10_000])(
    'lists malformed records by line, in shards of %i bytes',
    async (shardBytes) => {
      const lines = ['{"text":"good"}', '', '{"text":"bad"}', '{"text": oops', '{"text":"fine"}'];
      const { sources, rows } = await resultOf({ 'a.jsonl': lines.join('\n') }, { shardBytes });
      expect(sources[0]?.malformed.map(({ line }) => line)).toEqual([4]);
      expect([rows.read, rows.scored]).toEqual([4, 3]);
    },
  );

  it.each([1, 10_000])(
    'has its terms and top tweets merged across shards of %i bytes',
    async (shardBytes) => {
      const csv =
        'text,retweets\nthe good taxes taxes,5\ngood taxes plan,9\ngood roads,0\ngood taxes plan,2\n';
      const { highlights } = await reportOf({ 'trump.csv': csv }, { shardBytes });
      expect(highlights.terms).toEqual([
        {
          target: 'trump',
          label: 'positive',
          terms: [
            ['good', 4],
            ['taxes', 3],
            ['plan', 2],
            ['roads', 1],
          ],
        },
      ]);
      expect(highlights.topTweets.map(({ retweets }) => retweets)).toEqual([9, 5]);
    },
  );
});
