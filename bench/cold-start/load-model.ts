// Prints the milliseconds that this process takes to load the default model and label one text.
import { loadModel } from '../../shared/models/load-model.ts';
import { createScores } from '../../shared/models/model.ts';
import { TextBatch } from '../../shared/text/text-batch.ts';

const startedMs = performance.now();
const model = await loadModel('default');
await model.score(TextBatch.of(['A great day']), createScores(1));
console.log(Math.round(performance.now() - startedMs));
