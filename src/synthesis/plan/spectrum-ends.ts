// Measures an asset's colours, direction and strength at the low and high ends of its spectrum. The options `variation`
// and `detail` extend the spectrum from those two ends.
import { unmutedBands } from "../../asset/bands.js";
import { LUMA } from "../../asset/image.js";
import type { GaborAsset } from "../../asset/types.js";
import type { Matrix } from "../../math/matrix.js";
import { clamp, sum, TAU } from "../../math/numbers.js";
import { dot } from "../../math/statistics.js";
import { DEFAULT_SLOPE, type Lobe, lobesOf, slopeOf } from "./moments.js";
import { mixingOf } from "./slots.js";
import { FIRST_GRID_ROW, texelAt } from "./table.js";
import { linearWeights, writeTransfer } from "./transfer.js";

/**
 * The strength of a `variation` of 1, as a fraction of the asset's brightness, and the least brightness assumed for
 * that purpose. Assets near black or white get less variation.
 */
const [VARIATION_STRENGTH, MIN_BRIGHTNESS] = [0.1, 0.3];

/**
 * For a `detail` of 1: the added fine noise's strength relative to the difference between neighbouring pixels of the
 * photo, and that noise's slope relative to the photo's slope.
 */
const [GRAIN, SLOPE] = [0.45, 0.7];

/**
 * An asset's look at the low and high ends of its spectrum. The colours are relative changes of red, green and blue per
 * standard deviation of noise.
 */
export interface SpectrumEnds {
  brightness: number[];
  hue: number[];
  grain: number[];
  /** Area-preserving matrices that stretch isotropic noise along the asset's direction at low and high frequencies. */
  slowStretch: Matrix;
  fineStretch: Matrix;
  /** The root mean square slope of the relief that the option `detail` adds, along one axis. */
  slope: number;
}

export function spectrumEndsOf(asset: GaborAsset): SpectrumEnds {
  const bands = asset.channels.flatMap((own, channel) => unmutedBands(asset, own).map((band) => ({ band, channel })));
  const [lobes, mixing] = [lobesOf(bands), mixingOf(asset)];
  const transfer = writeTransfer(asset, new Float32Array(texelAt(0, FIRST_GRID_ROW)));
  const { red, green, blue, height } = asset.outputs;
  const outputs = [red, green, blue].map(transfer.rebase);
  const means = outputs.map(({ mean }) => Math.max(0.03, mean));
  const weights = outputs.map((output) => linearWeights(output, transfer));
  const colors = mixing.map((_, from) => weights.map((own) => sum(own.map((weight, to) => weight * mixing[to][from]))));

  const squared = (lobe: Lobe): number => TAU ** 2 * (lobe.squaredFrequency + 2 * lobe.squaredWidth);
  const slow = measureEnd(lobes, colors, means, (lobe) => 1 / (1 + 16 * squared(lobe)));
  // Weigh each spectral lobe by its contribution to the squared difference between neighbouring pixels.
  const fine = measureEnd(lobes, colors, means, (lobe) => Math.min(2, squared(lobe) / 2));
  const strength =
    VARIATION_STRENGTH * Math.max(MIN_BRIGHTNESS, Math.min(dot(LUMA, means), 4 * (1 - Math.max(...means))));
  const factors = (change: number[], by: number): number[] =>
    change.map((part, c) => clamp((by * part) / means[c], -0.4, 0.4));
  const slope = height ? slopeOf(lobes, mixing, linearWeights(transfer.rebase(height), transfer)) : DEFAULT_SLOPE;
  return {
    brightness: factors(slow.brightness, strength),
    // Keep hue changes relatively strong: over a large area, light and shade average out but hues do not.
    hue: factors(slow.hue, strength * Math.min(2, 0.4 / (Math.hypot(...slow.hue) || 1))),
    grain: factors(fine.brightness, GRAIN * fine.deviation),
    slowStretch: stretchBy(slow.anisotropy, 0.2),
    fineStretch: stretchBy(fine.anisotropy, 0.45),
    slope: (SLOPE * slope) / Math.SQRT2,
  };
}

interface End {
  /** The standard deviation of the brightness. */
  deviation: number;
  /** The change of colour per unit change of brightness. `hue` is the largest change independent of brightness. */
  brightness: number[];
  hue: number[];
  /** The dominant direction: the weighted mean of `(cos 2θ, sin 2θ)` over the waves' directions θ. */
  anisotropy: number[];
}

function measureEnd(lobes: Lobe[], colors: number[][], means: number[], weigh: (lobe: Lobe) => number): End {
  const [variances, anisotropy] = [colors.map(() => 0), [0, 0]];
  for (const lobe of lobes) {
    const [variance, [x, y]] = [lobe.variance * weigh(lobe), lobe.frequency];
    variances[lobe.channel] += variance;
    const share = (variance * dot(LUMA, colors[lobe.channel]) ** 2) / (x * x + y * y + 2 * lobe.squaredWidth + 1e-12);
    anisotropy[0] += share * (x * x - y * y);
    anisotropy[1] += share * 2 * x * y;
  }
  const changes = colors.map((color, channel) => color.map((part) => part * Math.sqrt(variances[channel])));
  const deviation = Math.hypot(...changes.map((change) => dot(LUMA, change)));
  // Add a little neutral brightness variation, so that an asset of constant brightness also gets a result.
  changes.push(means.map((mean) => mean * (0.2 * Math.hypot(...changes.flat()) + 1e-6)));
  const lumas = changes.map((change) => dot(LUMA, change));
  const total = dot(lumas, lumas);
  const brightness = [0, 1, 2].map((c) => sum(changes.map((change, i) => change[c] * lumas[i])) / total);
  const rests = changes.map((change, i) =>
    change.map((part, c) => (part - lumas[i] * brightness[c]) / Math.sqrt(total)),
  );
  const hue = rests.reduce((most, rest) => (dot(rest, rest) > dot(most, most) ? rest : most));
  return { deviation, brightness, hue, anisotropy: anisotropy.map((part) => part / (deviation ** 2 || 1)) };
}

function stretchBy(anisotropy: number[], most: number): Matrix {
  const [x, y] = anisotropy.map((part) => part * Math.min(1, most / (Math.hypot(...anisotropy) || 1)));
  const norm = Math.sqrt(1 - x * x - y * y);
  return [(1 + x) / norm, y / norm, y / norm, (1 - x) / norm];
}
