import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../fixtures/command.ts';
import { BIDEN_CSV, TRUMP_CSV } from '../fixtures/election.ts';

const ROOT = join(import.meta.dirname, '../..');

// As a user's shell would have it: without the project's own Node, and without npm's settings for this script.
const hostPath = process.env['PATH']!.split(delimiter).filter(
  (folder) => !folder.includes('node_modules'),
);
const hostNode = hostPath.map((folder) => join(folder, 'node')).find((path) => existsSync(path))!;
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('npm_'))),
  PATH: hostPath.join(delimiter),
};

const run = (cwd: string, command: string, ...args: string[]): string =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });

const ORIGINS = {
  'a packed tarball': (cwd: string) => {
    run(ROOT, 'npm', 'pack', '--pack-destination', cwd);
    return `./${readdirSync(cwd).find((name) => name.endsWith('.tgz'))}`;
  },
  'the git repository': () => `git+${pathToFileURL(ROOT).href}`,
};

describe.each(Object.entries(ORIGINS))('installed from %s', (_, origin) => {
  it("runs alike on the machine's Node and on Node 24, with no other package", () => {
    const cwd = folderWith({
      'package.json': '{}',
      'trump.csv': TRUMP_CSV,
      'biden.csv': BIDEN_CSV,
    });
    run(cwd, 'npm', 'install', '--no-audit', '--prefer-offline', origin(cwd));
    expect(readdirSync(join(cwd, 'node_modules')).filter((name) => name[0] !== '.')).toEqual([
      'moodmap',
    ]);

    const args = ['node_modules/.bin/moodmap', 'run', 'trump.csv', 'biden.csv', '--json'];
    const result = run(cwd, hostNode, ...args);
    expect(JSON.parse(result).rows.scored).toBe(12);
    expect(run(cwd, process.execPath, ...args)).toBe(result);
  });
});
