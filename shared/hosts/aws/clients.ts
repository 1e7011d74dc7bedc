import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { S3Client } from '@aws-sdk/client-s3';
import { SQSClient } from '@aws-sdk/client-sqs';

/** Left alone, the SDK waits for ever on a connection that has gone silent. */
export const CLIENT_SETTINGS = {
  maxAttempts: 5,
  requestHandler: { connectionTimeout: 10_000, socketTimeout: 60_000 },
};

export interface Clients {
  s3: S3Client;
  sqs: SQSClient;
  dynamo: DynamoDBClient;
}

/** The emulator that stands in for a service, if the SDK's own variables name one. */
export function emulatorUrl(service: 'S3' | 'CLOUDFORMATION'): string | undefined {
  return process.env[`AWS_ENDPOINT_URL_${service}`] || process.env['AWS_ENDPOINT_URL'] || undefined;
}

/** Region, credentials and endpoints come from the environment, as for the AWS CLI. */
export function createClients(): Clients {
  return {
    s3: new S3Client({
      ...CLIENT_SETTINGS,
      forcePathStyle: emulatorUrl('S3') !== undefined,
      // By default a presigned URL would carry the checksum of an empty body, and refuse any other.
      requestChecksumCalculation: 'WHEN_REQUIRED',
    }),
    sqs: new SQSClient({ ...CLIENT_SETTINGS, useQueueUrlAsEndpoint: false }),
    dynamo: new DynamoDBClient(CLIENT_SETTINGS),
  };
}
