// Terms as people would read them. Only training wants these, and only once for each term.
import type { TermsModule } from './terms-module.ts';
import { valenceTerms } from './valences.ts';

/** One of the n-grams of the block that the module has just read. */
export function gramName(module: TermsModule, gram: number, target: string): string {
  const origin = module.list('gramOrigins', gram + 1)[gram]!;
  const pieces = module.list('chain', origin >> 3).subarray(-(origin & 3));
  const phrase = Array.from(pieces, (number) => module.pieceText(number)).join(' ');
  return origin & 4 ? `${phrase} (${target})` : phrase;
}

/** One of the terms that the module has just listed for `word`. */
export function wordTermName(module: TermsModule, word: number, term: number): string {
  const origin = module.list('termOrigins', term + 1)[term]!;
  const text = module.pieceText(word >> 1);
  if (origin > 0) return `[${` ${text} `.slice(origin >> 4, (origin >> 4) + (origin & 15))}]`;
  const name = origin === 0 ? text : valenceTerms(text, 1)[-1 - origin]!.name;
  return word & 1 ? `not…${name}` : name;
}
