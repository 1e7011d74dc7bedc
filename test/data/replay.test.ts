import { expect, test } from 'vitest';
import { dataPath } from '../../scripts/data-folder.ts';
import type { Result } from '../../shared/result/result.ts';
import { folderWith, moodmap } from '../fixtures/command.ts';
import { figuresOf } from '../replay/replay-into.ts';

const FILES = ['trump_tweets.csv', 'kamala_tweets.tsv'].map((name) => dataPath('formats', name));

async function resultOf(...args: string[]): Promise<Result> {
  const { code, stdout, stderr } = await moodmap(folderWith({}), ...args, ...FILES, '--json');
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

test.each([[[]], [['--preset', 'live-2024']]])(
  'replaying the 2024 files ends with the counts of run: %j',
  async (flags: string[]) => {
    const replayed = await resultOf('replay', '--data', 'data', '--rate', 'max', ...flags);
    expect(replayed.targets.map(({ target }) => target).sort()).toEqual(['harris', 'trump']);
    expect(figuresOf(replayed)).toEqual(figuresOf(await resultOf('run', ...flags)));
  },
);
