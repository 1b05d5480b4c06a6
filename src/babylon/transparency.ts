/** Babylon's `transparencyMode` values for alpha test and alpha blend. The value 3 means both. */
export const [ALPHA_TEST, ALPHA_BLEND] = [1, 2];
