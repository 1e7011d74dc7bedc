import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { lineBatches } from '../../cli/line-batches.ts';
import { MOODMAP } from '../fixtures/command.ts';

function classify(input: string, ...flags: string[]) {
  const run = spawnSync(process.execPath, [MOODMAP, 'classify', ...flags], {
    input,
    encoding: 'utf8',
  });
  const answers = run.stdout
    .split('\n')
    .slice(0, -1)
    .map((line): unknown => JSON.parse(line));
  return { ...run, answers };
}

test('answers every line in order, blank and unfinished ones too', () => {
  const { answers } = classify(`${'I love it\r\n\n'.repeat(1100)}I hate\rit`, '--model', 'afinn');
  const labels = [
    ...Array.from({ length: 1100 }, () => ['positive', 'neutral']).flat(),
    'negative',
  ];
  expect(answers).toEqual(labels.map((label) => ({ label })));
});

test('answers a line before the input ends', async () => {
  const child = spawn(process.execPath, [MOODMAP, 'classify']);
  child.stdin.write('What a wonderful day\n');
  const [line] = await once(child.stdout, 'data');
  child.stdin.end();
  expect(JSON.parse(String(line))).toEqual({
    label: 'positive',
    probabilities: {
      negative: expect.closeTo(0, 1),
      neutral: expect.closeTo(0, 1),
      positive: expect.closeTo(1, 1),
    },
  });
  expect(await once(child, 'close')).toEqual([0, null]);
});

test('takes the target that a text names, when it names one', () => {
  const { answers } = classify('#DumpTrump the liar\nTrump or Biden\nHello\n', '--model', 'stance');
  expect(answers).toMatchObject([
    { label: 'against', target: 'trump' },
    { label: 'unclear', note: expect.stringMatching(/several.*--target/) },
    { label: 'unclear', note: expect.stringMatching(/none.*--target/) },
  ]);
});

test.each([
  [['--model', 'stance', '--target', 'Kamala Harris'], 1, /does not know the target "harris"/],
  [['--cascade', '2'], 2, /--cascade takes/],
  [['tweets.txt'], 2, /reads standard input/],
])('refuses %j', (flags, status, message) => {
  expect(classify('Hello\n', ...flags)).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test.each(['utf8', 'utf16le'] as const)(
  'reads %s with a byte-order mark, however it is cut',
  async (encoding) => {
    const bytes = Buffer.from('\uFEFFé😀\r\n\nend', encoding);
    for (let cut = 2; cut < bytes.length; cut++) {
      const lines: string[] = [];
      const chunks = Readable.from([bytes.subarray(0, cut), bytes.subarray(cut)]);
      for await (const batch of lineBatches(chunks)) lines.push(...batch);
      expect(lines).toEqual(['é😀', '', 'end']);
    }
  },
);
