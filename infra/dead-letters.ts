import { Duration } from 'aws-cdk-lib';
import { Construct } from 'constructs';
import { FEWEST_WORKERS } from './functions.ts';
import { MoodmapFunction } from './moodmap-function.ts';
import type { Platform } from './platform.ts';

const STUCK_AFTER = Duration.minutes(15);

/** Empties the dead-letter queue into named failures. Its depth is therefore no signal; its traffic is. */
export class DeadLetters extends Construct {
  constructor(scope: Construct, id: string, platform: Platform) {
    super(scope, id);
    const queue = platform.stores.deadLetters;
    new MoodmapFunction(this, 'dead-letter', platform).consume(queue, {
      batchSize: 10,
      maxConcurrency: FEWEST_WORKERS,
    });

    platform.alarms.add(this, {
      entry: 'GaveUp',
      meaning: 'A job used up its attempts, and its source has failed.',
      metric: queue.metricNumberOfMessagesReceived(),
      threshold: 1,
    });
    platform.alarms.add(this, {
      entry: 'DeadLettersStuck',
      meaning: 'A failure cannot be recorded, so its study still looks as if it were running.',
      metric: queue.metricApproximateAgeOfOldestMessage(),
      threshold: STUCK_AFTER.toSeconds(),
    });
  }
}
