/** Enough requests at once to hide a store's latency, and few enough to bound memory. */
const AT_ONCE = 16;

/** `work` on each item, a few at a time, yielded in the items' order. */
export async function* eachConcurrently<T, R>(
  items: readonly T[],
  work: (item: T) => Promise<R>,
): AsyncGenerator<R> {
  for (let start = 0; start < items.length; start += AT_ONCE) {
    yield* await Promise.all(items.slice(start, start + AT_ONCE).map((item) => work(item)));
  }
}

export async function mapConcurrently<T, R>(
  items: readonly T[],
  work: (item: T) => Promise<R>,
): Promise<R[]> {
  const results: R[] = [];
  for await (const result of eachConcurrently(items, work)) results.push(result);
  return results;
}
