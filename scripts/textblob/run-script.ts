import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pythonEnvironment } from '../python.ts';

/** What a Python script in this folder prints, run with the pinned TextBlob. */
export function runTextblobScript(name: string, input = ''): string {
  const bin = pythonEnvironment('textblob', join(import.meta.dirname, 'requirements.txt'));
  return execFileSync(join(bin, 'python'), [join(import.meta.dirname, name)], {
    input,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
}
