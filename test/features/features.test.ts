import { describe, expect, test } from 'vitest';
import type * as z from 'zod';
import { featureSettingsSchema } from '../../shared/features/feature-settings.ts';
import { fitFeatures, transform } from '../../shared/features/fit-features.ts';
import { TermCounter } from '../../shared/features/term-counter.ts';
import { TextBatch } from '../../shared/text/text-batch.ts';

type Settings = z.input<typeof featureSettingsSchema>;

interface Extras {
  targets?: string[];
  columns?: string[][];
  labels?: number[];
  /** How many of the texts to fit on. */
  fitted?: number;
}

/** Each text's values by feature name. */
function rowsOf(texts: string[], given: Settings, extras: Extras = {}): Record<string, number>[] {
  const settings = featureSettingsSchema.parse(given);
  const counter = new TermCounter(settings);
  counter.add(TextBatch.of(texts, extras));
  const counts = counter.finish();
  const rows = Int32Array.from(texts.keys());
  const labels = Uint8Array.from(rows, (row) => extras.labels?.[row] ?? 0);
  const features = fitFeatures(counts, settings, rows.subarray(0, extras.fitted), labels);
  const { offsets, indices, values } = transform(features, counts, rows);
  return texts.map((_, row) =>
    Object.fromEntries(
      Array.from(indices.subarray(offsets[row], offsets[row + 1]), (feature, at) => [
        counter.featureName(features, feature),
        Number(values[offsets[row]! + at]!.toFixed(3)),
      ]),
    ),
  );
}

describe('terms', () => {
  const tweet = 'RT @Ann: 2 votes! #GoVote 😀 http://t.co/x';
  const drop = 'drop';
  const maskNames = { anywhere: ['trump', 'donald'], whole: ['ted'] };

  test.each<[Settings, string, string]>([
    [{}, tweet, 'rt|<someone>|:|2|votes|!|#govote|😀|<link>'],
    [{ mentions: 'keep', numbers: 'mask' }, '@Ann 2', '@ann|<number>'],
    [
      {
        links: drop,
        mentions: drop,
        hashtags: drop,
        retweetMarks: drop,
        emoji: drop,
        punctuation: drop,
        numbers: drop,
      },
      tweet,
      'votes',
    ],
    [
      { hashtags: 'split' },
      '#NotMyPresident #GOPDebate16 #vote_blue',
      'not|my|president|gop|debate|16|vote|blue',
    ],
    [
      { hashtags: 'both', wordGrams: [1, 2] },
      '#GoVote now',
      'go|vote|go vote|#govote|now|vote now',
    ],
    [{ stopWords: drop, stems: true }, 'The voters are running', 'voter|run'],
    [{ wordGrams: [2, 3] }, 'a b c', 'a b|b c|a b c'],
    [{ characterGrams: [3, 4] }, 'ok', 'ok|[ ok]|[ ok ]|[ok ]'],
    [
      { foldSpelling: true },
      "Sooooo goood looove it's don’t!!!!",
      'soo|good|love|<stretched>|its|dont|!!',
    ],
    [{ negationWords: 2 }, "isn't a good one, no. fine", "isn't|not…a|not…good|one|,|no|.|fine"],
    [{ negationWords: 1, stopWords: drop }, 'not the best', 'not|not…best'],
    [
      { maskNames, wordGrams: [2, 2] },
      "Donald J. Trump's wasted Ted",
      '<someone> wasted|wasted <someone>',
    ],
    [{ maskNames, hashtags: 'split' }, '#dumptrumpplan', 'dump|<someone>|plan'],
    [{ maskNames, mentions: 'keep' }, '#DumpTrump @TrumpFan', '#dump<someone>|@<someone>fan'],
    [
      { lexiconWeight: 1 },
      'abandon',
      'abandon|<afinn negative>|<vader negative>|<inferred negative>',
    ],
  ])('%j reads %s', (settings, text, terms) => {
    expect(Object.keys(rowsOf([text], settings)[0]!).sort()).toEqual(terms.split('|').sort());
  });

  test('are counted again for each target, however many there are', () => {
    const targets = Array.from({ length: 12 }, (_, i) => `t${i}`);
    expect(
      rowsOf(
        targets.map(() => 'yes'),
        { perTarget: true },
        { targets },
      ),
    ).toEqual(targets.map((target) => ({ yes: 1, [`yes (${target})`]: 1 })));
  });

  test('come from other columns too, with no n-gram across the join', () => {
    const settings: Settings = { textColumns: ['topic'], wordGrams: [2, 2] };
    expect(rowsOf(['a b'], settings, { columns: [['c d']] })).toEqual([{ 'a b': 1, 'c d': 1 }]);
  });
});

describe('values', () => {
  // The IDF figures are those of scikit-learn's formula, 1 + ln((1 + rows) / (1 + rows with the term)).
  test.each<[Settings, object]>([
    [{}, { a: 3, b: 1 }],
    [{ counts: 'binary' }, { a: 1, b: 1 }],
    [{ counts: 'log' }, { a: 2.099, b: 1 }],
    [{ scaling: 'idf' }, { a: 4.216, b: 1 }],
    [{ norm: 'l2' }, { a: 0.949, b: 0.316 }],
    [{ norm: 'length' }, { a: 1.5, b: 0.5 }],
    [{ minCount: 2 }, { b: 1 }],
    [{ maxTerms: 1 }, { b: 1 }],
    [{ hashBuckets: 10_000 }, { a: 3, b: 1 }],
  ])('with %j', (settings, values) => {
    expect(rowsOf(['a a a b', 'b'], settings)[0]).toEqual(values);
  });

  test('of terms in one bucket are summed', () => {
    const values = Object.values(rowsOf(['a b c d e'], { hashBuckets: 2 })[0]!);
    expect(values.length).toBeLessThanOrEqual(2);
    expect(values.reduce((sum, value) => sum + value)).toBe(5);
  });

  test('scaled as in naive Bayes favour the terms that tell labels apart', () => {
    const [row] = rowsOf(['so good', 'so bad'], { scaling: 'nb' }, { labels: [2, 0] });
    expect(row).toEqual({ so: 0, good: 0.182 });
  });

  test('owe nothing to rows outside the fit', () => {
    const columns = [
      ['10', '30', '99', 'n/a', '20'],
      ['no', 'yes', 'TRUE', '', 'no'],
    ];
    const settings: Settings = { numericColumns: ['likes', 'relevant'], scaling: 'idf' };
    expect(rowsOf(['a', 'a', 'new', 'new', 'new'], settings, { columns, fitted: 2 })).toEqual([
      { a: 1 },
      { a: 1, likes: 1, relevant: 1 },
      { likes: 1, relevant: 1 },
      {},
      { likes: 0.5 },
    ]);
  });

  test.each<[Settings, RegExp]>([
    [{ stopWords: 'drop' }, /vocabulary is empty/],
    [{ stopWords: 'drop', hashBuckets: 8 }, /vocabulary is empty/],
    [{ numericColumns: ['likes'] }, /"likes" has no number/],
  ])('cannot be fitted with %j', (settings, message) => {
    expect(() => rowsOf(['the'], settings, { columns: [['many']] })).toThrow(message);
  });
});
