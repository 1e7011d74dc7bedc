import { buildSync } from 'esbuild';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { assetPath } from '../shared/assets.ts';
import { needsOf, type FunctionName } from './functions.ts';

/** Writes a function into `folder` as index.mjs, with the assets that it reads. No Docker is involved. */
export function bundleFunction(name: FunctionName, folder: string): void {
  buildSync({
    absWorkingDir: join(import.meta.dirname, '..'),
    entryPoints: { index: `functions/${name}.ts` },
    outdir: folder,
    outExtension: { '.js': '.mjs' },
    // The SDK is bundled too: it starts faster than the runtime's copy, and is the version that was tested.
    bundle: true,
    // What is imported on demand (Parquet, tokenizers) stays out of the cold start.
    splitting: true,
    // Less to parse at each start. Names are kept, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    format: 'esm',
    platform: 'node',
    target: 'node24',
    mainFields: ['module', 'main'],
    // CommonJS dependencies call require() for Node's own modules.
    banner: {
      js: "import { createRequire as bundleRequire } from 'node:module'; const require = bundleRequire(import.meta.url);",
    },
    logLevel: 'warning',
  });
  for (const asset of needsOf(name, false).assets) {
    cpSync(assetPath(asset), join(folder, 'assets', asset), { recursive: true });
  }
}
