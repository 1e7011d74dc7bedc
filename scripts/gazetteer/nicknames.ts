/** What people write instead of a place's name in GeoNames, by place. Each is believed anywhere. */
export const NICKNAMES: Record<string, string> = {
  US: 'America, Murica, Amerikkka, EEUU, Vereinigte Staaten, New England, Midwest, Pacific Northwest, PNW, Puerto Rico, Guam',
  'US-AL': 'Bama',
  'US-AZ': 'PHX, Valley of the Sun',
  'US-CA':
    'SoCal, NorCal, Cali, SF, SFO, San Fran, Bay Area, Silicon Valley, Orange County, Inland Empire, San Fernando Valley, DTLA, WeHo, Hollywood, West Hollywood, Golden State, Big Sur, Venice Beach, Marin County, Sonoma County, Los Angles',
  'US-CO': 'Mile High City',
  'US-DC': 'Washington DC, Wash DC, Capitol Hill',
  'US-FL':
    'SoFla, SoFlo, SWFL, Sunshine State, Tampa Bay, Palm Beach County, Broward, Miami Dade, Space Coast, St Pete, South Beach',
  'US-GA': 'ATL, Hotlanta',
  'US-HI': 'Maui, Oahu, Kauai',
  'US-IL': 'Chicagoland, Chi Town, Windy City, Chiraq',
  'US-IN': 'Indy',
  'US-LA': 'NOLA, Big Easy',
  'US-MA': 'Cape Cod, Beantown, Martha’s Vineyard',
  'US-MD': 'Bmore',
  'US-MI': 'Motor City, Motown',
  'US-MN': 'Twin Cities, MPLS',
  'US-MO': 'STL, KCMO',
  'US-NC': 'CLT, RDU, Outer Banks',
  'US-NJ': 'Jersey Shore, South Jersey, North Jersey, Central Jersey, Garden State',
  'US-NM': 'ABQ',
  'US-NV': 'Vegas, Sin City',
  'US-NY':
    'NYC, NYS, WNY, Bronx, Big Apple, BKLYN, Long Island, Hudson Valley, Westchester, Upper West Side, Upper East Side, Nueva York',
  'US-OH': 'Buckeye State',
  'US-OK': 'OKC',
  'US-OR': 'PDX',
  'US-PA': 'Philly, PHL, PGH, Poconos, Lehigh Valley, Bucks County',
  'US-TX': 'DFW, ATX, HTX, SATX, H Town, Lone Star State, Rio Grande Valley',
  'US-UT': 'SLC',
  'US-VA': 'RVA, Hampton Roads',
  'US-WA': 'Puget Sound',
  'US-WI': 'MKE',
  IN: 'Hindustan, Bharatvarsh, Bharatvarsha, हिंदुस्तान, इंडिया, भारतवर्ष',
  'IN-AP': 'Vizag, Amaravati',
  'IN-AS': 'Nagaon, অসম, असम',
  'IN-BR': 'बिहार, पटना, भागलपुर, मुजफ्फरपुर',
  'IN-CG': 'छत्तीसगढ़, रायपुर',
  'IN-CH': 'चंडीगढ़',
  'IN-DL': 'Dilli, NCR, दिल्ली',
  'IN-GJ': 'Baroda, Amdavad, Ahmadabad, गुजरात, अहमदाबाद, सूरत, ગુજરાત',
  'IN-HP': 'हिमाचल',
  'IN-HR': 'Gurgaon, Gurugram, हरियाणा, गुरुग्राम, फरीदाबाद',
  'IN-JH': 'Hazaribag, झारखंड, रांची',
  'IN-JK': 'J&K',
  'IN-KA':
    'Bangalore, Bengaluru, Banglore, BLR, Mysuru, Mangaluru, Hubballi, Belagavi, Kalaburagi, ಬೆಂಗಳೂರು, ಕರ್ನಾಟಕ',
  'IN-KL': 'Kochi, Trivandrum, Calicut, Ernakulam, കേരളം',
  'IN-MH': 'Bombay, Poona, Chandrapur, नागपुर, मुंबई, महाराष्ट्र, पुणे',
  'IN-MP': 'मध्य प्रदेश, भोपाल, इंदौर',
  'IN-OD': 'Bhubaneswar, ଓଡ଼ିଶା',
  'IN-PB': 'ਪੰਜਾਬ, पंजाब',
  'IN-RJ': 'राजस्थान, जयपुर, जोधपुर, उदयपुर',
  'IN-TN': 'Madras, Trichy, சென்னை, மதுரை, தமிழ்நாடு',
  'IN-TS': 'HYD, హైదరాబాద్, తెలంగాణ',
  'IN-UK': 'उत्तराखंड',
  'IN-UP':
    'Prayagraj, Gorakhpur, Ayodhya, Banaras, Benares, उत्तर प्रदेश, लखनऊ, वाराणसी, कानपुर, नोएडा, गाजियाबाद, आगरा, मेरठ, मुरादाबाद, प्रयागराज',
  'IN-WB': 'Calcutta, কলকাতা, कोलकाता',
};

/** Short for a place only where they are written like a code. */
export const ABBREVIATIONS: Record<string, string> = {
  'US-CA': 'LA, LAX',
  'US-FL': 'FLA, MIA, JAX',
  'US-MA': 'BOS',
  'US-MO': 'KC',
  'US-TX': 'HOU',
  GB: 'UK',
  CA: 'BC, YYZ, YVR',
  AU: 'NSW, QLD',
  NZ: 'NZ',
};

/** Parts of other countries, which tell their towns from namesakes. ZZ is no country in particular. */
export const FOREIGN_REGIONS: Record<string, string> = {
  AE: 'UAE',
  AU: 'New South Wales, Queensland, Western Australia, South Australia, Tasmania, Victoria',
  CA: 'Ontario, Quebec, British Columbia, Alberta, Manitoba, Saskatchewan, Nova Scotia, New Brunswick, Newfoundland',
  GB: 'England, Scotland, Wales, Northern Ireland, Britain, Yorkshire, Lancashire, Hampshire, Cheshire,  Midlands',
  HK: 'Hong Kong',
  ID: 'Bali',
  MX: 'Baja California',
  NL: 'The Netherlands',
  PK: 'Sindh, Punjab, Balochistan, Azad Kashmir',
  PS: 'Palestine',
  TR: 'Turkey',
  ZZ: 'Europe, European Union, Africa, Asia, South America, Latin America, Central America, North America, Middle East',
};

/** Better known than the American towns that bear their names. */
export const ENGLISH_COUNTIES: Record<string, string> = {
  GB: 'Cornwall, Devon, Dorset, Essex, Kent, Somerset, Suffolk, Surrey, Sussex',
};

/** Provinces' codes, which count only after a town of their country: Perth, WA. */
export const FOREIGN_TAGS: Record<string, string> = {
  AU: 'WA, SA, VIC, ACT, TAS, NT',
  BR: 'AL, MA, MS, MT, PA, SC',

  CA: 'ON, ONT, AB, QC, MB, SK, NS, NB',
};
