import { featureColumns } from '../features/feature-settings.ts';
import { featureFinder, weighRow } from '../features/features.ts';
import { MAX_CACHED_TARGETS, RowReader } from '../features/row-reader.ts';
import type { TextBatch, Tokens } from '../text/text-batch.ts';
import type { WordTable } from '../text/word-table.ts';
import { FoldedScorer, isFoldable, WeightTable } from './folded-scorer.ts';
import { requireKnownTarget } from './known-target.ts';
import type { TrainedModel } from './model-file.ts';
import { NEGATIVE, NEUTRAL, POSITIVE, type Model, type ModelInfo } from './model.ts';
import { rowScorer } from './row-scorer.ts';

/** Writes the probabilities of text `i`, and returns its label. It caches words as it meets them. */
interface TextScorer {
  score(texts: TextBatch, tokens: Tokens, i: number, probabilities: Float32Array): number;
}

/** Builds the very row that training would, and scores that. */
function sparseScorers({ features, parameters }: TrainedModel): () => TextScorer {
  const featureOf = featureFinder(features);
  const scoreRow = rowScorer(parameters);
  return () => {
    const reader = new RowReader(features.settings, featureOf, false);
    const { sums, numbers } = reader;
    const { indices, values } = sums;
    const offsets = new Int32Array(2);
    const matrix = { rows: 1, columns: features.scales.length, offsets, indices, values };
    return {
      score(texts, _tokens, i, probabilities) {
        weighRow(features, sums, reader.read(texts, i), numbers, 0);
        offsets[1] = sums.count;
        matrix.indices = sums.indices;
        matrix.values = sums.values;
        return scoreRow(matrix, 0, probabilities, i * 3);
      },
    };
  };
}

function textScorers(trained: TrainedModel): () => TextScorer {
  const { features, parameters, targets } = trained;
  const { perTarget } = features.settings;
  const hasFewTargets = !perTarget || (targets?.length ?? Infinity) <= MAX_CACHED_TARGETS;
  if (parameters.type !== 'linear' || !isFoldable(features) || !hasFewTargets) {
    return sparseScorers(trained);
  }
  const table = new WeightTable(features, parameters);
  const create = (): TextScorer => new FoldedScorer(features, parameters, table);
  if (!perTarget) return create;
  return () => {
    const scorers = new Map(targets!.map((target) => [target, create()]));
    return {
      score: (texts, tokens, i, probabilities) =>
        scorers.get(texts.targets[i]!)!.score(texts, tokens, i, probabilities),
    };
  };
}

export function infoOf(
  { kind, features, targets, labelledBy }: TrainedModel,
  name: string,
): ModelInfo {
  return {
    name,
    kind,
    probabilistic: true,
    columns: featureColumns(features.settings),
    ...(targets && { targets }),
    ...(labelledBy && { labelledBy }),
  };
}

export function modelOf(trained: TrainedModel, name: string): Model {
  const info = infoOf(trained, name);
  const { abstainBelow = 0, mirrored } = trained;
  const createScorer = textScorers(trained);
  let cache: { words: WordTable; scorer: TextScorer } | undefined;
  return {
    info,
    score(texts, { labels, probabilities }) {
      const tokens = texts.tokens();
      if (cache?.words !== tokens.words) cache = { words: tokens.words, scorer: createScorer() };
      const { scorer } = cache;
      for (let i = 0; i < texts.count; i++) {
        if (info.targets) requireKnownTarget(info, texts.targets[i]!);
        let label = scorer.score(texts, tokens, i, probabilities);
        if (mirrored?.includes(texts.targets[i]!)) {
          const against = probabilities[i * 3 + POSITIVE]!;
          probabilities[i * 3 + POSITIVE] = probabilities[i * 3 + NEGATIVE]!;
          probabilities[i * 3 + NEGATIVE] = against;
          label = POSITIVE - label;
        }
        labels[i] = probabilities[i * 3 + label]! < abstainBelow ? NEUTRAL : label;
      }
    },
  };
}
