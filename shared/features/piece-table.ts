import type { Tokens, WordTable } from '../text/word-table.ts';
import { Cleaner, SOMEONE, STRETCHED } from './cleaning.ts';
import type { FeatureSettings } from './feature-settings.ts';
import { endsClause, isNegator } from './negation.ts';
import type { TermsModule } from './terms-module.ts';
import { valenceTerms } from './valences.ts';

const Role = {
  plain: 0,
  negator: 1,
  clauseEnd: 2,
  /** A remark on the piece before it: a term, but no link in a chain of words. */
  aside: 3,
  someone: 4,
  /** An initial or a possessive, which belongs to a name that it follows. */
  nameTail: 5,
  /** It ends a clause, unless it ends an initial. */
  fullStop: 6,
} as const;

const NAME_TAIL = /^(?:[djhrsw]|'s?)$/;

/** Cleans each spelling once, and tells the module its pieces and their roles. */
export class PieceTable {
  private readonly settings: FeatureSettings;
  private readonly module: TermsModule;
  private readonly cleaner: Cleaner;
  private words: WordTable | undefined;

  constructor(settings: FeatureSettings, module: TermsModule) {
    this.settings = settings;
    this.module = module;
    this.cleaner = new Cleaner(settings);
  }

  /** Hands over the tokens of cells `first` up to `end`. */
  load({ words, spellings, offsets }: Tokens, first: number, end: number): void {
    const { module, cleaner } = this;
    const { exports } = module;
    if (words !== this.words) exports.forgetSpellings();
    this.words = words;
    const tokens = spellings.subarray(offsets[first], offsets[end]);
    module.ints(exports.tokenRoom(tokens.length, words.spellingCount), tokens.length).set(tokens);
    module.list('cellOffsets', end - first + 1).set(offsets.subarray(first, end + 1));
    exports.findLists();
    for (let id = exports.openNextList(); id >= 0; id = exports.openNextList()) {
      const kind = words.kind(words.wordOf(id));
      for (const text of cleaner.piecesOfKind(kind) ?? cleaner.pieces(words.spelling(id), kind)) {
        exports.addPiece(this.intern(text));
      }
    }
  }

  private intern(text: string): number {
    const { module } = this;
    module.writeText(text);
    const known = module.exports.findPiece(text.length);
    if (known >= 0) return known;
    const piece = module.exports.definePiece(this.roleOf(text));
    for (const { name, value } of valenceTerms(text, this.settings.lexiconWeight)) {
      module.exports.addValence(module.hashOf(name), value);
    }
    return piece;
  }

  private roleOf(text: string): number {
    const { hashtags, maskNames } = this.settings;
    if (text === SOMEONE) return Role.someone;
    if (text === '.') return Role.fullStop;
    if (text === STRETCHED || (hashtags === 'both' && /^#[^#]/.test(text))) return Role.aside;
    if (maskNames && NAME_TAIL.test(text)) return Role.nameTail;
    if (isNegator(text)) return Role.negator;
    return endsClause(text) ? Role.clauseEnd : Role.plain;
  }
}
