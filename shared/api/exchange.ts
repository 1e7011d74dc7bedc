import type { Model } from '../models/model.ts';
import type { Host } from '../pipeline/host.ts';

/** Lambda takes 6 MB, and the gateway escapes the body once more on its way there. */
export const MAX_BODY_BYTES = 2 << 20;

export interface ApiRequest {
  method: string;
  /** As it was sent: percent-encoded, and with its query. */
  path: string;
  headers?: Record<string, string | undefined>;
  body?: string | Uint8Array;
}

export interface ApiResponse {
  status: number;
  headers: Record<string, string>;
  body: string;
}

/** All that the routes know of where they run. */
export interface ApiContext {
  host: Host;
  /** Where to PUT the bytes of a source. */
  uploadUrl(study: string, name: string): Promise<string>;
  reportUrl(study: string): Promise<string>;
  /** Throws an InputError when there is no such model. */
  model(name: string): Promise<Model>;
  /** Whether the caller is on this machine, and so may name a model by its path. */
  allowsPaths: boolean;
  /** Hears of a fault that the caller is told nothing about. */
  onError(error: unknown): void;
}

export function jsonResponse(status: number, value: unknown): ApiResponse {
  const headers = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };
  if (value === undefined) return { status, headers, body: '' };
  return {
    status,
    headers: { ...headers, 'content-type': 'application/json; charset=utf-8' },
    body: JSON.stringify(value),
  };
}
