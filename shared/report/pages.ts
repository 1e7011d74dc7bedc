import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { assetPath } from '../assets.ts';
import type { TrainingReport } from '../learning/training-report.ts';
import type { Report } from '../result/result.ts';
import { html, type Html } from './html.ts';

function page(title: string, body: Html): string {
  const script = readFileSync(assetPath('web', 'report-page.js'), 'utf8');
  const hash = createHash('sha256').update(script).digest('base64');
  return `<!doctype html><html lang="en"><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'sha256-${hash}'">
${html`<title>${title}</title>${body}`.markup}<script>${script}</script></html>`;
}

export function reportPage({ result }: Report): string {
  return page(
    result.study.title ?? 'Moodmap',
    html`${result.findings.map((text) => html`<p>${text}</p>`)}`,
  );
}

export function trainingPage(report: TrainingReport): string {
  return page('Training', html`<pre>${JSON.stringify(report, null, 2)}</pre>`);
}

export function dashboardPage(): string {
  return page('Moodmap', html`<h1>Moodmap</h1>`);
}
