// Node has no flock, and a process id alone proves little: in a container every start has the same
// one. So a holder also keeps a loopback port open, which the system closes however it dies.
import { once } from 'node:events';
import { readdir, readFile, rm } from 'node:fs/promises';
import { createServer, type AddressInfo, type Server } from 'node:net';
import { join } from 'node:path';
import { writeAtomically } from '../../shared/atomic-write.ts';
import { codeOf, InputError } from '../../shared/errors.ts';
import { LOOPBACK } from './guard.ts';

const CLAIM = /^(\d+)-(\d+)\.lock$/;

export class FolderInUse extends InputError {
  override name = 'FolderInUse';
  /** Where the holder serves. */
  readonly url: string;

  constructor(folder: string, pid: string, url: string) {
    super(
      `${folder} is in use by process ${pid}, at ${url}. Use that server, stop it, or choose another --data.`,
    );
    this.url = url;
  }
}

async function holdPort(port: number): Promise<Server> {
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(port, LOOPBACK), 'listening');
  return server;
}

async function isAlive(pid: number, port: number): Promise<boolean> {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) === 'ESRCH') return false;
  }
  const free = await holdPort(port).catch(() => undefined);
  free?.close();
  return !free;
}

/**
 * Takes the folder for this process, and returns what gives it up. Each process writes its own claim
 * before it looks for others, so two that start at once may both give way, but never both stay.
 */
export async function lockFolder(folder: string, url: string): Promise<() => Promise<void>> {
  const held = await holdPort(0);
  const own = `${process.pid}-${(held.address() as AddressInfo).port}.lock`;
  async function unlock(): Promise<void> {
    held.close();
    await rm(join(folder, own), { force: true });
  }

  await writeAtomically(join(folder, own), url);
  for (const name of await readdir(folder)) {
    const [, pid, port] = CLAIM.exec(name) ?? [];
    if (pid === undefined || name === own) continue;
    const path = join(folder, name);
    const holder = await readFile(path, 'utf8').catch(() => undefined);
    if (holder !== undefined && (await isAlive(Number(pid), Number(port)))) {
      await unlock();
      throw new FolderInUse(folder, pid, holder);
    }
    await rm(path, { force: true });
  }
  return unlock;
}
