import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folders = new Set<string>();

function remove(path: string): void {
  folders.delete(path);
  rmSync(path, { recursive: true, force: true, maxRetries: 3 });
}

process.once('exit', () => folders.forEach(remove));

/** A temporary folder that goes when it is removed, or else when the process exits. */
export function scratchFolder(): { path: string; remove(): void } {
  const path = mkdtempSync(join(tmpdir(), 'moodmap-'));
  folders.add(path);
  return { path, remove: () => remove(path) };
}
