import { expect, test } from 'vitest';
import { startsOf, timelineOf } from '../../shared/report/timeline.ts';
import type { DayCounts } from '../../shared/result/result.ts';
import { daysFrom } from './synthetic-report.ts';

function on(day: string, positive = 100): DayCounts {
  return { day, target: 'a', positive, neutral: 0, negative: 0 };
}

test('a day without tweets is a step of the timeline too', () => {
  const timeline = timelineOf([on('2020-11-03'), on('2020-11-01')])!;
  expect(timeline).toMatchObject({ period: 'day', firstDay: '2020-11-01', lastDay: '2020-11-03' });
  expect(startsOf(timeline)).toHaveLength(3);
});

test('two years are summed by week, and no voice is lost', () => {
  const { period, counts } = timelineOf(daysFrom('2019-01-01', 730).map((day) => on(day)))!;
  expect(period).toBe('week');
  expect(counts.map(({ positive }) => positive)).toEqual([...Array<number>(104).fill(700), 200]);
});

test('a stray date is counted apart, and a quiet day near the rest is not', () => {
  const days = [on('1970-01-01', 1), on('2020-10-20', 1), on('2020-11-03', 5000)];
  expect(timelineOf(days)).toMatchObject({ period: 'day', firstDay: '2020-10-20', strays: 1 });
});
