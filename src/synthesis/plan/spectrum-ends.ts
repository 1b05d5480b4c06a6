// What `variation` and `detail` take from an asset: its colours, direction and strength at the two ends of its spectrum.
import { audibleBands } from "../../asset/bands.js";
import { LUMA } from "../../asset/image.js";
import type { GaborAsset } from "../../asset/types.js";
import type { Matrix } from "../../math/matrix.js";
import { clamp, sum, TAU } from "../../math/numbers.js";
import { dot } from "../../math/statistics.js";
import { DEFAULT_SLOPE, type Lobe, lobesOf, slopeOf } from "./moments.js";
import { mixingOf } from "./slots.js";
import { FIRST_GRID_ROW, texelAt } from "./table.js";
import { straightened, writeTransfer } from "./transfer.js";

/** At a `variation` of 1, as a share of the brightness. Assets near black or white get less, but count as at least this bright. */
const [NATURAL, LEAST_BRIGHTNESS] = [0.1, 0.3];

/** At a `detail` of 1: grain for each difference between the photo's pixels, and its slope for the photo's. */
const [GRAIN, SLOPE] = [0.45, 0.7];

/** What an asset is like at the two ends of its spectrum. Colours are factors, less one, for a standard deviation of noise. */
export interface SpectrumEnds {
  brightness: number[];
  hue: number[];
  grain: number[];
  /** These stretch round noise to the asset's direction, and keep areas. */
  slowStretch: Matrix;
  fineStretch: Matrix;
  /** Of the relief, along one axis. */
  slope: number;
}

export function spectrumEndsOf(asset: GaborAsset): SpectrumEnds {
  const bands = asset.channels.flatMap((own, channel) => audibleBands(asset, own).map((band) => ({ band, channel })));
  const [lobes, mixing] = [lobesOf(bands), mixingOf(asset)];
  const transfer = writeTransfer(asset, new Float32Array(texelAt(0, FIRST_GRID_ROW)));
  const { red, green, blue, height } = asset.outputs;
  const outputs = [red, green, blue].map(transfer.rebase);
  const means = outputs.map(({ mean }) => Math.max(0.03, mean));
  const weights = outputs.map((output) => straightened(output, transfer));
  const colors = mixing.map((_, from) => weights.map((own) => sum(own.map((weight, to) => weight * mixing[to][from]))));

  const squared = (lobe: Lobe): number => TAU ** 2 * (lobe.squaredFrequency + 2 * lobe.squaredWidth);
  const slow = describe(lobes, colors, means, (lobe) => 1 / (1 + 16 * squared(lobe)));
  // What a lobe adds to the squared difference between neighbouring pixels.
  const fine = describe(lobes, colors, means, (lobe) => Math.min(2, squared(lobe) / 2));
  const strength = NATURAL * Math.max(LEAST_BRIGHTNESS, Math.min(dot(LUMA, means), 4 * (1 - Math.max(...means))));
  const factors = (change: number[], by: number): number[] =>
    change.map((part, c) => clamp((by * part) / means[c], -0.4, 0.4));
  const slope = height ? slopeOf(lobes, mixing, straightened(transfer.rebase(height), transfer)) : DEFAULT_SLOPE;
  return {
    brightness: factors(slow.brightness, strength),
    // Light and shade average out over a large area, and hues do not.
    hue: factors(slow.hue, strength * Math.min(2, 0.4 / (Math.hypot(...slow.hue) || 1))),
    grain: factors(fine.brightness, GRAIN * fine.deviation),
    slowStretch: stretchBy(slow.lean, 0.2),
    fineStretch: stretchBy(fine.lean, 0.45),
    slope: (SLOPE * slope) / Math.SQRT2,
  };
}

interface End {
  /** Of the brightness. */
  deviation: number;
  /** The change of colour that goes with a change of brightness by one, and the largest that is independent of it. */
  brightness: number[];
  hue: number[];
  /** The mean of the waves' doubled directions. */
  lean: number[];
}

function describe(lobes: Lobe[], colors: number[][], means: number[], weigh: (lobe: Lobe) => number): End {
  const [variances, lean] = [colors.map(() => 0), [0, 0]];
  for (const lobe of lobes) {
    const [variance, [x, y]] = [lobe.variance * weigh(lobe), lobe.frequency];
    variances[lobe.channel] += variance;
    const share = (variance * dot(LUMA, colors[lobe.channel]) ** 2) / (x * x + y * y + 2 * lobe.squaredWidth + 1e-12);
    lean[0] += share * (x * x - y * y);
    lean[1] += share * 2 * x * y;
  }
  const changes = colors.map((color, channel) => color.map((part) => part * Math.sqrt(variances[channel])));
  const deviation = Math.hypot(...changes.map((change) => dot(LUMA, change)));
  // A little plain light and shade, for an asset whose brightness does not vary.
  changes.push(means.map((mean) => mean * (0.2 * Math.hypot(...changes.flat()) + 1e-6)));
  const lumas = changes.map((change) => dot(LUMA, change));
  const total = dot(lumas, lumas);
  const brightness = [0, 1, 2].map((c) => sum(changes.map((change, i) => change[c] * lumas[i])) / total);
  const rests = changes.map((change, i) =>
    change.map((part, c) => (part - lumas[i] * brightness[c]) / Math.sqrt(total)),
  );
  const hue = rests.reduce((most, rest) => (dot(rest, rest) > dot(most, most) ? rest : most));
  return { deviation, brightness, hue, lean: lean.map((part) => part / (deviation ** 2 || 1)) };
}

function stretchBy(lean: number[], most: number): Matrix {
  const [x, y] = lean.map((part) => part * Math.min(1, most / (Math.hypot(...lean) || 1)));
  const norm = Math.sqrt(1 - x * x - y * y);
  return [(1 + x) / norm, y / norm, y / norm, (1 - x) / norm];
}
