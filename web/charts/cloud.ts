import { create, randomLcg } from 'd3';
import cloud from 'd3-cloud';
import type { CloudChart } from '../../shared/report/chart.ts';
import { FONT_FAMILY, textWidth } from './frame.ts';

const HEIGHT = 170;
const [SMALLEST_PX, LARGEST_PX] = [11, 30];

export function drawCloud({ colour, terms }: CloudChart, width: number): Element {
  const counts = terms.map(([, count]) => Math.sqrt(count));
  const [least, most] = [Math.min(...counts), Math.max(...counts)];
  const words: cloud.Word[] = terms.map(([text], i) => {
    const size =
      SMALLEST_PX + ((LARGEST_PX - SMALLEST_PX) * (counts[i]! - least)) / (most - least || 1);
    // The layout drops a word that is too wide, even the commonest.
    return { text, size: Math.min(size, (0.8 * width * 100) / textWidth(text, '600 100px')) };
  });
  const svg = create('svg')
    .attr('width', width)
    .attr('height', HEIGHT)
    .attr('viewBox', [-width / 2, -HEIGHT / 2, width, HEIGHT])
    .attr('text-anchor', 'middle')
    .attr('font-weight', 600)
    .attr('fill', `var(--${colour}-text)`);
  // Seeded, so that the same terms make the same picture. Each word starts from the middle.
  const random = randomLcg(1);
  cloud()
    .size([width, HEIGHT])
    .words(words)
    .font(FONT_FAMILY)
    .fontWeight(600)
    .fontSize((word) => word.size!)
    .rotate(0)
    .padding(2)
    .random(() => 0.4 + 0.2 * random())
    .on('end', (placed) => {
      svg
        .selectAll('text')
        .data(placed)
        .join('text')
        .attr('x', (word) => word.x!)
        .attr('y', (word) => word.y!)
        .attr('font-size', (word) => word.size!)
        .text((word) => word.text!);
    })
    .start();
  return svg.node()!;
}
