import { randomUUID } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { mkdir, open, rename, rm, stat, writeFile, type FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { codeOf } from './errors.ts';

const PARTIAL = /^\.[\da-f-]{36}\.partial$/;

export type Content = string | Uint8Array | AsyncIterable<string | Uint8Array>;

async function create(path: string, attempts = 5): Promise<FileHandle> {
  try {
    await mkdir(dirname(path), { recursive: true });
    return await open(path, 'w');
  } catch (error) {
    // An empty folder may be tidied away between the two calls.
    if (codeOf(error) !== 'ENOENT' || attempts === 1) throw error;
    return create(path, attempts - 1);
  }
}

/** Leaves the old file or the whole new one, at whatever moment the process is killed. */
export async function writeAtomically(path: string, content: Content): Promise<BigIntStats> {
  const partial = join(dirname(path), `.${randomUUID()}.partial`);
  const file = await create(partial);
  try {
    await writeFile(file, content).finally(() => file.close());
    const written = await stat(partial, { bigint: true });
    await rename(partial, path);
    return written;
  } catch (error) {
    await rm(partial, { force: true });
    throw error;
  }
}

/** Whether a file name is that of a write that is under way, or was killed. */
export function isPartial(name: string): boolean {
  return PARTIAL.test(name);
}
