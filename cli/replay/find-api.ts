import { httpTransport, stackTransport, type Transport } from '../api-transport.ts';
import { embeddedBackend } from '../serve/embedded-backend.ts';
import { FolderInUse } from '../serve/folder-lock.ts';
import { logFault } from '../serve/log-fault.ts';
import { localUrl, PortInUse, SERVER_NAME, startServer, type Server } from '../serve/server.ts';

const PROBE_MS = 5000;

export interface Api {
  transport: Transport;
  /** For messages. */
  name: string;
  /** Where the dashboard is, if there is one. */
  url?: string;
  /** The server that was started for want of another. The caller closes it. */
  own?: Server;
}

export async function apiOfStack(stack: string): Promise<Api> {
  return { transport: await stackTransport(stack), name: `the stack ${stack}` };
}

export function apiAt(url: string): Api {
  return { transport: httpTransport(url), name: url, url };
}

async function isMoodmap(url: string): Promise<boolean> {
  const probe = fetch(url, { method: 'HEAD', signal: AbortSignal.timeout(PROBE_MS) });
  return (await probe.catch(() => undefined))?.headers.get('server') === SERVER_NAME;
}

/** The server that has `port`, or else the one that has `folder`, or else a new one. */
export async function localApi(port: number, folder: string): Promise<Api> {
  try {
    const own = await startServer({
      port,
      onError: logFault,
      openBackend: (url) => embeddedBackend(url, { folder, onError: logFault }),
    });
    return { ...apiAt(own.url), own };
  } catch (error) {
    if (error instanceof FolderInUse) return apiAt(error.url);
    if (!(error instanceof PortInUse)) throw error;
    return (await isMoodmap(localUrl(port))) ? apiAt(localUrl(port)) : localApi(0, folder);
  }
}
