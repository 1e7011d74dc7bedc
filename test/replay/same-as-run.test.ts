import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { memoryApi } from '../api/memory-api.ts';
import { BIDEN_CSV, TRUMP_CSV } from '../fixtures/election.ts';
import { resultOf } from '../fixtures/result-of.ts';
import { figuresOf, replayInto, transportTo, type Files } from './replay-into.ts';

const ELECTION = { 'hashtag_donaldtrump.csv': TRUMP_CSV, 'biden.csv.gz': gzipSync(BIDEN_CSV) };
const RIVALS = [{ name: 'trump' }, { name: 'harris', keywords: ['Kamala'] }];
const MIXED = {
  'debate.csv': `text,candidate\nTrump is good,\nKamala is bad,Trump\nTrump and Kamala,\ngood,Nixon\nnobody,\n`,
  'trump.csv': 'text\nKamala is good\nTrump and Kamala are bad\n',
};
const jsonLines = (...records: unknown[]): string =>
  records.map((r) => JSON.stringify(r)).join('\n');

test.each<[string, Files, object]>([
  ['targets from the names of files', ELECTION, {}],
  [
    'members of a zip',
    {
      'all.zip': Buffer.from(
        zipSync({ 'trump.csv': Buffer.from(TRUMP_CSV), 'biden.csv': Buffer.from(BIDEN_CSV) }),
      ),
    },
    {},
  ],
  ['a preset', ELECTION, { preset: 'us-election-2020' }],
  ['filters', ELECTION, { filters: { country: 'US', minLikes: 3, from: '2020-10-16' } }],
  ['weights', ELECTION, { weight: 'likes' }],
  [
    'authors and duplicates across files',
    { ...ELECTION, 'harris.csv': BIDEN_CSV },
    { weight: 'author', duplicates: 'id' },
  ],
  ['listed targets', MIXED, { targets: RIVALS }],
  [
    'the name of a file before keywords',
    MIXED,
    { targets: RIVALS, targetFrom: ['column', 'file', 'keywords'] },
  ],
  ['keywords alone', MIXED, { targets: RIVALS, targetFrom: ['keywords'] }],
  ['the name of a file alone', MIXED, { targetFrom: ['file'] }],
  ['a target that looks like a label', { 'positive.csv': 'text\ngood\n' }, {}],
  [
    'two orders of day and month',
    {
      'a.csv': 'text,date\ngood,03/11/2020\nbad,25/10/2020\nfine,some day\n',
      'b.csv': 'text,date\ngood,03/11/2020\nbad,10/25/2020\n',
    },
    {},
  ],
  [
    'an empty state against an absent one',
    {
      'a.csv': 'text,state,location\ngood,,Texas\ngood,Ohio,Texas\n',
      'b.csv': 'text,location\ngood,Texas\n',
    },
    {},
  ],
  [
    'spelt and unreadable likes',
    { 'a.csv': 'text,likes\ngood,1.2K\ngood,many\ngood,\n' },
    { filters: { minLikes: 1 } },
  ],
  [
    'named columns',
    { 'a.csv': 'x;y\ngood;Ohio\n' },
    { input: { columns: { text: 'x', state: 'y' } } },
  ],
  [
    'objects of the Twitter API, with notices and a broken line',
    {
      'a.jsonl': `${jsonLines(
        { text: 'so…', extended_tweet: { full_text: 'so good' }, user: { location: 'Ohio' } },
        { text: 'RT @a: bad', retweeted_status: { text: 'bad' } },
        { limit: { track: 5 } },
        { text: '' },
      )}\n{"text": "cut`,
    },
    { retweets: 'skip' },
  ],
  ['more tweets than a batch holds', { 'a.csv': `text\n${'good\n'.repeat(1500)}` }, {}],
  [
    'more bytes than a batch holds',
    { 'a.csv': `text\n${`good ${'é'.repeat(400_000)}\n`.repeat(3)}` },
    {},
  ],
])('replay counts as run does: %s', async (_, files, settings) => {
  const { result, failures } = await replayInto(transportTo(memoryApi()), files, settings);
  expect(failures).toEqual([]);
  expect(result.rows.scored).toBeGreaterThan(0);
  expect(figuresOf(result)).toEqual(figuresOf(await resultOf(files, settings)));
});
