// Helpers for assets that are defined in code instead of fitted to a photo. docs/format.md describes the fields.

/** An asset whose colour is `mean + Σ weights[c] × (value of channel c)`, for each of red, green and blue. */
export function colorAsset(name, size, [red, green, blue], channels) {
  return { format: "gabor", version: 1, name, size, outputs: { red, green, blue }, channels };
}

export const greyAsset = (name, size, { mean = 0.5, weights }, channels) =>
  colorAsset(name, size, Array(3).fill({ mean, weights }), channels);

/** Samples a curve at 81 knots, for inputs from −4 to 4 standard deviations of the noise. */
export const knots = (curve) => Array.from({ length: 81 }, (_, i) => Number(curve(i / 10 - 4).toFixed(4)));

/**
 * Returns `count` isotropic bands with a total variance of 1. The first band is at `frequency`, and each further band
 * has twice the frequency and `gain` times the amplitude.
 */
export function octaves(frequency, count, gain) {
  const amplitudes = Array.from({ length: count }, (_, octave) => gain ** octave);
  const angles = [0, 1, 2, 3, 4, 5].map((step) => (step * Math.PI) / 6);
  const total = Math.hypot(...amplitudes) * Math.sqrt(angles.length);
  return amplitudes.map((amplitude, octave) => {
    const radius = frequency * 2 ** octave;
    const gaussians = angles.map((angle) => [radius * Math.cos(angle), radius * Math.sin(angle), amplitude / total]);
    return { kind: "gabor", bandwidth: radius, gaussians };
  });
}
