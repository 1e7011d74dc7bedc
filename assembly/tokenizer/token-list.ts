// Turns tokens into ids. A look-up in a table of every spelling mostly waits for memory, so four in
// five are answered by a small cache of recent ones, and the rest are put off and made together.
import { allocate, headOf, intAt, Region, setInt } from '../memory';
import { hashOf, hashOfHead, ID, VALUE } from '../string-table';
import { internSpelling, MAX_TOKEN_BYTES, spellings } from './words';

/** A line is a spelling of up to sixteen bytes, its id and its word's. A token holds no zero byte. */
const CACHE_BITS = 13;
const LINE_BYTES = 24;
const CACHE = allocate(LINE_BYTES << CACHE_BITS);

/** A token that is put off: its number, start, length and hash. */
const WAITING_INTS = 4;
const MAX_WAITING = 256;

export const spellingIds = new Region(1 << 18);
export const wordIds = new Region(1 << 18);
const waiting = new Region(1 << 16);

export let count = 0;
let waitingCount = 0;
let countBeforeText = 0;
let waitingBeforeText = 0;
/** Exported only so that the loads that fill it are not optimized away. */
export let touched = 0;

export function clearTokens(): void {
  count = waitingCount = 0;
}

export function beginText(bytes: i32): void {
  if (waitingCount > MAX_WAITING) resolveWaiting();
  spellingIds.reserve((count + bytes) * 4);
  wordIds.reserve((count + bytes) * 4);
  waiting.reserve((waitingCount + bytes + 1) * WAITING_INTS * 4);
  countBeforeText = count;
  waitingBeforeText = waitingCount;
}

export function takeBackText(): void {
  count = countBeforeText;
  waitingCount = waitingBeforeText;
}

function lineOf(hash: u32): i32 {
  return CACHE + i32(hash >>> (32 - CACHE_BITS)) * LINE_BYTES;
}

/** With no branch on whether the cache has it, which the processor could not predict. */
export function pushToken(start: i32, end: i32): void {
  const length = min(end - start, MAX_TOKEN_BYTES);
  const head = headOf(start, length);
  const hash = hashOfHead(head);
  const line = lineOf(hash);
  setInt(spellingIds.start, count, intAt(line, 4));
  setInt(wordIds.start, count, intAt(line, 5));
  v128.store(waiting.start + waitingCount * WAITING_INTS * 4, i32x4(count, start, length, hash));
  waitingCount += i32(v128.any_true(v128.xor(head, v128.load(line)))) | i32(length > 16);
  count++;
}

export function pushLink(): void {
  setInt(spellingIds.start, count, 0);
  setInt(wordIds.start, count++, 0);
}

export function resolveWaiting(): void {
  const first = waiting.start;
  const end = first + waitingCount * WAITING_INTS * 4;
  // This loop's loads do not depend on one another, so the processor waits for them all at once.
  let sum = 0;
  for (let token = first; token < end; token += WAITING_INTS * 4) {
    sum ^= intAt(spellings.firstTry(intAt(token, 3)), ID);
  }
  touched = sum;
  for (let token = first; token < end; token += WAITING_INTS * 4) {
    const start = intAt(token, 1);
    const length = intAt(token, 2);
    const hash = length > 16 ? hashOf(start, length) : u32(intAt(token, 3));
    const entry = internSpelling(start, length, hash);
    setInt(spellingIds.start, intAt(token, 0), intAt(entry, ID));
    setInt(wordIds.start, intAt(token, 0), intAt(entry, VALUE));
    if (length > 16) continue;
    v128.store(lineOf(hash), headOf(start, length));
    store<i64>(lineOf(hash), load<i64>(entry), 16);
  }
  waitingCount = 0;
}
