import * as Plot from '@observablehq/plot';
import type { SpanChart } from '../../shared/report/chart.ts';
import { BASE, paint, textWidth, xScale } from './frame.ts';

export function drawSpans({ x, spans }: SpanChart, width: number): Element {
  const lanes = [...new Set(spans.map(({ lane }) => lane))];
  const lanePx = Math.max(2, Math.min(22, 600 / lanes.length));
  const labelEvery = Math.ceil(14 / lanePx);
  return Plot.plot({
    ...BASE,
    width,
    height: 44 + lanes.length * lanePx,
    marginTop: 4,
    marginLeft: 10 + Math.max(...lanes.map((lane) => textWidth(lane))),
    x: { ...xScale(x, width), grid: true },
    y: {
      domain: lanes,
      ticks: lanes.filter((_, i) => i % labelEvery === 0),
      label: null,
      tickSize: 0,
    },
    marks: [
      Plot.barX(spans, {
        y: 'lane',
        x1: 'from',
        x2: 'to',
        fill: ({ colour }: SpanChart['spans'][number]) => paint(colour),
        stroke: 'var(--paper)',
        strokeWidth: 0.5,
      }),
    ],
  });
}
