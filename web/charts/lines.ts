import * as Plot from '@observablehq/plot';
import type { LineChart } from '../../shared/report/chart.ts';
import {
  BASE,
  fitted,
  FONT_FAMILY,
  FONT_PX,
  paint,
  textWidth,
  tips,
  xScale,
  yScale,
} from './frame.ts';
import { pixelText } from './pixel-text.ts';
import { spreadOut } from './place-labels.ts';

const LABEL_FONT = `600 ${FONT_PX}px`;
const MAX_DOTS = 40;

function seriesMarks({ points, colour, ideal }: LineChart['series'][number]): Plot.Markish[] {
  const stroke = paint(colour);
  if (ideal) return [Plot.line(points, { x: 'x', y: 'y', stroke, strokeDasharray: '4 4' })];
  // A point between two gaps has no line, so it needs its dot however many there are.
  const dots = points.filter(
    (_, i) =>
      points.length <= MAX_DOTS ||
      ((points[i - 1]?.y ?? null) === null && (points[i + 1]?.y ?? null) === null),
  );
  const ranges = points.flatMap(({ x, range }) =>
    range ? [{ x, low: range[0], high: range[1] }] : [],
  );
  return [
    Plot.ruleX(ranges, { x: 'x', y1: 'low', y2: 'high', stroke }),
    Plot.line(points, { x: 'x', y: 'y', stroke, strokeWidth: 2 }),
    Plot.dot(dots, { x: 'x', y: 'y', r: 2.5, fill: stroke }),
  ];
}

export function drawLines({ x, y, rule, shade, series }: LineChart, width: number): Element {
  const points = series.flatMap((line) => line.points);
  const xs = points.map((point) => point.x);
  const lastX = Math.max(...xs);
  const ends = series.flatMap(({ name, colour, points }) => {
    const last = points.findLast((point) => point.y !== null);
    return last
      ? [{ text: fitted(name, width / 4, LABEL_FONT), fill: paint(colour), y: last.y! }]
      : [];
  });
  const names = pixelText(`${LABEL_FONT} ${FONT_FAMILY}`, (scales) => {
    const ys = spreadOut(
      ends.map((end) => scales.y(end.y)),
      FONT_PX + 2,
    );
    return ends.map((end, i) => ({ ...end, x: scales.x(lastX) + 8, y: ys[i]! }));
  });
  const shaded = shade && shade.from < lastX ? [shade] : [];

  return Plot.plot({
    ...BASE,
    width,
    height: width < 480 ? 240 : 300,
    marginRight: 12 + Math.max(0, ...ends.map(({ text }) => textWidth(text, LABEL_FONT))),
    x: xScale(x, width * 0.85, xs),
    y: yScale(y),
    marks: [
      Plot.rect(shaded, { x1: 'from', x2: () => lastX, fillOpacity: 0.06 }),
      Plot.text(shaded, {
        x: () => lastX,
        text: 'label',
        frameAnchor: 'top',
        textAnchor: 'end',
        lineAnchor: 'bottom',
        dy: -4,
      }),
      rule === undefined ? null : Plot.ruleY([rule], { strokeOpacity: 0.6 }),
      series.map(seriesMarks),
      names,
      tips(points, { x: 'x', y: 'y' }),
    ],
  });
}
