import type { TextBatch, Tokens } from '../text/text-batch.ts';
import { Tokenizer } from '../text/tokenizer.ts';
import { withRoom } from '../text/with-room.ts';
import type { WordTable } from '../text/word-table.ts';
import type { FeatureSettings } from './feature-settings.ts';
import { PieceTable, Role } from './piece-table.ts';
import { extendHash, hashText, mixHashes } from './term-hash.ts';
import { LEXICONS, valencesOf } from './valences.ts';

export interface TermSink {
  addTerm(hash: number, value: number, name: string): void;
}

const NEGATED = hashText('<negated>');
const CHARACTERS = hashText('<characters>');

/** The one definition of a text's terms, for training and scoring alike. */
export class TermReader {
  /**
   * The words that `read` found, each as twice its piece, plus one if it is negated. A word's terms
   * never vary, so that callers can cache what `readWord` says of it.
   */
  words = new Int32Array(256);
  wordCount = 0;
  /** The hashes of the word n-grams that `read` found, and their names if those are wanted. */
  grams = new Int32Array(1024);
  gramCount = 0;
  readonly gramNames: string[] = [];
  private readonly settings: FeatureSettings;
  private readonly wantsNames: boolean;
  private readonly pieces: PieceTable;
  private columnTokenizer: Tokenizer | undefined;
  private target = '';
  private targetHash = 0;

  /** Names are for people to read, and cost time: without `wantsNames` they may be empty. */
  constructor(settings: FeatureSettings, wantsNames: boolean) {
    this.settings = settings;
    this.wantsNames = wantsNames;
    this.pieces = new PieceTable(settings);
  }

  /** Finds the words and word n-grams of text `i`, and returns its length in words. */
  read(texts: TextBatch, tokens: Tokens, i: number): number {
    const { words, spellings, offsets } = tokens;
    this.wordCount = this.gramCount = 0;
    let length = this.readPieces(this.pieces.read(words, spellings, offsets[i]!, offsets[i + 1]!));
    for (let column = 0; column < this.settings.textColumns.length; column++) {
      length += this.readCell(words, texts.columns[column]?.[i] ?? '');
    }
    if (this.settings.perTarget) this.repeatGramsFor(texts.targets[i]!);
    return length;
  }

  /** Gives `sink` the terms of a word of the text that is being read. */
  readWord(word: number, sink: TermSink): void {
    const { wordGrams, characterGrams, lexiconWeight } = this.settings;
    const piece = word >> 1;
    const isNegated = (word & 1) === 1;
    const text = this.pieces.texts[piece]!;
    const add = (hash: number, value: number, name: string): void => {
      if (isNegated) this.add(mixHashes(NEGATED, hash), value, `not…${name}`, sink);
      else this.add(hash, value, name, sink);
    };
    if (wordGrams[0] === 1) add(this.pieces.hashes[piece]!, 1, text);
    if (characterGrams && /^[^<#@]{2}/.test(text)) this.readCharacters(text, characterGrams, sink);
    if (lexiconWeight === 0) return;
    valencesOf(text)?.forEach((valence, lexicon) => {
      const name = `<${LEXICONS[lexicon]} ${valence > 0 ? 'positive' : 'negative'}>`;
      if (valence !== 0) add(hashText(name), Math.abs(valence) * lexiconWeight, name);
    });
  }

  private readCell(words: WordTable, cell: string): number {
    const tokenizer = (this.columnTokenizer ??= new Tokenizer(words));
    const bytes = Buffer.from(cell);
    tokenizer.reset(words);
    tokenizer.add(bytes, 0, bytes.length);
    return this.readPieces(this.pieces.read(words, tokenizer.spellings, 0, tokenizer.count));
  }

  /** Appends the words of the row of pieces, and leaves in it only those that chain into n-grams. */
  private readPieces(count: number): number {
    const first = this.wordCount;
    this.wordCount += count;
    if (this.wordCount > this.words.length) {
      this.words = withRoom(this.words, this.wordCount);
      // A pair and a triple for each word, and each again for the target.
      this.grams = withRoom(this.grams, this.words.length * 4);
    }
    const { words } = this;
    const { row, roles } = this.pieces;
    const { wordGrams, negationWords } = this.settings;
    let length = 0;
    let toNegate = 0;
    for (let at = 0; at < count; at++) {
      const piece = row[at]!;
      const role = roles[piece]!;
      if (role === Role.clauseEnd) toNegate = 0;
      words[first + at] = piece * 2 + (toNegate > 0 ? 1 : 0);
      if (role === Role.aside) continue;
      toNegate = role === Role.negator ? negationWords : toNegate - 1;
      row[length++] = piece;
    }
    for (let n = Math.max(2, wordGrams[0]); n <= wordGrams[1]; n++) this.readGrams(n, length);
    return length;
  }

  private readGrams(n: number, length: number): void {
    const { row, hashes } = this.pieces;
    const { grams } = this;
    let count = this.gramCount;
    for (let end = n; end <= length; end++) {
      const pair = mixHashes(hashes[row[end - 2]!]!, hashes[row[end - 1]!]!);
      if (this.wantsNames) this.gramNames[count] = this.pieces.phrase(end - n, end);
      grams[count++] = n === 2 ? pair : mixHashes(hashes[row[end - 3]!]!, pair);
    }
    this.gramCount = count;
  }

  private repeatGramsFor(target: string): void {
    if (target !== this.target) {
      this.target = target;
      this.targetHash = hashText(target);
    }
    const { grams, gramNames, gramCount, targetHash } = this;
    for (let at = 0; at < gramCount; at++) {
      grams[gramCount + at] = mixHashes(targetHash, grams[at]!);
      if (this.wantsNames) gramNames[gramCount + at] = `${gramNames[at]} (${target})`;
    }
    this.gramCount *= 2;
  }

  private readCharacters(
    text: string,
    [shortest, longest]: [number, number],
    sink: TermSink,
  ): void {
    const padded = ` ${text} `;
    let count = 0;
    for (let n = shortest; n <= longest; n++) count += Math.max(0, padded.length - n + 1);
    const value = this.settings.characterWeight / Math.sqrt(count);
    for (let start = 0; start + shortest <= padded.length; start++) {
      let hash = CHARACTERS;
      for (let end = start + 1; end <= Math.min(start + longest, padded.length); end++) {
        hash = extendHash(hash, padded.charCodeAt(end - 1));
        if (end - start < shortest) continue;
        const name = this.wantsNames ? `[${padded.slice(start, end)}]` : '';
        this.add(mixHashes(hash, CHARACTERS), value, name, sink);
      }
    }
  }

  private add(hash: number, value: number, name: string, sink: TermSink): void {
    sink.addTerm(hash, value, name);
    if (!this.settings.perTarget) return;
    const targetName = this.wantsNames ? `${name} (${this.target})` : '';
    sink.addTerm(mixHashes(this.targetHash, hash), value, targetName);
  }
}
