import { Duration } from 'aws-cdk-lib';
import { MathExpression } from 'aws-cdk-lib/aws-cloudwatch';
import type { EventSourceMapping, Function } from 'aws-cdk-lib/aws-lambda';
import { Construct } from 'constructs';
import type { Job } from '../shared/pipeline/host.ts';
import { MoodmapFunction } from './moodmap-function.ts';
import type { Platform } from './platform.ts';

const FAILURES_ALARMED = 3;
const BACKLOG_ALARMED = Duration.minutes(30);

interface PipelineStageProps {
  stage: Job['stage'];
  batchSize: number;
  maxConcurrency: number;
}

/** A stage's function, fed from its queue, and its alarms. */
export class PipelineStage extends Construct {
  readonly lambda: Function;
  readonly mapping: EventSourceMapping;

  constructor(scope: Construct, id: string, platform: Platform, props: PipelineStageProps) {
    super(scope, id);
    const { stage, batchSize, maxConcurrency } = props;
    const queue = platform.stores.queues[stage];
    const worker = new MoodmapFunction(this, stage, platform);
    this.lambda = worker.lambda;
    this.mapping = worker.consume(queue, { batchSize, maxConcurrency });

    platform.alarms.add(this, {
      entry: 'Failing',
      meaning: `The ${stage} function is failing or timing out.`,
      // A job that fails in a batch is no error to Lambda, and a timeout is never counted by the function.
      metric: new MathExpression({
        expression: 'FILL(failed, 0) + FILL(errors, 0)',
        usingMetrics: { failed: worker.count('JobsFailed'), errors: this.lambda.metricErrors() },
      }),
      threshold: FAILURES_ALARMED,
    });
    platform.alarms.add(this, {
      entry: 'Backlog',
      meaning: `A job has waited ${BACKLOG_ALARMED.toHumanString()} for the ${stage} function.`,
      metric: queue.metricApproximateAgeOfOldestMessage(),
      threshold: BACKLOG_ALARMED.toSeconds(),
    });
  }
}
