import { countryNamed, isMissing, nameKey, regionNamed } from './place-names.ts';
import { COUNTRIES, ELSEWHERE, NOWHERE, type Country, type Place } from './place.ts';

export { placeFromProfile } from './profile.ts';

/** A row's place columns. `undefined` is a column that the file does not have. */
interface PlaceColumns {
  country: string | undefined;
  state: string | undefined;
  stateCode: string | undefined;
}

const LONGEST_CODE = 3;

/**
 * A code means nothing without its country: WA is Washington, and Western Australia. In a file with
 * no country column, codes are taken to be those of `assumed`.
 */
export function placeFromColumns(columns: PlaceColumns, assumed: Country): Place {
  const { country, state = '', stateCode = '' } = columns;
  if (country === undefined) {
    const name = isMissing(state) ? stateCode : state;
    const countries = nameKey(name).length > LONGEST_CODE ? COUNTRIES : [assumed];
    return countries.map((each) => regionNamed(name, each)).find(Boolean) ?? NOWHERE;
  }
  const known = countryNamed(country);
  if (!known) return isMissing(country) ? NOWHERE : ELSEWHERE;
  return regionNamed(stateCode, known) ?? regionNamed(state, known) ?? known;
}
