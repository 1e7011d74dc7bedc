import { Stack } from 'aws-cdk-lib';
import { SqsDestination } from 'aws-cdk-lib/aws-lambda-destinations';
import { EventType } from 'aws-cdk-lib/aws-s3';
import { LambdaDestination } from 'aws-cdk-lib/aws-s3-notifications';
import type { Construct } from 'constructs';
import { acknowledge } from './acknowledge.ts';
import { FEWEST_WORKERS } from './functions.ts';
import { PipelineStage } from './pipeline-stage.ts';
import type { Platform } from './platform.ts';

/** The one stage that the bucket also triggers. */
export class ShardStage extends PipelineStage {
  constructor(scope: Construct, id: string, platform: Platform) {
    super(scope, id, platform, { stage: 'shard', batchSize: 1, maxConcurrency: FEWEST_WORKERS });
    const { bucket, deadLetters } = platform.stores;

    // Every kind of creation, as a multipart upload has its own; and no prefix that the stages write.
    bucket.addEventNotification(EventType.OBJECT_CREATED, new LambdaDestination(this.lambda), {
      prefix: 'uploads/',
    });
    // After two retries Lambda would drop the event.
    this.lambda.configureAsyncInvoke({ onFailure: new SqsDestination(deadLetters) });
    platform.alarms.add(this, {
      entry: 'UploadLost',
      meaning: 'An upload failed, and its failure could not be recorded.',
      metric: this.lambda.metric('DestinationDeliveryFailures', { statistic: 'Sum' }),
      threshold: 1,
    });

    const notifier = Stack.of(this).node.children.find(({ node }) =>
      node.id.startsWith('BucketNotificationsHandler'),
    );
    acknowledge(notifier!, {
      IAM4: "CDK's own function, which sets the bucket's trigger during a deployment.",
    });
  }
}
