import { setTimeout as sleep } from 'node:timers/promises';
import { uploadKey } from '../../pipeline/state/keys.ts';
import { createStudy } from '../../pipeline/studies.ts';
import type { Connection } from '../connection.ts';
import { openAwsHost } from './aws-host.ts';
import { createClients } from './clients.ts';
import { findStack } from './find-stack.ts';
import { fileUploader } from './upload-file.ts';
import { uploadModel } from './upload-model.ts';

/** Short enough not to blur the times that `moodmap scale` takes. */
const PAUSE_MS = 250;

/** Reaches a deployed stack's bucket, table and queues with the user's own credentials. */
export async function connectToStack(name: string): Promise<Connection> {
  const { outputs: resources } = await findStack(name);
  const clients = createClients();
  const host = openAwsHost(clients, resources);
  const { blobs, table, queue } = host;
  const upload = fileUploader(clients.s3, resources.Bucket);

  return {
    blobs,
    table,
    queue,
    async create(id, study) {
      const model = await uploadModel(study.model, { blobs, upload, resources });
      // A model that the stack lacks is refused before a study is left behind.
      await host.plan({ ...study, model });
      return createStudy(host, id, { ...study, model });
    },
    upload: (id, file, path, onBytes) => upload(uploadKey(id, file), path, onBytes),
    pause: () => sleep(PAUSE_MS),
    async close() {
      for (const client of [clients.s3, clients.sqs, clients.dynamo]) client.destroy();
    },
  };
}
