import type { TrainingReport } from './training-report.ts';

const FEW_TEST_ROWS = 100;

/** What a reader should know before trusting the report's figures. */
export function trainingWarnings(
  { test, split, kind, labelledBy, settings }: TrainingReport,
  { converged, targets }: { converged: boolean; targets: string[] },
): string[] {
  const count = (rows: number): string => rows.toLocaleString('en-US');
  const warnings = [
    labelledBy !== undefined &&
      `${labelledBy} made the labels, so every figure is agreement with ${labelledBy}, not accuracy.`,
    split.overlap > 0 &&
      `${count(split.overlap)} of the ${count(split.test)} test rows have a text that is in the ` +
        'training part too, which flatters the figures. --grouped keeps the copies of a text on one side.',
    split.test < FEW_TEST_ROWS &&
      `The test part has only ${split.test} rows, so the figures are rough.`,
    test.accuracy <= test.majorityShare &&
      'The model is right no more often than always answering the commonest label would be.',
    !converged &&
      `Fitting stopped at maxIterations (${settings['maxIterations']}), before it had converged.`,
    kind === 'stance' &&
      targets.length === 0 &&
      'The rows name no target, so the model will answer for any. --target NAME ties it to one.',
  ];
  return warnings.filter((warning) => warning !== false);
}
