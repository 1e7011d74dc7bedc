import { randomUUID } from 'node:crypto';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

const PARTIAL = /^\.[\da-f-]{36}\.partial$/;

export type Content = string | Uint8Array | AsyncIterable<string | Uint8Array>;

/** Leaves the old file or the whole new one, at whatever moment the process is killed. */
export async function writeAtomically(path: string, content: Content): Promise<void> {
  const partial = join(dirname(path), `.${randomUUID()}.partial`);
  await mkdir(dirname(path), { recursive: true });
  try {
    await writeFile(partial, content);
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true });
    throw error;
  }
}

/** Whether a file name is that of a write that is under way, or was killed. */
export function isPartial(name: string): boolean {
  return PARTIAL.test(name);
}
