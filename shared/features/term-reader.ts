import type { TextBatch, Tokens } from '../text/text-batch.ts';
import { Tokenizer } from '../text/tokenizer.ts';
import type { WordTable } from '../text/word-table.ts';
import type { FeatureSettings } from './feature-settings.ts';
import { PieceTable, Role } from './piece-table.ts';
import { extendHash, hashText, mixHashes } from './term-hash.ts';
import { LEXICONS, valencesOf } from './valences.ts';

export interface TermSink {
  /** Whether `addTerm` is to be given names, which cost time. */
  readonly wantsNames: boolean;
  /** `name` is for people to read. */
  addTerm(hash: number, value: number, name: string): void;
}

/** A word's terms never vary, so a sink is given the word, and may cache what `readWord` says. */
export interface TextSink extends TermSink {
  /** `word` is twice a piece's id, plus one if it is negated. */
  addWord(word: number): void;
}

const NEGATED = hashText('<negated>');
const CHARACTERS = hashText('<characters>');

/** The one definition of a text's terms, for training and scoring alike. */
export class TermReader {
  private readonly settings: FeatureSettings;
  private readonly pieces: PieceTable;
  private columnTokenizer: Tokenizer | undefined;
  private target = '';
  private targetHash = 0;

  constructor(settings: FeatureSettings) {
    this.settings = settings;
    this.pieces = new PieceTable(settings);
  }

  /** Gives `sink` the words and word n-grams of text `i`, and returns its length in words. */
  read(texts: TextBatch, tokens: Tokens, i: number, sink: TextSink): number {
    const { words, spellings, offsets } = tokens;
    if (this.settings.perTarget && texts.targets[i] !== this.target) {
      this.target = texts.targets[i]!;
      this.targetHash = hashText(this.target);
    }
    let length = this.readPieces(
      this.pieces.read(words, spellings, offsets[i]!, offsets[i + 1]!),
      sink,
    );
    for (let column = 0; column < this.settings.textColumns.length; column++) {
      length += this.readCell(words, texts.columns[column]?.[i] ?? '', sink);
    }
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

  private readCell(words: WordTable, cell: string, sink: TextSink): number {
    const tokenizer = (this.columnTokenizer ??= new Tokenizer(words));
    const bytes = Buffer.from(cell);
    tokenizer.reset(words);
    tokenizer.add(bytes, 0, bytes.length);
    return this.readPieces(this.pieces.read(words, tokenizer.spellings, 0, tokenizer.count), sink);
  }

  private readPieces(count: number, sink: TextSink): number {
    const { row, roles, hashes, texts } = this.pieces;
    const { wordGrams, negationWords } = this.settings;
    const hasPairs = wordGrams[0] <= 2 && wordGrams[1] >= 2;
    const hasTriples = wordGrams[1] === 3;
    const { wantsNames } = sink;
    let [length, toNegate, last, beforeLast] = [0, 0, -1, -1];
    for (let at = 0; at < count; at++) {
      const piece = row[at]!;
      const role = roles[piece]!;
      if (role === Role.clauseEnd) toNegate = 0;
      sink.addWord(piece * 2 + (toNegate > 0 ? 1 : 0));
      if (role === Role.aside) continue;
      toNegate = role === Role.negator ? negationWords : toNegate - 1;
      if (last >= 0) {
        const pair = mixHashes(hashes[last]!, hashes[piece]!);
        const name = wantsNames ? `${texts[last]} ${texts[piece]}` : '';
        if (hasPairs) this.add(pair, 1, name, sink);
        if (hasTriples && beforeLast >= 0) {
          const longName = wantsNames ? `${texts[beforeLast]} ${name}` : '';
          this.add(mixHashes(hashes[beforeLast]!, pair), 1, longName, sink);
        }
      }
      beforeLast = last;
      last = piece;
      length++;
    }
    return length;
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
        const name = sink.wantsNames ? `[${padded.slice(start, end)}]` : '';
        this.add(mixHashes(hash, CHARACTERS), value, name, sink);
      }
    }
  }

  private add(hash: number, value: number, name: string, sink: TermSink): void {
    sink.addTerm(hash, value, name);
    if (!this.settings.perTarget) return;
    const targetName = sink.wantsNames ? `${name} (${this.target})` : '';
    sink.addTerm(mixHashes(this.targetHash, hash), value, targetName);
  }
}
