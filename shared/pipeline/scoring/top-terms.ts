import { LABELS } from '../../models/model.ts';
import type { Highlights } from '../../result/result.ts';
import { isStopWord } from '../../text/stop-words.ts';
import type { TextBatch } from '../../text/text-batch.ts';
import { withRoom } from '../../text/with-room.ts';
import type { WordTable } from '../../text/word-table.ts';
import { mergeTerms, TERMS_KEPT, type Terms } from '../sums/highlights.ts';

const TERM = /^#?\p{L}[\p{L}\p{M}\p{N}_']{2,39}$/u;
const MANY_WORDS = 5000;
const FILLER = new Set(['amp', 'via']);

/** The ids of the words of one target's tweets of one label, each once a tweet. */
interface WordList {
  ids: Int32Array;
  length: number;
}

// Scratch space by word id, shared by every counter of the thread: neither is held across an await.
let lastSeen = new Int32Array(0);
let counts = new Int32Array(0);
let serial = 0;

function fitScratch(words: WordTable): void {
  if (lastSeen.length >= words.size && serial < 1 << 30) return;
  lastSeen = new Int32Array(words.size * 2);
  counts = new Int32Array(words.size * 2);
  serial = 0;
}

/**
 * Counts the tweets in which each word occurs, by target and label. While scoring it only appends
 * word ids to lists, which is far cheaper than a look-up for every word; they are counted, and the
 * frequent ones decoded, once a shard.
 */
export class TopTerms {
  readonly #lists = new Map<string, WordList[]>();
  #words: WordTable | undefined;
  #counted: Highlights['terms'] = [];

  add(texts: TextBatch, labels: Uint8Array): void {
    const { ids, offsets, words } = texts.tokens();
    if (words !== this.#words) this.#countLists();
    this.#words = words;
    fitScratch(words);
    const seen = lastSeen;
    for (let text = 0; text < texts.count; text++) {
      const start = offsets[text]!;
      const end = offsets[text + 1]!;
      const list = this.#listWithRoom(texts.targets[text]!, labels[text]!, end - start);
      const out = list.ids;
      const tweet = ++serial;
      let length = list.length;
      for (let at = start; at < end; at++) {
        const id = ids[at]!;
        if (seen[id] === tweet) continue;
        seen[id] = tweet;
        out[length++] = id;
      }
      list.length = length;
    }
  }

  terms(): Highlights['terms'] {
    this.#countLists();
    return this.#counted;
  }

  #listWithRoom(target: string, label: number, room: number): WordList {
    let lists = this.#lists.get(target);
    if (!lists) {
      lists = LABELS.map(() => ({ ids: new Int32Array(0), length: 0 }));
      this.#lists.set(target, lists);
    }
    const list = lists[label]!;
    list.ids = withRoom(list.ids, list.length + room);
    return list;
  }

  #countLists(): void {
    const words = this.#words;
    if (!words) return;
    const fresh = [...this.#lists].flatMap(([target, lists]) =>
      lists.map((list, label) => ({ target, label: LABELS[label]!, terms: topTerms(list, words) })),
    );
    this.#counted = this.#counted.length > 0 ? mergeTerms(this.#counted, fresh) : fresh;
    this.#lists.clear();
  }
}

function topTerms({ ids, length }: WordList, words: WordTable): Terms {
  fitScratch(words);
  const tweets = counts;
  // The distinct ids are gathered at the front of the list, which has been read that far.
  let distinct = 0;
  for (let at = 0; at < length; at++) {
    const id = ids[at]!;
    if (tweets[id]!++ === 0) ids[distinct++] = id;
  }
  // One number holds count and id, so that the native sort, without a comparator, ranks them. Most
  // words are rare, and need no ranking when there are others enough.
  const fewest = distinct > MANY_WORDS ? Math.ceil(length / (MANY_WORDS * 4)) : 1;
  const ranks = new Float64Array(distinct);
  let kept = 0;
  for (let at = 0; at < distinct; at++) {
    const id = ids[at]!;
    if (tweets[id]! >= fewest) ranks[kept++] = tweets[id]! * 2 ** 26 + id;
    tweets[id] = 0;
  }
  const ranked = ranks.subarray(0, kept).sort();
  const terms: Terms = [];
  for (let at = kept - 1; at >= 0 && terms.length < TERMS_KEPT; at--) {
    const word = words.word(ranked[at]! % 2 ** 26);
    if (!TERM.test(word) || isStopWord(word) || FILLER.has(word)) continue;
    terms.push([word, Math.floor(ranked[at]! / 2 ** 26)]);
  }
  return terms;
}
