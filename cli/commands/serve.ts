import { resolve } from 'node:path';
import { UsageError } from '../../shared/errors.ts';
import { stackTransport } from '../api-transport.ts';
import { numberFlag, parseFlags } from '../command.ts';
import { DEFAULT_DATA, embeddedBackend } from '../serve/embedded-backend.ts';
import { logFault } from '../serve/log-fault.ts';
import { DEFAULT_PORT, startServer } from '../serve/server.ts';
import { stackBackend } from '../serve/stack-backend.ts';
import { exitOnSignals } from '../signals.ts';
import { inform, print } from '../terminal.ts';

export const usage = `Usage: moodmap serve [options]

Serves the dashboard and the API to this machine alone, and prints their URL.

  --port N               the port (${DEFAULT_PORT}); 0 for any free one
  --data DIR             where studies are kept between starts (${DEFAULT_DATA})
  --workers N            threads (one for each core)
  --stack NAME           sign each request and forward it to this deployed stack`;

export async function main(args: string[]): Promise<number> {
  const text = { type: 'string' } as const;
  const { values, positionals } = parseFlags(args, {
    port: text,
    data: text,
    workers: text,
    stack: text,
  });
  const { stack, data } = values;
  const port = numberFlag('port', values.port, { min: 0, max: 65_535 }) ?? DEFAULT_PORT;
  const workers = numberFlag('workers', values.workers, { min: 1, max: 1024 });
  if (positionals.length > 0) {
    throw new UsageError('serve takes no files. Drop them on the dashboard, or use replay.');
  }
  if (stack !== undefined && (data ?? workers) !== undefined) {
    throw new UsageError('--data and --workers are for this machine, not for --stack.');
  }
  if (data === '') throw new UsageError('--data takes a folder.');

  const folder = resolve(data ?? DEFAULT_DATA);
  const server = await startServer({
    port,
    onError: logFault,
    openBackend: async (url) =>
      stack === undefined
        ? embeddedBackend(url, { folder, workers, onError: logFault })
        : stackBackend(await stackTransport(stack)),
  });
  exitOnSignals(() => server.close());
  print(server.url);
  const place = stack === undefined ? folder : `the stack ${stack}`;
  inform(`Open that address for the dashboard. Studies are kept in ${place}. Ctrl-C stops.`);
  // The open port keeps the process alive.
  return 0;
}
