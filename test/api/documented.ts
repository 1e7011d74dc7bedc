import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import type { Route } from '../../shared/api/route.ts';

export const OPENAPI_PATH = join(import.meta.dirname, '../../docs/openapi.json');

const JSON_SCHEMA = 'content/application~1json/schema';
const ajv = new Ajv2020({ strict: false, validateFormats: false });
ajv.addSchema(JSON.parse(readFileSync(OPENAPI_PATH, 'utf8')), 'openapi');

function faultsAt({ path, method }: Route, part: string, value: unknown): unknown[] {
  const operation = `${encodeURI(path.replaceAll('/', '~1'))}/${method.toLowerCase()}`;
  const validate = ajv.getSchema(`openapi#/paths/${operation}/${part}/${JSON_SCHEMA}`);
  if (!validate) return value === undefined ? [] : [`${method} ${path} has no ${part}`];
  return validate(value) ? [] : validate.errors!;
}

/** How a reply differs from what the OpenAPI file promises. */
export function documentedFaults(route: Route, status: number, body: unknown): unknown[] {
  return faultsAt(route, `responses/${status === 500 ? 'default' : status}`, body);
}

export function requestFaults(route: Route, body: unknown): unknown[] {
  return faultsAt(route, 'requestBody', body);
}
