// The one definition of a word's terms: itself, its character n-grams and its valences.
import { Ints, setInt } from '../memory';
import { pieceHashes, pieceLength, pieceStart, valences, valenceStarts } from './pieces';
import {
  characterWeight,
  isPerTarget,
  longestCharacterGram,
  shortestCharacterGram,
  shortestWordGram,
} from './settings';
import { extendHash, hashString, mixHashes } from './term-hash';

const NEGATED = hashString('<negated>');
const CHARACTERS = hashString('<characters>');
const SPACE: u32 = 0x20;

export const termHashes = new Ints();
/** Floating-point numbers. */
export const termValues = new Ints();
/** 0 for the word, -1 - k for its kth valence, and 16 × start + n for a character n-gram. */
export const termOrigins = new Ints();
let count = 0;

/** Writes a word's terms after the `first` that there are, and returns how many there then are. */
export function addWordTerms(first: i32, word: i32, target: u32): i32 {
  const number = word >> 1;
  const length = pieceLength(number);
  const firstValence = valenceStarts.at(number);
  const valenceCount = (valenceStarts.at(number + 1) - firstValence) / 2;
  const most = first + 2 * (1 + valenceCount + (length + 2) * longestCharacterGram);
  termHashes.reserve(most);
  termValues.reserve(most);
  termOrigins.reserve(most);

  count = first;
  if (shortestWordGram === 1) push(inMood(word, pieceHashes.at(number)), 1, 0);
  if (longestCharacterGram > 0) addCharacters(pieceStart(number), length);
  for (let k = 0; k < valenceCount; k++) {
    const at = firstValence + k * 2;
    push(inMood(word, valences.at(at)), reinterpret<f32>(valences.at(at + 1)), -1 - k);
  }
  for (let at = first, end = count; isPerTarget && at < end; at++) {
    const value = reinterpret<f32>(termValues.at(at));
    push(mixHashes(target, termHashes.at(at)), value, termOrigins.at(at));
  }
  return count;
}

function inMood(word: i32, hash: u32): u32 {
  return word & 1 ? mixHashes(NEGATED, hash) : hash;
}

/** Whether a character opens a placeholder, a hashtag or a mention. */
function isMark(code: u16): bool {
  return code === 0x3c || code === 0x23 || code === 0x40;
}

/** Of the word with a space at each end. */
function addCharacters(text: i32, textLength: i32): void {
  if (textLength < 2 || isMark(load<u16>(text)) || isMark(load<u16>(text, 2))) return;
  const length = textLength + 2;
  let grams = 0;
  for (let n = shortestCharacterGram; n <= longestCharacterGram; n++) {
    grams += max(0, length - n + 1);
  }
  const value = f32(characterWeight / sqrt(f64(grams)));
  for (let start = 0; start + shortestCharacterGram <= length; start++) {
    let hash = CHARACTERS;
    for (let end = start + 1; end <= min(start + longestCharacterGram, length); end++) {
      const isEdge = end === 1 || end === length;
      hash = extendHash(hash, select<u32>(SPACE, load<u16>(text + (end - 2) * 2), isEdge));
      if (end - start < shortestCharacterGram) continue;
      push(mixHashes(hash, CHARACTERS), value, start * 16 + end - start);
    }
  }
}

function push(hash: u32, value: f32, origin: i32): void {
  setInt(termHashes.start, count, hash);
  setInt(termValues.start, count, reinterpret<i32>(value));
  setInt(termOrigins.start, count++, origin);
}
