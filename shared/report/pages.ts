import type { TrainingReport } from '../learning/training-report.ts';
import { BUILT_IN_MODELS } from '../models/load-model.ts';
import type { Report } from '../result/result.ts';
import type { ScaleReport } from '../scale/scale-report.ts';
import { PRESET_NAMES } from '../study/preset.ts';
import { DIGEST_SIZES, digestOf } from './digest.ts';
import { documentOf } from './document.ts';
import { reportView } from './report-view.ts';
import { SCALE_TITLE, scaleView } from './scale-view.ts';
import { noChoices, sceneOf } from './scene.ts';
import { titleOf } from './sections/opening.ts';
import { trainingTitle, trainingView } from './training-view.ts';

const MAX_REPORT_BYTES = 2_000_000;

/** report.html, with as many targets in detail as there is room for. */
export function reportPage(report: Report): string {
  let page = '';
  for (const size of DIGEST_SIZES) {
    const scene = sceneOf(digestOf(report, size), noChoices());
    page = documentOf({
      title: titleOf(scene),
      body: reportView(scene),
      script: 'report-page',
      data: scene.digest,
    });
    if (Buffer.byteLength(page) < MAX_REPORT_BYTES) break;
  }
  return page;
}

export function trainingPage(report: TrainingReport): string {
  return documentOf({
    title: trainingTitle(report),
    body: trainingView(report),
    script: 'charts-page',
  });
}

export function scalePage(report: ScaleReport): string {
  return documentOf({ title: SCALE_TITLE, body: scaleView(report), script: 'charts-page' });
}

export function dashboardPage(): string {
  // A preset that is named after a model is the recipe that trained it, not a study.
  const presets = PRESET_NAMES.filter((name) => !BUILT_IN_MODELS.includes(name));
  return documentOf({
    title: 'Studies',
    body: null,
    script: 'dashboard-page',
    data: { presets, models: BUILT_IN_MODELS },
    callsApi: true,
  });
}
