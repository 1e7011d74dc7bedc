import { Sha256 } from '@aws-crypto/sha256-js';
import { SignatureV4 } from '@smithy/signature-v4';
import { InputError } from '../../errors.ts';
import { emulatorUrl } from './clients.ts';
import { findStack } from './find-stack.ts';

/** API Gateway gives up after 29 s. */
const TIMEOUT_MS = 35_000;

interface StackRequest {
  method: string;
  /** From the API's root, encoded, with its query. */
  path: string;
  headers?: Record<string, string> | undefined;
  body?: string | Uint8Array | undefined;
}

/** An emulator may report the URL that the API would have on AWS, which belongs to someone else. */
function rootOf(reported: string): string {
  const given = process.env['MOODMAP_API_URL'];
  if (!given && emulatorUrl('CLOUDFORMATION') !== undefined) {
    throw new InputError(
      "AWS_ENDPOINT_URL is set, so the stack's own API URL is not used. Set MOODMAP_API_URL to where the emulator serves the API.",
    );
  }
  return (given || reported).replace(/\/$/, '');
}

/** Sends requests to a deployed stack's API, signed with the user's own credentials. */
export async function stackApi(
  name: string,
): Promise<(request: StackRequest) => Promise<Response>> {
  const { outputs, region, credentials } = await findStack(name);
  const root = rootOf(outputs.ApiUrl);
  const signer = new SignatureV4({ service: 'execute-api', region, credentials, sha256: Sha256 });

  return async ({ method, path, headers, body }) => {
    const url = new URL(root + path);
    if (!url.href.startsWith(new URL(`${root}/`).href)) {
      throw new InputError(`${path} is not a path of the API.`);
    }
    const { searchParams, protocol, hostname, host } = url;
    const query = Object.fromEntries(
      [...searchParams.keys()].map((key) => [key, searchParams.getAll(key)]),
    );
    // API Gateway takes + in a query for itself, and the signature took it for a space.
    url.search = url.search.replaceAll('+', '%20');
    const content = body?.length ? Buffer.from(body) : undefined;
    const signed = await signer.sign({
      method,
      protocol,
      hostname,
      path: url.pathname,
      query,
      headers: { ...Object.fromEntries(new Headers(headers)), host },
      body: content,
    });
    return fetch(url, {
      method,
      headers: signed.headers,
      body: content,
      redirect: 'error',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
  };
}
