import type { Digest } from '../shared/report/digest.ts';
import { reportView } from '../shared/report/report-view.ts';
import { noChoices, sceneOf, type Scene } from '../shared/report/scene.ts';
import { tablesOf } from '../shared/report/sections/tables.ts';
import { tableCsv, type Sort } from '../shared/report/table.ts';
import { keepChartsDrawn } from './charts/keep-drawn.ts';
import { morph } from './morph.ts';

function download(scene: Scene, id: string): void {
  const table = tablesOf(scene).find((candidate) => candidate.id === id)!;
  const csv = new Blob([tableCsv(table, scene.choices.sorts.get(id))], { type: 'text/csv' });
  const link = document.createElement('a');
  link.href = URL.createObjectURL(csv);
  link.download = `${id}.csv`;
  link.click();
  URL.revokeObjectURL(link.href);
}

/** Makes the report's controls work inside `root`. Call what it returns with each new digest. */
export function mountReport(root: HTMLElement): (digest: Digest) => void {
  const choices = noChoices();
  const drawCharts = keepChartsDrawn(root);
  let scene: Scene;

  function show(digest: Digest): void {
    scene = sceneOf(digest, choices);
    morph(root, reportView(scene));
    drawCharts();
  }

  root.addEventListener('change', ({ target }) => {
    if (!(target instanceof HTMLSelectElement || target instanceof HTMLInputElement)) return;
    choices.values.set(target.name, target.value);
    show(scene.digest);
  });
  root.addEventListener('click', ({ target }) => {
    if (!(target instanceof HTMLButtonElement)) return;
    const { sort, download: tableId } = target.dataset;
    if (tableId) download(scene, tableId);
    if (sort) {
      choices.sorts.set(target.name, JSON.parse(sort) as Sort);
      show(scene.digest);
    }
  });
  return show;
}
