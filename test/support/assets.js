// Small assets made from formulas, so that tests need no photo and no fit.

/** A grey asset whose value is `0.5 + deviation × noise`. */
export function greyAsset(bands, { deviation = 0.1, size = [256, 256] } = {}) {
  const output = { mean: 0.5, weights: [deviation] };
  return {
    format: "gabor",
    version: 1,
    size,
    outputs: { red: output, green: output, blue: output },
    channels: [{ bands }],
  };
}

export const gaborBand = (bandwidth, ...gaussians) => ({ kind: "gabor", bandwidth, gaussians });

/** Stripes of one frequency, `[x, y]` in cycles per pixel. */
export const stripes = (frequency, bandwidth = 1 / 24) => greyAsset([gaborBand(bandwidth, [...frequency, 1])]);

/**
 * Octaves of equal variance, as in most natural textures, a little stronger along the angle `lean`. Their total
 * variance is one.
 */
export function octaves(count, lean = 0) {
  return Array.from({ length: count }, (_, octave) => {
    const frequency = 0.3 / 2 ** octave;
    const gaussians = [0, 1, 2, 3, 4, 5].map((i) => {
      const angle = (Math.PI * i) / 6;
      const share = (1 + 0.6 * Math.cos(2 * (angle - lean))) / 6 / count;
      return [frequency * Math.cos(angle), frequency * Math.sin(angle), Math.sqrt(share)];
    });
    return gaborBand(frequency, ...gaussians);
  });
}

/** An asset that uses most of the format: skewed curves, dependent and mixed channels, waves, and a material's maps. */
export function richAsset() {
  const quieter = (band) => ({
    ...band,
    gaussians: band.gaussians.map(([x, y, amplitude]) => [x, y, 0.8 * amplitude]),
  });
  return {
    format: "gabor",
    version: 1,
    name: "rich",
    size: [256, 256],
    outputs: {
      red: { mean: 0.55, weights: [0.11, 0.03, 0.01, 0] },
      green: { mean: 0.45, weights: [0.1, -0.02, 0.02, 0] },
      blue: { mean: 0.3, weights: [0.07, -0.01, -0.03, 0] },
      height: { mean: 0, weights: [0, 0, 0, 0.5] },
      roughness: { mean: 0.6, weights: [-0.05, 0, 0.1, 0] },
      occlusion: { mean: 0.8, weights: [0, 0, 0, 0.05] },
    },
    channels: [
      {
        histogram: [-1.9, -1.7, -1.4, -0.9, -0.2, 0.9, 2.2, 3.2, 3.6],
        mix: [0, 0, 0, 0.45],
        bands: [...octaves(4, 0.7).map(quieter), { kind: "waves", waves: [[0.125, 0.0625, 0.39, 1]] }],
      },
      {
        histogram: [-3, -2.6, -1, 0, 0.8, 1.6, 2],
        given: { mean: [0.8, 0, -0.2, 0.3, 1], spread: [0.3, 0.8, 1, 1.2, 0.6] },
        bands: octaves(4, 2),
      },
      { bands: octaves(2) },
      { bands: octaves(3, 0.7) },
    ],
  };
}
