import type { S3Client } from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';

const PART_BYTES = 8 << 20;
const MAX_PARTS = 10_000;

export type UploadFile = (
  key: string,
  path: string,
  onBytes?: (sent: number) => void,
) => Promise<void>;

/** Uploads in parts, a few at a time, so that a file of any size takes little memory. */
export function fileUploader(client: S3Client, bucket: string): UploadFile {
  return async (key, path, onBytes) => {
    const { size } = await stat(path);
    const upload = new Upload({
      client,
      params: { Bucket: bucket, Key: key, Body: createReadStream(path) },
      partSize: Math.max(PART_BYTES, Math.ceil(size / MAX_PARTS)),
    });
    upload.on('httpUploadProgress', ({ loaded = 0 }) => onBytes?.(loaded));
    await upload.done();
  };
}
