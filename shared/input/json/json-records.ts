import { countByte, CR, LF, SPACE } from '../ascii.ts';
import { MAX_JSON_DEPTH } from '../limits.ts';
import { decodeText } from '../repair-utf8.ts';
import type { ReadLog } from '../row-batch.ts';
import { JsonDepth } from './json-depth.ts';

// A quote after a letter closes a string, so with the colon these match only outside strings.
const LONG_INTEGER = /(\w"\s*:\s*)(\d{16,})(?:\.0)?(?=\s*[,}])/g;
const PYTHON_NUMBER = /(\w"\s*:\s*)(?:NaN|-?Infinity)(?=\s*[,}])/g;
const TRAILING_COMMA = /("(?:[^"\\]|\\.){0,10000}")|,(?=\s*(?:[\]}]|$))/g;

export interface JsonRecord {
  value: unknown;
  line: number;
}

/** The values of a shard's records. Integers too long for a double come out as exact strings. */
export function* jsonRecords(
  bytes: Buffer,
  terminator: number,
  log: ReadLog,
): Generator<JsonRecord> {
  let line = 0;
  for (let start = 0; start < bytes.length;) {
    const byte = bytes[start]!;
    if (byte <= SPACE) {
      if (byte === LF || (byte === terminator && byte === CR)) line++;
      start++;
      continue;
    }
    const found = bytes.indexOf(terminator, start);
    const end = found < 0 ? bytes.length : found;
    if (isTooDeep(bytes, start, end)) {
      log.skip('nested-too-deep', line);
    } else {
      const value = parseRecord(decodeText(bytes, start, end));
      if (value === undefined) log.skip('invalid-json', line);
      else yield { value, line };
    }
    if (terminator !== LF) line += countByte(bytes, LF, start, end);
    start = end;
  }
  log.lines = line;
}

function isTooDeep(bytes: Buffer, start: number, end: number): boolean {
  const value = new JsonDepth();
  value.skipValue(bytes, start, end);
  return value.deepest > MAX_JSON_DEPTH;
}

/** Undefined if it is not JSON, even allowing for what Python and people write. */
export function parseRecord(text: string): unknown {
  const exact = text.trim().replace(LONG_INTEGER, '$1"$2"');
  if (!/^[{["]/.test(exact)) return undefined;
  return (
    tryParse(exact) ??
    tryParse(exact.replace(PYTHON_NUMBER, '$1null').replace(TRAILING_COMMA, '$1'))
  );
}

function tryParse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
