// Bundles the command into dist/ and the browser code into assets/web/. The package has no runtime
// dependency: an install is quick, and a run starts without resolving hundreds of modules.
import { build } from 'esbuild';
import { readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';

/** Every file under `folder` whose name ends in `suffix`, as esbuild entry points. */
function entryPoints(folder, suffix) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(suffix))
    .map((path) => ({ in: join(folder, path), out: basename(path, '.ts') }));
}

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  build({
    entryPoints: [{ in: 'cli/moodmap.ts', out: 'moodmap' }, ...entryPoints('shared', '-worker.ts')],
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    external: ['onnxruntime-node'],
    // CommonJS dependencies call require() for Node's own modules.
    banner: {
      js: "import { createRequire as bundleRequire } from 'node:module'; const require = bundleRequire(import.meta.url);",
    },
    logLevel: 'warning',
  }),
  build({
    entryPoints: [...entryPoints('web', '-page.ts'), { in: 'web/style.css', out: 'style' }],
    outdir: 'assets/web',
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    logLevel: 'warning',
  }),
]);
