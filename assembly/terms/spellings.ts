// A block's tokens, and the pieces of every spelling that has been met.
import { intAt, Ints, setInt } from '../memory';

/** By spelling: where its list is, or 0. A list is its length, then its pieces. */
const listStarts = new Ints();
const lists = new Ints();
let listsEnd = 1;
let openList = 0;
let spellingCount = 0;

/** The block's spellings, and where the list of each is. */
const tokens = new Ints();
const tokenLists = new Ints();
let tokenCount = 0;
let nextToken = 0;

/** What `expand` writes. */
export const row = new Ints();

export function forgetSpellings(): void {
  memory.fill(listStarts.start, 0, spellingCount * 4);
  listsEnd = 1;
}

export function tokenRoom(count: i32, spellings: i32): i32 {
  tokenCount = count;
  spellingCount = spellings;
  listStarts.reserve(spellings);
  tokenLists.reserve(count);
  return tokens.reserve(count);
}

/** In a loop with no branch, so that its waits for memory overlap. */
export function findLists(): void {
  const from = tokens.start;
  const to = tokenLists.start;
  const starts = listStarts.start;
  for (let at = 0, end = tokenCount; at < end; at++) setInt(to, at, intAt(starts, intAt(from, at)));
  nextToken = 0;
}

/** The block's next spelling that has no list, or -1. `addPiece` then fills one for it. */
export function openNextList(): i32 {
  const found = tokenLists.start;
  for (let at = nextToken, end = tokenCount; at < end; at++) {
    if (intAt(found, at) !== 0) continue;
    const spelling = tokens.at(at);
    const known = listStarts.at(spelling);
    setInt(found, at, known || listsEnd);
    if (known !== 0) continue;
    openList = listsEnd++;
    lists.put(openList, 0);
    listStarts.put(spelling, openList);
    nextToken = at + 1;
    return spelling;
  }
  return -1;
}

export function addPiece(piece: i32): void {
  lists.put(listsEnd++, piece);
  lists.put(openList, listsEnd - openList - 1);
}

/** Also brings the lists into the cache. */
export function countPieces(): i32 {
  const found = tokenLists.start;
  const all = lists.start;
  let count = 0;
  for (let at = 0, end = tokenCount; at < end; at++) count += intAt(all, intAt(found, at));
  return count;
}

/** Writes the pieces of some tokens to `row`, four at a time, and returns how many they are. */
export function expand(from: i32, to: i32): i32 {
  const found = tokenLists.start;
  const all = lists.start;
  const out = row.start;
  let count = 0;
  for (let token = from; token < to; token++) {
    const list = all + intAt(found, token) * 4;
    const length = intAt(list, 0);
    let done = 0;
    do {
      v128.store(out + (count + done) * 4, v128.load(list + done * 4, 4));
      done += 4;
    } while (done < length);
    count += length;
  }
  return count;
}
