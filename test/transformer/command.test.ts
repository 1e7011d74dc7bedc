import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { installOnnxRuntime, writeOnnxLayer } from '../../scripts/onnx-runtime.ts';
import type { Result } from '../../shared/result/result.ts';
import { writeTinyModel } from './tiny-model.ts';

const MOODMAP = join(import.meta.dirname, '..', '..', 'dist', 'moodmap.js');

const scratch = mkdtempSync(join(tmpdir(), 'moodmap-transformer-'));
writeTinyModel(join(scratch, 'tiny'), { quantized: true });
const rows = ['a good day', 'love it', 'a terrible day', 'a day'].map((text) => `${text},trump\n`);
writeFileSync(join(scratch, 'tweets.csv'), `text,target\n${rows.join('').repeat(50)}`);
afterAll(() => rmSync(scratch, { recursive: true }));

function moodmap(args: string, nodePath: string, input = '') {
  return spawnSync(process.execPath, [MOODMAP, ...args.split(' ')], {
    cwd: scratch,
    env: { ...process.env, NODE_PATH: nodePath },
    input,
    encoding: 'utf8',
    timeout: 120_000,
  });
}

it.each(['--workers 1', '--workers 3 --shard-bytes 300'])('runs a study with %s', (flags) => {
  const run = moodmap(`run tweets.csv --model tiny --json ${flags}`, installOnnxRuntime());
  expect(run.status, run.stderr).toBe(0);
  expect((JSON.parse(run.stdout) as Result).targets).toMatchObject([
    { target: 'trump', positive: 100, neutral: 50, negative: 50 },
  ]);
});

it('leaves to the transformer what the default model is unsure of', () => {
  const labelAt = (confidence: number): unknown => {
    const args = `classify --model tiny --cascade ${confidence}`;
    return JSON.parse(moodmap(args, installOnnxRuntime(), 'What an awful disgrace\n').stdout);
  };
  expect(labelAt(0.4)).toMatchObject({ label: 'negative' });
  expect(labelAt(1)).toMatchObject({ label: 'neutral' });
});

it.each(['classify', 'run tweets.csv'])('%s says how to add the runtime', (command) => {
  const { status, stderr } = moodmap(`${command} --model tiny`, '', 'good\n');
  expect(stderr).toContain('npm install --ignore-scripts onnxruntime-node');
  expect(status).toBe(1);
});

it.runIf(process.platform === 'linux')('runs on the pruned runtime of a Lambda layer', () => {
  writeOnnxLayer(join(scratch, 'layer'), process.arch === 'arm64' ? 'arm64' : 'x64');
  const nodePath = join(scratch, 'layer', 'nodejs', 'node_modules');
  const { stdout } = moodmap('classify --model tiny', nodePath, 'good\n');
  expect(JSON.parse(stdout)).toMatchObject({ label: 'positive' });
});
