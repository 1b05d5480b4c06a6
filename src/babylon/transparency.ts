/** Two of Babylon's values of `transparencyMode`. The one above these is both at once. */
export const [ALPHA_TEST, ALPHA_BLEND] = [1, 2];
