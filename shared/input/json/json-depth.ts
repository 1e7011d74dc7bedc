import { BACKSLASH, LF, QUOTE } from '../ascii.ts';

export const OPEN_LIST = 0x5b;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_LIST = 0x5d;
const CLOSE_OBJECT = 0x7d;

/** Follows the brackets of JSON that arrives in pieces, without parsing it. */
export class JsonDepth {
  depth = 0;
  deepest = 0;
  #isInString = false;
  #isEscaped = false;

  get isInValue(): boolean {
    return this.depth > 0 || this.#isInString;
  }

  /** Reads on in a list, object or string, and returns the offset past its end, or -1 at `end`. */
  skipValue(bytes: Buffer, start: number, end: number): number {
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (this.#isInString) {
        // No string has a raw line break, so a lost quote does no harm beyond its line.
        if (this.#isEscaped) this.#isEscaped = false;
        else if (byte === BACKSLASH) this.#isEscaped = true;
        else if (byte === QUOTE || byte === LF) this.#isInString = false;
      } else if (byte === QUOTE) {
        this.#isInString = true;
      } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
        this.deepest = Math.max(this.deepest, ++this.depth);
      } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
        this.depth--;
      }
      if (!this.isInValue) return at + 1;
    }
    return -1;
  }
}
