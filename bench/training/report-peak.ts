// Loaded with --import into the measured process. The figure covers all its threads.
import { isMainThread } from 'node:worker_threads';

if (isMainThread)
  process.on('exit', () => console.error('peak-kib', process.resourceUsage().maxRSS));
