import { BATCH_ROWS } from '../shared/input/read-rows.ts';

/** Windows tools write UTF-16, and say so in the first two bytes. */
function decoderFor(head: Buffer): TextDecoder {
  if (head[0] === 0xff && head[1] === 0xfe) return new TextDecoder('utf-16le');
  return new TextDecoder(head[0] === 0xfe && head[1] === 0xff ? 'utf-16be' : 'utf-8');
}

/**
 * The lines of a stream, in batches, each line as soon as its end has come. Only LF and CRLF end a
 * line, as for `wc` and `paste`: readline would also cut at the bare CR that some tweets hold.
 */
export async function* lineBatches(input: AsyncIterable<Buffer>): AsyncGenerator<string[]> {
  let decoder: TextDecoder | undefined;
  let unfinished = '';
  for await (const chunk of input) {
    decoder ??= decoderFor(chunk);
    const lines = decoder.decode(chunk, { stream: true }).split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop()!;
    for (let start = 0; start < lines.length; start += BATCH_ROWS) {
      yield lines.slice(start, start + BATCH_ROWS).map((line) => line.replace(/\r$/, ''));
    }
  }
  unfinished += decoder?.decode() ?? '';
  if (unfinished !== '') yield [unfinished];
}
