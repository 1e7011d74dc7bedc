import { MAX_BODY_BYTES } from '../../shared/api/exchange.ts';
import { MAX_BATCH_TWEETS } from '../../shared/api/schemas/tweet.ts';

/** Every batch makes a new result, so a high rate sends larger batches and not more of them. */
const BATCH_MS = 250;
/** How long a batch waits for tweets that are due and have not arrived. */
const LINGER_MS = 100;
/** A slow call is made up for, but a long silence earns no burst. */
const CATCH_UP_MS = 1000;

/** Room is left for the object that holds the tweets. */
export const MAX_BATCH_BYTES = MAX_BODY_BYTES - 100;

function after(delayMs: number, signal?: AbortSignal): Promise<undefined> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
      resolve(undefined);
    };
    const timer = setTimeout(wake, delayMs);
    signal?.addEventListener('abort', wake);
  });
}

/** Groups tweets, each as JSON, into batches that leave at `perSecond` tweets a second. */
export async function* pacedBatches(
  tweets: AsyncIterator<string>,
  perSecond: number,
  signal: AbortSignal,
): AsyncGenerator<string[]> {
  const msPerTweet = 1000 / perSecond;
  let next = tweets.next();
  let dueMs: number | undefined;

  while (!signal.aborted && !(await next).done) {
    dueMs = Math.max(dueMs ?? performance.now(), performance.now() - CATCH_UP_MS);
    if (dueMs > performance.now()) await after(dueMs - performance.now(), signal);
    if (signal.aborted) return;
    const spanMs = BATCH_MS + Math.max(0, performance.now() - dueMs);
    const size = Math.min(MAX_BATCH_TWEETS, Math.max(1, Math.floor(spanMs / msPerTweet)));

    const batch: string[] = [];
    const late = after(LINGER_MS);
    for (let bytes = 0; batch.length < size;) {
      const item = await Promise.race([next, late]);
      if (!item || item.done) break;
      bytes += Buffer.byteLength(item.value) + 1;
      if (batch.length > 0 && bytes > MAX_BATCH_BYTES) break;
      batch.push(item.value);
      next = tweets.next();
      // It may fail while the batch is being sent. The next round then throws its error.
      next.catch(() => undefined);
    }
    dueMs += batch.length * msPerTweet;
    yield batch;
  }
}
