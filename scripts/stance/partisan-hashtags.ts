export type Side = 'trump' | 'biden';

// Slogans that hardly anyone but a supporter, or the other's opponent, would put in a tweet. Tags
// that both sides use (#MAGA, #Trump2020, #BidenHarris2020) are not here, nor any that names a place.
const SLOGANS: [Side, RegExp][] = [
  [
    'trump',
    new RegExp(
      '^#(?:(?:trump|maga)(?:2020)?(?:landslide|landside|tosave|nowmore|train)|kag(?:2020)?$|' +
        '(?:4|four)moreyears|votered|redwave|vote(?:for)?trump(?:2020|pence.*)?$|' +
        '(?!republicans|putin|russia|racists|nazis)\\w+(?:s|women)(?:for|4)trump|' +
        '(?:joe)?biden(?:crime|corrupt|lie[sd]|cheat|isa(?:racist|criminal|liar))|' +
        '(?:crooked|corrupt|creepy|china|beijing|quidpro)(?:joe|biden)|neverbiden|' +
        'democratsare|liberalismis|laptopfromhell|whereshunter|walkaway|draintheswamp|' +
        'stopthesteal|counteverylegalvote|keepamericagreat|obamagate|backtheblue)',
    ),
  ],
  [
    'biden',
    new RegExp(
      '^#(?:voteblue|bluewave|vote(?:for)?(?:joe|biden)|vote(?:him|trump)out|' +
        'biden(?:harris)?(?:2020)?(?:landslide|tosave|toend)|joewilllead|teamjoe|ridinwithbiden|' +
        '\\w+(?:s|women)(?:for|4)(?:biden|joe)|(?:dump|fuck|never|traitor|byebye)trump|byedon|' +
        'trump(?:crime|virus|lie[sd]|meltdown|tantrum|collapse|failed|out$|hasnoplan|isa(?:laughing|' +
        'national|loser|racist|coward|danger|traitor)|is(?:losing|pathetic|notamerica|notwell|unfit|compromised))|' +
        '(?:liar|loser)inchief|donthecon|putinspuppet|moscowmitch|americaortrump|' +
        'americasgreatestmistake|gop(?:betrayed|corruption|complicit|hypocrisy)|cult45|magats|resist(?:ance)?$)',
    ),
  ],
];

const HASHTAG = /#\w+/g;

function sideOf(hashtag: string): Side | undefined {
  const tag = hashtag.toLowerCase();
  return SLOGANS.find(([, slogan]) => slogan.test(tag))?.[0];
}

/** The side that a text's slogans take, unless they take both. */
export function sloganSide(text: string): Side | undefined {
  const sides = new Set(text.match(HASHTAG)?.flatMap((tag) => sideOf(tag) ?? []));
  return sides.size === 1 ? [...sides][0] : undefined;
}

export function withoutSlogans(text: string): string {
  return text.replace(HASHTAG, (tag) => (sideOf(tag) ? '' : tag));
}
