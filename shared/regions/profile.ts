import { MOST_WORDS, sensesOf, type Kind, type Sense } from './gazetteer.ts';
import { locationWords, nameOf, type Word } from './location-words.ts';
import { ELSEWHERE, isRegion, NOWHERE, type Place } from './place.ts';
import { countryOf } from './regions.ts';

/** A run of words, from `start` up to `end`, that the gazetteer knows. */
interface Mention {
  start: number;
  end: number;
  senses: Sense[];
}

const QUALIFIERS = new Set<Kind>(['country', 'region', 'code', 'tag']);

/** Words around a name that leave it a whole phrase: "greater Akron area", "Salem 97301". */
const PADDING =
  /^(the|in|near|from|of|and|via|greater|metro|downtown|beautiful|sunny|rural|upstate|central|(north|south)?(east|west)?(ern)?|[ns][ew]|area|city|suburbs?|\d+)$/;

/** Codes that are also words or titles, in English or Spanish. */
const EVERYDAY = /^(al|co|de|hi|id|in|la|ma|md|me|mi|ms|mt|ne|oh|ok|or|pa|us)$/;

/** The longest name at each position, left to right. */
function mentionsIn(words: Word[]): Mention[] {
  const mentions: Mention[] = [];
  for (
    let start = 0;
    start < words.length;
    start = Math.max(start + 1, mentions.at(-1)?.end ?? 0)
  ) {
    let end = start + 1;
    while (end - start < MOST_WORDS && words[end]?.after === 'space') end++;
    for (; end > start; end--) {
      const senses = sensesOf(nameOf(words.slice(start, end)));
      if (senses) {
        mentions.push({ start, end, senses });
        break;
      }
    }
  }
  return mentions;
}

function endsPhrase(words: Word[], end: number): boolean {
  const next = words[end];
  return next?.after !== 'space' || (PADDING.test(next.key) && endsPhrase(words, end + 1));
}

function startsPhrase(words: Word[], start: number): boolean {
  if (words[start]!.after !== 'space') return true;
  return PADDING.test(words[start - 1]!.key) && startsPhrase(words, start - 1);
}

function isWrittenAsCode(words: Word[], { start, end }: Mention): boolean {
  const { key, isCapitals, after } = words[start]!;
  const isLast = endsPhrase(words, end);
  if (!EVERYDAY.test(key)) return isCapitals || isLast;
  if (after === 'comma' && isLast) return true;
  const standsOut = isCapitals && words.some((word) => !word.isCapitals);
  const isAlone =
    isLast && startsPhrase(words, start) && (isCapitals || /^(la|pa|ma|md)$/.test(key));
  return isAlone || (standsOut && (isLast || sensesOf(words[end]!.key) !== undefined));
}

/** The sense in which a mention can be believed with no other to back it. */
function ownSense(words: Word[], mention: Mention): Sense | undefined {
  return mention.senses.find(({ kind }) => {
    if (kind === 'code') return isWrittenAsCode(words, mention);
    if (kind === 'town')
      return startsPhrase(words, mention.start) && endsPhrase(words, mention.end);
    return kind !== 'village' && kind !== 'tag';
  });
}

/** The place that `inner` names within what `outer` names: Paris in TX, UP in India. */
function within(inner: Mention, outer: Mention): string | undefined {
  for (const { place, kind } of outer.senses) {
    const fit = QUALIFIERS.has(kind) && inner.senses.find((each) => each.place.startsWith(place));
    if (fit) return fit.place;
  }
  return undefined;
}

/** What a mention means, given the one after it. */
function placeOf(words: Word[], mention: Mention, next: Mention | undefined): string | undefined {
  const own = ownSense(words, mention);
  if (next?.start !== mention.end) return own?.place;
  const beside = ownSense(words, next);
  // "in" before "India", or after "Salem" in "Salem in the fall", is no code.
  const isWord = !own && words[mention.start]!.after === 'space' && !beside;
  const isQualifier = beside !== undefined || endsPhrase(words, next.end);
  const fit = isQualifier && !isWord ? within(mention, next) : undefined;
  if (fit) return fit;

  const isOverruled =
    (own?.kind === 'city' || own?.kind === 'town') &&
    words[next.start]!.after !== 'break' &&
    beside !== undefined &&
    QUALIFIERS.has(beside.kind);
  return isOverruled ? undefined : own?.place;
}

/**
 * The place that a free-text profile location names. Of several, the first counts, though a country
 * gives way to one of its own states: "India, Kerala".
 */
export function placeFromProfile(location: string): Place {
  const words = locationWords(location);
  const mentions = mentionsIn(words);
  const places = mentions.flatMap((mention, at) => placeOf(words, mention, mentions[at + 1]) ?? []);
  const [first] = places;
  if (first === undefined) return NOWHERE;
  const country = countryOf(first);
  if (!country) return ELSEWHERE;
  return places.find((place) => isRegion(place) && place.startsWith(country)) ?? country;
}
