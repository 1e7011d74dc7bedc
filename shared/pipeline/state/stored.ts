import { InputError } from '../../errors.ts';
import type { Blobs, Item, Table } from '../stores.ts';

/** Of every item and working blob that the stages write. */
const FORMAT_VERSION = 1;

interface Envelope<T> {
  formatVersion: number;
  data: T;
}

export function wrap<T>(data: T): Envelope<T> {
  return { formatVersion: FORMAT_VERSION, data };
}

/** Only the stages write these, so the version vouches for the shape. */
export function unwrap<T>(value: unknown): T {
  const { formatVersion, data } = value as Envelope<T>;
  if (formatVersion === FORMAT_VERSION) return data;
  throw new InputError(
    `This study is stored in format ${formatVersion}, which this Moodmap cannot read. Upgrade Moodmap.`,
  );
}

export async function getItem<T>(
  table: Table,
  partition: string,
  key: string,
): Promise<T | undefined> {
  const item = await table.get(partition, key);
  return item && unwrap<T>(item.value);
}

/**
 * Reads an item, changes it and writes it back, starting again if another writer came between.
 * `change` returns undefined to leave it as it is. Returns the item as it then stands.
 */
export async function updateItem<T>(
  table: Table,
  partition: string,
  key: string,
  change: (current: T | undefined, revision: number) => Promise<T | undefined> | T | undefined,
): Promise<T | undefined> {
  for (;;) {
    const item = await table.get(partition, key);
    const current = item && unwrap<T>(item.value);
    const revision = item?.revision ?? 0;
    const next = await change(current, revision);
    if (next === undefined) return current;
    if (await table.put(partition, key, wrap(next), revision)) return next;
  }
}

export async function* listItems(
  table: Table,
  partition: string,
  prefix: string,
): AsyncGenerator<Item> {
  let after: string | undefined;
  do {
    const page = await table.page(partition, prefix, { after });
    yield* page.items;
    after = page.next;
  } while (after !== undefined);
}

export async function putBlob(blobs: Blobs, key: string, data: unknown): Promise<void> {
  await blobs.put(key, Buffer.from(JSON.stringify(wrap(data))));
}

/** A blob that an item points to is missing only when newer work has replaced it: try again. */
export async function getBlob<T>(blobs: Blobs, key: string): Promise<T> {
  const bytes = await blobs.get(key);
  if (!bytes) throw new Superseded(key);
  return unwrap<T>(JSON.parse(bytes.toString()));
}

/** What was being read has been replaced or deleted meanwhile. A passing fault. */
export class Superseded extends Error {
  override name = 'Superseded';

  constructor(key: string) {
    super(`${key} was replaced or deleted while it was being read`);
  }
}

const REREADS = 5;

/** Starts `read` again at once when newer work overtakes it, rather than waiting for a redelivery. */
export async function rereading<T>(read: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof Superseded) || attempt === REREADS) throw error;
    }
  }
}
