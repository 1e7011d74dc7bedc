import type { Figures } from './textblob-figures.ts';

/** All that TextBlob's rules ask about a word. */
export interface Entry {
  role: 'scored' | 'emoticon' | 'exclamation' | 'other';
  polarity: number;
  /** The factor that an adverb applies to the next scored word. */
  intensity: number;
  adverb: 'none' | 'plain' | 'ly';
  negates: boolean;
  /** In code points. Negations reach over words of one, and adverbs over words of two. */
  length: number;
}

const NEGATIONS = ['no', 'not', 'never'];
/** From this length on, the rules treat all words alike. */
const LONG_WORD = 3;
const UNLISTED = Array.from({ length: LONG_WORD + 1 }, (_, length) => entryOf('x'.repeat(length)));
const ASCII = 0x80;

/**
 * Finds an ASCII word by walking a trie with its bytes. Most words are not in the lexicon, and
 * leave the trie after three or four.
 */
export class Lexicon {
  readonly #entries: Map<string, Entry>;
  /** A byte's column in `#children`, the same for both cases; 0 if no word holds it. */
  readonly #columns = new Uint8Array(ASCII);
  readonly #width: number;
  readonly #children: Uint16Array;
  readonly #entryByNode: (Entry | undefined)[] = [undefined];

  constructor(figures: Figures) {
    this.#entries = entriesOf(figures);
    const words = [...this.#entries.keys()].filter((word) => /^[!-~]+$/.test(word));
    const letters = words.join('');
    let width = 1;
    for (const letter of new Set(letters)) {
      this.#columns[letter.charCodeAt(0)] = width;
      this.#columns[letter.toUpperCase().charCodeAt(0)] = width++;
    }
    this.#width = width;
    this.#children = new Uint16Array((letters.length + 1) * width);
    for (const word of words) this.#insert(word);
  }

  entryOfWord(word: string): Entry {
    const lowerCase = word.toLowerCase();
    return this.#entries.get(lowerCase) ?? unlisted(Array.from(lowerCase).length);
  }

  entryAt(bytes: Buffer, start: number, end: number): Entry {
    let node = 0;
    let at = start;
    for (; at < end && bytes[at]! < ASCII; at++) {
      node = this.#children[node * this.#width + this.#columns[bytes[at]!]!]!;
      if (node === 0) break;
    }
    if (at === end) return this.#entryByNode[node] ?? unlisted(end - start);
    // Lower case and length are plain to see in ASCII only.
    const lengthEnd = Math.min(end, start + LONG_WORD);
    while (at < lengthEnd && bytes[at]! < ASCII) at++;
    return at === end || bytes[at]! < ASCII
      ? unlisted(end - start)
      : this.entryOfWord(bytes.toString('utf8', start, end));
  }

  #insert(word: string): void {
    let node = 0;
    for (let at = 0; at < word.length; at++) {
      const slot = node * this.#width + this.#columns[word.charCodeAt(at)]!;
      node = this.#children[slot] ||= this.#entryByNode.push(undefined) - 1;
    }
    this.#entryByNode[node] = this.#entries.get(word);
  }
}

function unlisted(length: number): Entry {
  return UNLISTED[Math.min(length, LONG_WORD)]!;
}

function entryOf(word: string, role: Entry['role'] = 'other', polarity = 0): Entry {
  const negates = NEGATIONS.includes(word);
  return { role, polarity, intensity: 1, adverb: 'none', negates, length: word.length };
}

function entriesOf({ words, emoticons }: Figures): Map<string, Entry> {
  const entries = new Map(NEGATIONS.map((word) => [word, entryOf(word)]));
  entries.set('!', entryOf('!', 'exclamation'));
  // The mark of sarcasm has no polarity, but it counts towards the mean.
  entries.set('(!)', entryOf('(!)', 'emoticon'));
  for (const [emoticon, polarity] of emoticons) {
    // TextBlob looks for no emoticon in a word of letters alone, and so misses its own "xD".
    if (/^[a-z]+$/i.test(emoticon)) continue;
    entries.set(emoticon.toLowerCase(), entryOf(emoticon, 'emoticon', polarity));
  }
  for (const [word, polarity, intensity, isAdverb] of words) {
    const entry = entryOf(word, 'scored', polarity);
    entry.intensity = intensity;
    if (isAdverb) entry.adverb = word.endsWith('ly') ? 'ly' : 'plain';
    entries.set(word, entry);
  }
  return entries;
}
