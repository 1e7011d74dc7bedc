import { extent, line, scaleLinear, scaleLog } from 'd3';
import { escapeUTF8 } from 'entities';

export interface Point {
  name: string;
  /** The share of tweets that reached the transformer. */
  passedOn: number;
  accuracy: number;
  macroRecall: number;
  tweetsPerSecond: number;
}

const [WIDTH, HEIGHT] = [720, 400];
const [LEFT, RIGHT, TOP, BOTTOM] = [56, WIDTH - 70, 48, HEIGHT - 48];
const TITLE = 'Macro-recall (%) on the SemEval validation tweets, against speed';

function text(x: number, y: number, anchor: string, words: string): string {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}">${escapeUTF8(words)}</text>`;
}

function rule(path: string): string {
  return `<path d="${path}" stroke="#ddd"/>`;
}

/** An SVG image of macro-recall against speed. */
export function plot(points: Point[]): string {
  const spanOf = (value: (point: Point) => number): number[] => extent(points, value) as number[];
  const [lowest, highest] = spanOf(({ macroRecall }) => 100 * macroRecall);
  const x = scaleLog(
    spanOf((point) => point.tweetsPerSecond),
    [LEFT, RIGHT],
  ).nice();
  const y = scaleLinear([Math.floor(lowest! - 0.5), Math.ceil(highest! + 0.5)], [BOTTOM, TOP]);
  const places = points.map((point): [number, number] => [
    Math.round(x(point.tweetsPerSecond)),
    Math.round(y(100 * point.macroRecall)),
  ]);
  const decades = x.ticks().filter((tick) => Number.isInteger(Math.log10(tick)));

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" font-family="sans-serif" font-size="13">`,
    `<title>${TITLE}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(LEFT, 24, 'start', TITLE),
    text((LEFT + RIGHT) / 2, HEIGHT - 8, 'middle', 'Tweets a second on one thread'),
    ...decades.flatMap((tick) => [
      rule(`M${x(tick).toFixed(1)},${TOP}V${BOTTOM}`),
      text(x(tick), BOTTOM + 18, 'middle', tick.toLocaleString('en')),
    ]),
    ...y
      .ticks(5)
      .flatMap((tick) => [
        rule(`M${LEFT},${y(tick).toFixed(1)}H${RIGHT}`),
        text(LEFT - 8, y(tick) + 4, 'end', String(tick)),
      ]),
    `<path d="${line()(places)}" fill="none" stroke="#2166ac" stroke-width="2"/>`,
    ...places.flatMap(([left, top], at) => [
      `<circle cx="${left}" cy="${top}" r="4" fill="#2166ac"/>`,
      // Neighbours take turns above and below the line.
      text(left + 4, top + (at % 2 === 0 ? -10 : 20), 'start', points[at]!.name),
    ]),
    '</svg>\n',
  ].join('\n');
}
