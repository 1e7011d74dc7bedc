import * as z from 'zod';

export interface OutgoingRequest {
  method: string;
  /** Percent-encoded, with its query. */
  path: string;
  headers?: Record<string, string>;
  body?: string;
}

/** Carries a request to the API, and resolves to its response whatever the status. */
export type Transport = (request: OutgoingRequest) => Promise<Response>;

const TIMEOUT_MS = 60_000;

const failure = z.object({ message: z.string(), field: z.string().optional() });
const errorBody = z.union([z.object({ error: failure }).transform(({ error }) => error), failure]);

export function httpTransport(url: string): Transport {
  return ({ path, ...init }) =>
    fetch(url + path, { ...init, redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT_MS) });
}

export async function stackTransport(name: string): Promise<Transport> {
  const { stackApi } = await import('../shared/hosts/aws/stack-api.ts');
  return stackApi(name);
}

/** The error in a failed response, whether the API wrote it or something in front of the API. */
export async function failureOf(response: Response): Promise<z.output<typeof failure>> {
  const body: unknown = await response.json().catch(() => undefined);
  return errorBody.safeParse(body).data ?? { message: `The API answered ${response.status}.` };
}
