import { withRoom } from '../text/with-room.ts';
import type { FeatureSettings } from './feature-settings.ts';
import type { PieceTable } from './piece-table.ts';
import { extendHash, hashText, mixHashes } from './term-hash.ts';
import { LEXICONS, valencesOf } from './valences.ts';

const NEGATED = hashText('<negated>');
const CHARACTERS = hashText('<characters>');
const SPACE = 0x20;

/** The one definition of a word's terms: itself, its character n-grams and its valences. */
export class WordTerms {
  /** The terms of the words that have been added since `count` was last set to 0. */
  count = 0;
  hashes = new Int32Array(256);
  values = new Float32Array(256);
  /** For people to read. They cost time, so they are there only if they are wanted. */
  readonly names: string[] | undefined;
  private readonly settings: FeatureSettings;
  private readonly pieces: PieceTable;

  constructor(settings: FeatureSettings, pieces: PieceTable, wantsNames: boolean) {
    this.settings = settings;
    this.pieces = pieces;
    this.names = wantsNames ? [] : undefined;
  }

  /** `word` is as in `TermReader.words`. */
  add(word: number, target: string): void {
    const { wordGrams, characterGrams, lexiconWeight, perTarget } = this.settings;
    const first = this.count;
    const isNegated = (word & 1) === 1;
    const text = this.pieces.texts[word >> 1]!;
    if (wordGrams[0] === 1) this.addNamed(this.pieces.hashes[word >> 1]!, 1, text, isNegated);
    if (characterGrams && /^[^<#@]{2}/.test(text)) this.addCharacters(text, characterGrams);
    const valences = lexiconWeight === 0 ? undefined : valencesOf(text);
    valences?.forEach((valence, lexicon) => {
      if (valence === 0) return;
      const name = `<${LEXICONS[lexicon]} ${valence > 0 ? 'positive' : 'negative'}>`;
      this.addNamed(hashText(name), Math.abs(valence) * lexiconWeight, name, isNegated);
    });
    if (perTarget) this.repeat(first, target);
  }

  private addNamed(hash: number, value: number, name: string, isNegated: boolean): void {
    if (this.names) this.names[this.count] = isNegated ? `not…${name}` : name;
    this.push(isNegated ? mixHashes(NEGATED, hash) : hash, value);
  }

  /** Of the word with a space at each end. */
  private addCharacters(text: string, [shortest, longest]: [number, number]): void {
    const length = text.length + 2;
    let count = 0;
    for (let n = shortest; n <= longest; n++) count += Math.max(0, length - n + 1);
    const value = this.settings.characterWeight / Math.sqrt(count);
    for (let start = 0; start + shortest <= length; start++) {
      let hash = CHARACTERS;
      for (let end = start + 1; end <= Math.min(start + longest, length); end++) {
        hash = extendHash(hash, end === 1 || end === length ? SPACE : text.charCodeAt(end - 2));
        if (end - start < shortest) continue;
        if (this.names) this.names[this.count] = `[${` ${text} `.slice(start, end)}]`;
        this.push(mixHashes(hash, CHARACTERS), value);
      }
    }
  }

  private repeat(first: number, target: string): void {
    const targetHash = hashText(target);
    for (let at = first, end = this.count; at < end; at++) {
      if (this.names) this.names[this.count] = `${this.names[at]} (${target})`;
      this.push(mixHashes(targetHash, this.hashes[at]!), this.values[at]!);
    }
  }

  private push(hash: number, value: number): void {
    if (this.count === this.hashes.length) {
      this.hashes = withRoom(this.hashes, this.count + 1);
      this.values = withRoom(this.values, this.count + 1);
    }
    this.hashes[this.count] = hash;
    this.values[this.count++] = value;
  }
}
