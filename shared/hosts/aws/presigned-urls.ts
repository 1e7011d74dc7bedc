import { GetObjectCommand, PutObjectCommand, type S3Client } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import type { ApiContext } from '../../api/exchange.ts';
import { resultKey, uploadKey } from '../../pipeline/state/keys.ts';

/** An upload must start within this time; it may take longer to finish. */
const VALID = { expiresIn: 60 * 60 };

/** Links that carry the signer's permission for one key. */
export function presignedUrls(
  s3: S3Client,
  Bucket: string,
): Pick<ApiContext, 'uploadUrl' | 'reportUrl'> {
  return {
    uploadUrl: (study, name) =>
      getSignedUrl(s3, new PutObjectCommand({ Bucket, Key: uploadKey(study, name) }), VALID),
    reportUrl: (study) =>
      getSignedUrl(
        s3,
        new GetObjectCommand({ Bucket, Key: resultKey(study, 'report.html') }),
        VALID,
      ),
  };
}
