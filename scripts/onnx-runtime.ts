// ONNX Runtime is optional and large, so it lives under .cache/ and not among the dependencies.
// Run as a script, this installs it and prints the value for NODE_PATH.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';

const VERSION = '1.30.0';

/** A node_modules folder that holds onnxruntime-node, installed on first use. */
export function installOnnxRuntime(): string {
  const folder = join(import.meta.dirname, '..', '.cache', `onnx-runtime-${VERSION}`);
  const stamp = join(folder, 'installed');
  if (!existsSync(stamp)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
    // The package's install script does nothing but download GPU libraries.
    const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
    execFileSync('npm', ['install', '--prefix', folder, ...flags, `onnxruntime-node@${VERSION}`], {
      stdio: ['ignore', 2, 2],
    });
    writeFileSync(stamp, '');
  }
  return join(folder, 'node_modules');
}

/** Lays out a Lambda layer in `folder`: the runtime, with the binaries of one platform only. */
export function writeOnnxLayer(folder: string, architecture: 'arm64' | 'x64'): void {
  const installed = installOnnxRuntime();
  for (const name of ['onnxruntime-common', 'onnxruntime-node']) {
    const source = join(installed, name);
    cpSync(source, join(folder, 'nodejs', 'node_modules', name), {
      recursive: true,
      filter(path) {
        const [top, , platform = 'linux', cpu = architecture] = relative(source, path).split(sep);
        return top !== 'bin' || (platform === 'linux' && cpu === architecture);
      },
    });
  }
}

if (import.meta.main) console.log(installOnnxRuntime());
