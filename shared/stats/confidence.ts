/** Standard errors on each side of a 95% interval: the normal distribution's 97.5th percentile. */
export const Z_95 = 1.959963984540054;
