import { COUNTRIES, type Country } from './place.ts';
import { REGIONS } from './regions.ts';

export const COUNTRY_SPELLINGS: Record<Country, string[]> = {
  US: ['US', 'USA', 'United States', 'United States of America', 'Estados Unidos', 'États-Unis'],
  IN: ['IN', 'IND', 'India', 'Republic of India', 'Bharat', 'भारत'],
};

/** What two spellings of a name share: "Hawaiʻi" and "HAWAII", "N. Y." and "ny". */
export function nameKey(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('&', 'and')
    .replace(/[^\p{L}\p{N}]|\p{Lm}/gu, '');
}

const countries = new Map(
  COUNTRIES.flatMap((country) =>
    COUNTRY_SPELLINGS[country].map((name) => [nameKey(name), country]),
  ),
);

const regions = new Map(
  COUNTRIES.flatMap((country) =>
    REGIONS[country].flatMap(({ code, name, aliases = [] }) =>
      [code, code.slice(3), name, ...aliases].map((text) => [`${country} ${nameKey(text)}`, code]),
    ),
  ),
);

export function countryNamed(text: string): Country | undefined {
  return countries.get(nameKey(text));
}

/** The region of `country` that has this name, abbreviation or code. */
export function regionNamed(text: string, country: Country): string | undefined {
  return regions.get(`${country} ${nameKey(text)}`);
}

/** Whether a cell is empty, or holds what R, pandas or a typist writes for no value. */
export function isMissing(cell: string): boolean {
  return /^(|na|nan|null|none|unknown)$/.test(nameKey(cell));
}
