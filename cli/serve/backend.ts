import type { IncomingMessage } from 'node:http';
import type { ApiRequest, ApiResponse } from '../../shared/api/exchange.ts';
import type { Report } from '../../shared/result/result.ts';

export const UPLOADS_PATH = '/uploads/';
export const REPORTS_PATH = '/reports/';

/** What stands behind `moodmap serve`: the embedded host, or a deployed stack. */
export interface Backend {
  /** `origin` is the server as the caller names it, so that the URLs in a reply are same-origin. */
  call(request: ApiRequest, origin: string): Promise<ApiResponse>;
  /** `ticket` is what follows UPLOADS_PATH in a URL that `call` gave out. */
  upload(ticket: string, bytes: IncomingMessage): Promise<void>;
  /** For a backend whose links to reports lead to REPORTS_PATH. */
  report?(study: string): Promise<Report>;
  close?(): Promise<void>;
}
