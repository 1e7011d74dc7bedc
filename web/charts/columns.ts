import * as Plot from '@observablehq/plot';
import type { ColumnChart } from '../../shared/report/chart.ts';
import { BASE, paint, tips, xScale, yScale } from './frame.ts';

export function drawColumns({ x, y, columns }: ColumnChart, width: number): Element {
  const parts = columns.flatMap(({ from, to, parts }) =>
    parts.map(([colour, count]) => ({ from, to, count, fill: paint(colour) })),
  );
  const [first, last] = x.domain!;
  const columnWidth = (width * (columns[0]!.to - columns[0]!.from)) / (last - first);
  return Plot.plot({
    ...BASE,
    width,
    height: 220,
    marginBottom: 26,
    x: xScale(x, width),
    y: yScale(y),
    marks: [
      Plot.rectY(parts, {
        x1: 'from',
        x2: 'to',
        y: 'count',
        fill: 'fill',
        insetRight: columnWidth > 5 ? 1 : 0,
      }),
      Plot.ruleY([0]),
      tips(columns, { x1: 'from', x2: 'to', frameAnchor: 'top' }, Plot.pointerX),
    ],
  });
}
