import { existsSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = dirname(fileURLToPath(import.meta.url));

// A Lambda bundle holds assets/ beside its code; shared/ and dist/ have it one level up.
const folder = existsSync(join(here, 'assets')) ? join(here, 'assets') : join(here, '..', 'assets');

/** The path of a file that ships with the product: a model, a lexicon, a preset, the web bundle. */
export function assetPath(...names: string[]): string {
  return join(folder, ...names);
}

/** The `*-worker` module that lies beside `moduleUrl`, in the source tree and in dist/ alike. */
export function workerUrl(moduleUrl: string, name: `${string}-worker`): URL {
  return new URL(`./${name}${extname(new URL(moduleUrl).pathname)}`, moduleUrl);
}
