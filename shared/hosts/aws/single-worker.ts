import { InvokeCommand, type LambdaClient } from '@aws-sdk/client-lambda';
import {
  DeleteMessageCommand,
  ReceiveMessageCommand,
  type Message,
  type SQSClient,
} from '@aws-sdk/client-sqs';
import * as z from 'zod';
import type { Outputs } from './resources.ts';

/** Also how long stopping can take. */
const POLL_SECONDS = 1;

const doneSchema = z.object({ batchItemFailures: z.tuple([]) });

/**
 * Does the queue mapping's work, one shard at a time, until `signal` aborts. A mapping cannot go
 * below two functions, and a reserved concurrency of one would throttle healthy shards into the
 * dead-letter queue, where the account's quota allows it at all.
 */
export async function feedOneWorker(
  { lambda, sqs }: { lambda: LambdaClient; sqs: SQSClient },
  { ClassifyQueueUrl: QueueUrl, ClassifyFunction: FunctionName }: Outputs,
  signal: AbortSignal,
): Promise<void> {
  async function receive(): Promise<Message | undefined> {
    const { Messages: [message] = [] } = await sqs.send(
      new ReceiveMessageCommand({
        QueueUrl,
        WaitTimeSeconds: POLL_SECONDS,
        MessageSystemAttributeNames: ['ApproximateReceiveCount'],
      }),
    );
    return message;
  }

  async function deliver({ MessageId, ReceiptHandle, Body, Attributes }: Message): Promise<void> {
    const record = {
      messageId: MessageId,
      receiptHandle: ReceiptHandle,
      body: Body,
      attributes: Attributes,
    };
    const event = { Records: [{ eventSource: 'aws:sqs', ...record }] };
    const { Payload: reply } = await lambda.send(
      new InvokeCommand({ FunctionName, Payload: JSON.stringify(event) }),
    );
    if (!doneSchema.safeParse(JSON.parse(reply?.transformToString() ?? 'null')).success) return;
    await sqs.send(new DeleteMessageCommand({ QueueUrl, ReceiptHandle }));
  }

  // The next message is fetched while the function works, and none is left in hand at the end.
  let next: Message | undefined;
  while (next || !signal.aborted) {
    [next] = await Promise.all([signal.aborted ? undefined : receive(), next && deliver(next)]);
  }
}
