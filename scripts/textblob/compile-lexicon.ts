// Writes assets/lexicons/textblob.json from TextBlob's package on PyPI.
import { writeFileSync } from 'node:fs';
import { assetPath } from '../../shared/assets.ts';
import { runTextblobScript } from './run-script.ts';

writeFileSync(assetPath('lexicons', 'textblob.json'), runTextblobScript('compile_lexicon.py'));
