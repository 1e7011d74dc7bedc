import { parentPort, workerData } from 'node:worker_threads';
import { runTrials, type Trials } from './trials.ts';

parentPort!.postMessage(runTrials(workerData as Trials));
