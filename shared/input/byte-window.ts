import { BLOCK_BYTES, type ByteFile } from './byte-file.ts';

/** A view that slides forward over a source, which is how a source of any size fits in memory. */
export interface ByteWindow {
  /** Valid until the next slide. */
  bytes: Buffer;
  /** Where `bytes` starts in the source. */
  offset: number;
  isLast: boolean;
  /** Whether offsets are those of the original file, so that a shard can be a range of it. */
  isOriginal: boolean;
  /** Drops what is before offset `from`, and adds at least a block, or all that is left. */
  slide(from: number): Promise<void>;
}

/** Reads again the little that it keeps, which is cheaper than joining it to the next block. */
export async function fileWindow(file: ByteFile): Promise<ByteWindow> {
  const window: ByteWindow = {
    bytes: Buffer.alloc(0),
    offset: 0,
    isLast: false,
    isOriginal: true,
    async slide(from) {
      const end = Math.min(window.offset + window.bytes.length + BLOCK_BYTES, file.size);
      window.bytes = await file.read(from, end);
      window.offset = from;
      window.isLast = end === file.size;
    },
  };
  await window.slide(0);
  return window;
}

/** Copies blocks into one buffer that it reuses, since fresh pages cost more than the copying. */
export async function streamWindow(blocks: AsyncIterable<Buffer>): Promise<ByteWindow> {
  const iterator = blocks[Symbol.asyncIterator]();
  let store = Buffer.alloc(0);
  let unread: Buffer = store;
  const window: ByteWindow = {
    bytes: store,
    offset: 0,
    isLast: false,
    isOriginal: false,
    async slide(from) {
      const kept = window.bytes.subarray(from - window.offset);
      // Always a block exactly, so that a sample does not depend on how the stream was cut up.
      const size = kept.length + BLOCK_BYTES;
      if (size > store.length) store = Buffer.allocUnsafeSlow(size * 2);
      const isInPlace = kept.buffer === store.buffer && kept.byteOffset === 0;
      let filled = isInPlace ? kept.length : kept.copy(store);
      while (filled < size && !window.isLast) {
        const copied = unread.copy(store, filled, 0, size - filled);
        filled += copied;
        unread = unread.subarray(copied);
        if (unread.length > 0) continue;
        const next = await iterator.next();
        if (next.done) window.isLast = true;
        else unread = next.value;
      }
      window.bytes = store.subarray(0, filled);
      window.offset = from;
    },
  };
  await window.slide(0);
  return window;
}

/** The rest of the source from offset `from`, for a reader that takes the window over. */
export async function* windowBlocks(window: ByteWindow, from = 0): AsyncGenerator<Buffer> {
  yield window.bytes.subarray(from - window.offset);
  while (!window.isLast) {
    await window.slide(window.offset + window.bytes.length);
    yield window.bytes;
  }
}

/** The window up to its last `terminator`, or all of it at the end of the source. */
export function wholeLines({ bytes, isLast }: ByteWindow, terminator: number): Buffer {
  return isLast ? bytes : bytes.subarray(0, bytes.lastIndexOf(terminator) + 1);
}
