/** The `training` half of a preset, for when none is named: what does well on most labelled tweets. */
export const GENERAL_TRAINING = {
  recipes: {
    general: {
      features: {
        hashtags: 'both',
        numbers: 'mask',
        foldSpelling: true,
        negationWords: 2,
        wordGrams: [1, 2],
        lexiconWeight: 1,
        minCount: 2,
        counts: 'binary',
        scaling: 'idf',
        norm: 'l2',
      },
      lr: { tolerance: 1e-4 },
      grid: { lr: { c: [1, 3, 10] }, nb: { smoothing: [0.1, 0.3, 1] } },
    },
  },
};
