import type { Layout } from '../input/layout.ts';
import type { ModelInfo } from '../models/model.ts';
import type { Study } from '../study/study.ts';
import type { ScoredShard, ShardContext } from './scoring/score-shard.ts';
import type { BlobRange, Blobs, Queue, Table } from './stores.ts';

/** One definition of a study. A changed study.json or a deletion starts the next generation. */
export interface Scope {
  study: string;
  generation: number;
}

/** One version of a source. A file that is uploaded again with other content starts the next run. */
export interface Run extends Scope {
  source: string;
  run: number;
}

/** Cut this upload or batch into shards; or, for study.json, apply it. */
export interface ShardJob {
  stage: 'shard';
  study: string;
  key: string;
}

export interface ClassifyJob extends Run {
  stage: 'classify';
  shard: number;
  range: BlobRange;
  /** The name of the file, or of the zip member, that the shard was cut from. */
  name: string;
  layout: Layout;
}

export interface CorrelateJob extends Scope {
  stage: 'correlate';
}

export type Job = ShardJob | ClassifyJob | CorrelateJob;

export interface Stores {
  blobs: Blobs;
  table: Table;
  queue: Queue<Job>;
}

/** Where and when a shard was scored, in ms since the epoch. `moodmap scale` draws these. */
export interface Span {
  worker: string;
  startedMs: number;
  endedMs: number;
  /** Whether this was the worker's first shard. */
  cold: boolean;
}

export interface Plan {
  model: ModelInfo;
  /** The shard size that suits the model on this host, unless the study sets one. */
  shardBytes: number;
  /** The most shards that one source may have. */
  maxShards: number;
}

/** The stores, and the means to run a model: all that the stages know of where they run. */
export interface Host extends Stores {
  /** Throws an InputError when the study's model is missing or damaged. */
  plan(study: Study): Promise<Plan>;
  /** Undefined when the range is no longer there. */
  score(
    range: BlobRange,
    context: ShardContext,
  ): Promise<(ScoredShard & { span: Span }) | undefined>;
}
