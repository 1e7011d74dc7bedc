export interface Region {
  /** ISO 3166-2. */
  code: string;
  name: string;
  /** Other spellings, abbreviations and former codes. */
  aliases?: string[];
  zone?: 'North' | 'South' | 'East' | 'West';
}
