import { describe, expect, it } from 'vitest';
import { measure } from '../../shared/learning/metrics.ts';

const labelsOf = (digits: string): Uint8Array => Uint8Array.from(digits, Number);

describe('metrics', () => {
  it("gives the india-schemes paper's figures for its confusion matrix", () => {
    const confusion = [
      [474, 36, 39],
      [9, 746, 73],
      [13, 66, 745],
    ];
    const spell = (pick: (truth: number, given: number) => number): Uint8Array =>
      labelsOf(
        confusion
          .flatMap((row, truth) => row.map((n, given) => String(pick(truth, given)).repeat(n)))
          .join(''),
      );
    const metrics = measure(
      { gold: spell((truth) => truth), labels: spell((_, given) => given) },
      'sentiment',
    );

    expect(metrics.confusion).toEqual(confusion);
    expect(metrics.accuracy).toBeCloseTo(0.8928, 4);
    expect(metrics.classes.map(({ precision }) => precision.toFixed(2))).toEqual([
      '0.96',
      '0.88',
      '0.87',
    ]);
    expect(metrics.classes.map(({ f1 }) => f1.toFixed(2))).toEqual(['0.91', '0.89', '0.89']);
    expect(metrics.macroRecall).toBeCloseTo((474 / 549 + 746 / 828 + 745 / 824) / 3, 12);
    expect(metrics.precision).toBeCloseTo(
      (549 * (474 / 496) + 828 * (746 / 848) + 824 * (745 / 857)) / 2201,
      12,
    );

    const margin = 1.96 * Math.sqrt((0.8928 * 0.1072) / 2201);
    expect(Math.abs(metrics.intervals.accuracy[0] - (0.8928 - margin))).toBeLessThan(0.002);
    expect(Math.abs(metrics.intervals.accuracy[1] - (0.8928 + margin))).toBeLessThan(0.002);
  });

  it('shows a label that only the model gave, and leaves it out of the macro figures', () => {
    const metrics = measure({ gold: labelsOf('0022'), labels: labelsOf('0122') }, 'stance');
    expect(metrics).toMatchObject({
      labels: ['against', 'unclear', 'for'],
      macroRecall: 0.75,
      logLoss: null,
      rocAuc: null,
    });
    expect(metrics.macroF1).toBeCloseTo((2 / 3 + 1) / 2, 12);
  });

  it('gives log-loss, and ROC-AUC with ties counted half', () => {
    const probabilities = Float32Array.from([0.25, 0.5, 0.5, 0.75].flatMap((p) => [1 - p, 0, p]));
    const metrics = measure(
      { gold: labelsOf('0022'), labels: labelsOf('0002'), probabilities },
      'sentiment',
    );
    expect(metrics.confusion).toEqual([
      [2, 0],
      [1, 1],
    ]);
    expect(metrics.rocAuc).toBe(3.5 / 4);
    expect(metrics.logLoss).toBeCloseTo(-(Math.log(0.75) + Math.log(0.5)) / 2, 7);
  });

  it('has only finite figures for one row that the model was sure of, and wrong', () => {
    const probabilities = Float32Array.of(1, 0, 0);
    const metrics = measure(
      { gold: labelsOf('2'), labels: labelsOf('0'), probabilities },
      'sentiment',
    );
    expect(metrics).toMatchObject({ accuracy: 0, precision: 0, f1: 0, rocAuc: null });
    expect(JSON.parse(JSON.stringify(metrics))).toEqual(metrics);
  });
});
