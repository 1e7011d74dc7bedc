import type { Chart } from '../../shared/report/chart.ts';
import { drawCloud } from './cloud.ts';
import { drawColumns } from './columns.ts';
import { drawIntervals } from './intervals.ts';
import { drawLines } from './lines.ts';
import { drawMap } from './map.ts';
import { drawScatter } from './scatter.ts';
import { drawSpans } from './spans.ts';

function draw(chart: Chart, width: number): Element {
  switch (chart.kind) {
    case 'cloud':
      return drawCloud(chart, width);
    case 'columns':
      return drawColumns(chart, width);
    case 'intervals':
      return drawIntervals(chart, width);
    case 'lines':
      return drawLines(chart, width);
    case 'map':
      return drawMap(chart, width);
    case 'scatter':
      return drawScatter(chart, width);
    case 'spans':
      return drawSpans(chart, width);
  }
}

/**
 * Draws charts at their true width, so that their text is as large on a phone as on a desk.
 * Call what it returns after changing `root`: only charts whose data changed are drawn again.
 */
export function keepChartsDrawn(root: HTMLElement): () => void {
  const drawn = new WeakMap<Element, string>();

  function drawCharts(): void {
    const places = [...root.querySelectorAll<HTMLElement>('[data-chart]')];
    // All widths first: reading one after each drawing would lay the page out again each time.
    const widths = places.map((place) => place.clientWidth);
    for (const [i, place] of places.entries()) {
      const [json, width] = [place.dataset.chart!, widths[i]!];
      if (width === 0 || drawn.get(place) === `${width} ${json}`) continue;
      drawn.set(place, `${width} ${json}`);
      const picture = draw(JSON.parse(json) as Chart, width);
      // The place has the description. Plot's own labels name marks, which tells a listener nothing.
      picture.setAttribute('aria-hidden', 'true');
      place.replaceChildren(picture);
    }
  }

  new ResizeObserver(() => requestAnimationFrame(drawCharts)).observe(root);
  return drawCharts;
}
