import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lockFolder } from '../../cli/serve/folder-lock.ts';
import { folderWith } from '../fixtures/command.ts';

test('a folder has one holder, who is named to the next', async () => {
  const folder = folderWith({});
  const unlock = await lockFolder(folder, 'http://first');
  await expect(lockFolder(folder, 'http://second')).rejects.toThrow(
    `process ${process.pid}, at http://first`,
  );
  await unlock();
  expect(readdirSync(folder)).toEqual([]);
});

test('of several that start at once, no two stay', async () => {
  const folder = folderWith({});
  const tries = await Promise.allSettled([1, 2, 3, 4].map(() => lockFolder(folder, '')));
  const holders = tries.filter((outcome) => outcome.status === 'fulfilled');
  expect(holders.length).toBeLessThan(2);
  await holders[0]?.value();
});

test("a dead holder's claim is void, even when its process id is in use again", async () => {
  const folder = folderWith({});
  const unlockFirst = await lockFolder(folder, '');
  const [claim] = readdirSync(folder);
  await unlockFirst();
  writeFileSync(join(folder, claim!), '');

  const unlock = await lockFolder(folder, '');
  await unlock();
  expect(readdirSync(folder)).toEqual([]);
});
