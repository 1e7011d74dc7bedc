import { PassThrough, Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import type { Definition } from '../../cli/replay/open-study.ts';
import { ReadingLog } from '../../cli/replay/reading-log.ts';
import { streamTweets } from '../../cli/replay/stream-tweets.ts';
import { tweetLine, type Tweet } from '../../shared/api/schemas/tweet.ts';
import { studySchema } from '../../shared/study/study.ts';
import { TRUMP_CSV } from '../fixtures/election.ts';

function definition(study: object = {}, columns: string[] = []): Definition {
  const model = { name: 'test', kind: 'sentiment', probabilistic: false, columns } as const;
  return { study: studySchema.parse(study), model };
}

/** The input comes a byte at a time, so that every line and character is cut. */
async function read(input: string | Buffer, given = definition()) {
  const notes: string[] = [];
  const log = new ReadingLog((note) => notes.push(note));
  const chunks = Readable.from([...Buffer.from(input)].map((byte) => Buffer.of(byte)));
  const tweets: Tweet[] = [];
  for await (const tweet of streamTweets(chunks, given, log)) tweets.push(tweet);
  return { tweets, notes, failures: log.failures };
}

test('each line that is not blank is a text, whatever it starts with', async () => {
  const texts = ['[VIDEO] café 😀', '"Quoted", he said', '{sigh} no', 'text,date', '42'];
  const { tweets } = await read(`\uFEFF${texts.join('\r\n\r\n')}`);
  expect(tweets.map(({ text }) => text)).toEqual(texts);
});

test('JSON Lines are read as a file of them is, and a broken one is named', async () => {
  const lines = [
    '{"id":1316529221557252096,"text":"Trump is good","user":{"location":"Ohio"}}',
    'is bad"}',
    '{"data":{"text":"Go Kamala","created_at":"2024-10-01T10:00:00.000Z"}}',
  ];
  const targets = [{ name: 'trump' }, { name: 'harris', keywords: ['Kamala'] }];
  const { tweets, notes } = await read(lines.join('\n'), definition({ targets }));
  expect(tweets).toEqual([
    { id: '1316529221557252096', text: 'Trump is good', location: 'Ohio', target: 'trump' },
    { text: 'Go Kamala', date: '2024-10-01T10:00:00.000Z', target: 'harris' },
  ]);
  expect(notes).toEqual(['Standard input, line 2: skipped (invalid-json).']);
});

test("the model's own columns reach the stored batch", async () => {
  const columns = ['subject matter'];
  const { tweets } = await read('{"text":"a","subject matter":"Jobs"}', definition({}, columns));
  expect(tweetLine(tweets[0]!, columns)).toBe(
    '{"subject matter":"Jobs","text":"a","target":"live"}\n',
  );
});

test.each([TRUMP_CSV, gzipSync(TRUMP_CSV), '[\n  {\n    "text": "a"\n  }\n]'])(
  '%#: a file of another kind is refused, not scored line by line',
  async (input) => {
    const { tweets, failures } = await read(input);
    expect([tweets, failures]).toEqual([[], [expect.stringContaining('Name the file')]]);
  },
);

test('a tweet comes out while the stream is still open', async () => {
  const input = new PassThrough();
  input.write('first\nsec');
  const tweets = streamTweets(input, definition(), new ReadingLog(() => undefined));
  expect((await tweets.next()).value).toMatchObject({ text: 'first' });
});
