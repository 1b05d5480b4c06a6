// Assets that are written down instead of fitted. docs/format.md describes their fields.

/** An asset whose brightness is `mean + Σ weights[c] × (value of channel c)`. */
export function greyAsset(name, size, { mean = 0.5, weights }, channels) {
  const grey = { mean, weights };
  return { format: "gabor", version: 1, name, size, outputs: { red: grey, green: grey, blue: grey }, channels };
}

/** Bands of unit variance in all, alike in all directions: from `frequency` up, each twice as fine and `gain` as strong. */
export function octaves(frequency, count, gain, stream = 0) {
  const amplitudes = Array.from({ length: count }, (_, octave) => gain ** octave);
  const angles = [0, 1, 2, 3, 4, 5].map((step) => (step * Math.PI) / 6);
  const total = Math.hypot(...amplitudes) * Math.sqrt(angles.length);
  return amplitudes.map((amplitude, octave) => {
    const radius = frequency * 2 ** octave;
    const gaussians = angles.map((angle) => [radius * Math.cos(angle), radius * Math.sin(angle), amplitude / total]);
    return { kind: "gabor", bandwidth: radius, gaussians, stream };
  });
}
