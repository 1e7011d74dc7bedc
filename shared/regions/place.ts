/**
 * Where a tweet is from, as closely as is known: a region (`US-CA`, `IN-KA`), a country alone (`US`,
 * `IN`), some other country (`ELSEWHERE`), or `NOWHERE`.
 */
export type Place = string;

export const NOWHERE: Place = '';
export const ELSEWHERE: Place = 'elsewhere';

/** The countries whose regions Moodmap knows. */
export const COUNTRIES = ['US', 'IN'] as const;
export type Country = (typeof COUNTRIES)[number];

export function isIn(place: Place, country: Country): boolean {
  return place.startsWith(country);
}

export function isRegion(place: Place): boolean {
  return place[2] === '-';
}
