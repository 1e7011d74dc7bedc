import type { Label, ModelKind } from '../models/model.ts';
import type { Study } from '../study/study.ts';
import type { Forecast } from './result.ts';

export const METHOD_NAMES: Record<Forecast['method'], string> = {
  'national-mean': 'the national mean',
  tweets: 'tweets',
  'previous-election': 'the previous election',
  'tweets-and-previous-election': 'tweets and the previous election',
};

/** Headings for the three labels. */
export function labelWords(kind: ModelKind): Record<Label, string> {
  return kind === 'stance'
    ? { positive: 'support', neutral: 'unclear', negative: 'opposition' }
    : { positive: 'positive', neutral: 'neutral', negative: 'negative' };
}

/** What the counts count, in the plural. */
export function voiceWord(weight: Study['weight']): string {
  return { tweet: 'tweets', likes: 'tweets and likes', author: 'authors' }[weight];
}

/** 1,234. By hand, because Intl takes longer to start than the result takes to build. */
export function formatCount(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function formatP(p: number): string {
  return p > 0 && p < 0.001 ? p.toExponential(1) : p.toFixed(3);
}

/** "a, b and c", cut short after `most` items. */
export function formatList(items: string[], most = 6): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** "1 state", "2 states". */
export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** trump → Trump. A name with digits or signs, such as a hashtag, stays as it is. */
export function displayName(target: string): string {
  if (!/^[\p{L}\p{M} ]+$/u.test(target)) return target;
  return target.replace(/^\p{L}|(?<= )(?!(?:and|for|in|of|the) )\p{L}/gu, (letter) =>
    letter.toUpperCase(),
  );
}
