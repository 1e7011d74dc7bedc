// Lets `npm start` and `npm test` be the first command in a fresh clone. Plain JavaScript, because
// it runs on the host's Node before the project's own Node 24 is there.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// `npm ci` ends by running the build, and so this script: the marker stops a second round.
if (!existsSync('node_modules/esbuild') && !process.env.MOODMAP_INSTALLING) {
  console.error('Installing dependencies (first run only)…');
  execSync('npm ci --include=dev --no-audit --no-fund --loglevel=error', {
    stdio: ['ignore', process.stderr, process.stderr],
    env: { ...process.env, MOODMAP_INSTALLING: '1' },
  });
}
