import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteTable } from '../../shared/text/byte-table.ts';

test('numbers strings as a Map would, wherever they lie in a buffer', () => {
  // Few letters, so that strings often share a head and differ in length or tail alone.
  const text = fc.string({ unit: fc.constantFrom('a', 'A', '\0', 'é'), maxLength: 14 });
  const padding = fc.string({ maxLength: 9 });
  fc.assert(
    fc.property(fc.array(fc.tuple(padding, text, padding), { maxLength: 200 }), (entries) => {
      const table = new ByteTable();
      const expected = new Map<string, number>();
      for (const [before, text, after] of [...entries, ...entries]) {
        if (!expected.has(text)) expected.set(text, expected.size);
        const end = before.length + Buffer.byteLength(text);
        const id = table.intern(Buffer.from(before + text + after), before.length, end);
        expect([id, table.text(id)]).toEqual([expected.get(text), text]);
      }
    }),
  );
});

test('keeps every id as it grows', () => {
  const table = new ByteTable();
  const texts = Array.from({ length: 20_000 }, (_, i) =>
    Buffer.from(`${'long '.repeat(i % 4)}${i}`),
  );
  const internAll = (): number[] => texts.map((bytes) => table.intern(bytes, 0, bytes.length));
  expect(internAll()).toEqual([...texts.keys()]);
  expect(internAll()).toEqual([...texts.keys()]);
});
