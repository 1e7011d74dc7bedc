import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pythonEnvironment } from '../python.ts';

function run(script: string, input = ''): unknown {
  const bin = pythonEnvironment('vader', join(import.meta.dirname, 'requirements.txt'));
  const options = { input, encoding: 'utf8', maxBuffer: Infinity } as const;
  return JSON.parse(
    execFileSync(join(bin, 'python'), [join(import.meta.dirname, script)], options),
  );
}

/** From -4 to 4. */
export function vaderValences(): [word: string, valence: number][] {
  return run('lexicon.py') as [string, number][];
}

/** From -1 to 1. */
export function vaderScores(texts: string[]): number[] {
  return run('scores.py', JSON.stringify(texts)) as number[];
}
