import { codeCoefficients, codeScalings, CONTEXTS, type Quantizer } from "../../asset/structure/payload.js";
import { clamp, sum } from "../../math/numbers.js";
import type { Steps } from "../../math/steps.js";
import { bandsOf, type Level } from "./components.js";
import { RangeEncoder } from "./range-encoder.js";
import { estimateBytes, histogramOf, retainedShare, stepWhere } from "./rate.js";
import { fitScalings } from "./scalings.js";
import { FULL_SHARPNESS } from "./sharpness.js";

/** The smallest quantization step. A finer step would only encode the rounding error of 8-bit images. */
const FINEST_STEP = 1.5 / 255;
/** A subband is coded as all zeros unless more than this fraction of its coefficients exceed one quantization step. */
const FEWEST_VALUES = 1 / 2000;
/** The approximate size in bytes of one component's dequantization tables. */
const TABLE_BYTES = 150;
/**
 * The search for a quantization step stops once the payload (the coded tile) fills this fraction of its byte budget.
 */
const FULL = 0.975;

/** The typical ratio of the range coder's real output size to the size that `estimateBytes` predicts. */
const CODED_SHARE = 0.72;
/** The fraction of its variance that a coded tile must retain to look like its photo. */
const AMPLY_RETAINED = 0.89;

/** The rate-distortion trade-off: half the squared error, in quantization steps, that is accepted to save one bit. */
const RATE_WEIGHT = 0.1;
/**
 * The dead-zone thresholds, indexed by the probability of a zero in 256ths. A coefficient of fewer steps than its
 * threshold is coded as zero, because coding it as ±1 would cost more bits than the gain in accuracy justifies.
 */
const THRESHOLDS = new Float32Array(256).map((_, i) =>
  clamp(0.5 + RATE_WEIGHT * (Math.log2((i + 0.5) / (255.5 - i)) + 1.4), 0.5, 1.4),
);

export interface Encoded {
  /**
   * The coded bitstreams (payloads) in base64: the main one, and a second if the tile has metalness, emission or
   * opacity.
   */
  data: string[];
  /**
   * The fraction of the variance that survives quantization, excluding the finest octave. Noise replaces the lost
   * variance when the tile is decoded.
   */
  retained: number;
  step: number;
}

/**
 * Encodes the tile with the finest quantization step at which its payloads fit in `bytes`. Returns undefined if even
 * the dequantization tables do not fit. The tile has as many decorrelated components as planes (red, green, blue,
 * height and so on). The first `core` components and planes go into the first payload (bitstream), and any others into
 * a second.
 */
export function* encodeWithin(
  levels: Level[],
  size: number[],
  core: number,
  bytes: number,
): Steps<Encoded | undefined> {
  const components = levels[0].components.length;
  const extras = components - core;
  const histogram = histogramOf(bandsOf(levels));
  let tableBytes = Math.min(bytes / 2, TABLE_BYTES * components);
  /** The previous round's target size for `estimateBytes` and its real coded size, both as logarithms. */
  let before: number[] | undefined;
  let asked = Math.log(bytes - tableBytes);
  for (let round = 0; round < 12 && tableBytes < bytes; round++) {
    const step = Math.max(
      FINEST_STEP,
      stepWhere((own) => estimateBytes(histogram, own), Math.exp(asked)),
    );
    const encoders = Array.from({ length: extras > 0 ? 2 : 1 }, () => new RangeEncoder(CONTEXTS));
    const [first, second] = encoders;
    const length = (): number => sum(encoders.map((encoder) => encoder.byteLength));
    const own = yield* codeCoefficients(first, size, core, quantizerFor(levels, 0, step, first));
    const more =
      second && (yield* codeCoefficients(second, size, extras, quantizerFor(levels, core, step, second), own));
    const coded = length();
    const isFull = coded + tableBytes >= FULL * bytes || step === FINEST_STEP || round >= 3;
    if (coded + tableBytes <= bytes && isFull) {
      const coefficients = own.map((level, index) => [...level, ...(more?.[index] ?? [])]);
      const scalings = yield* fitScalings(levels, coefficients, step);
      codeScalings(first, core, core, scalings);
      const ofExtras = scalings.map((level) => level.map((one) => ({ ...one, steps: one.steps.slice(core) })));
      if (second) codeScalings(second, components, extras, ofExtras, core);
      if (length() <= bytes) {
        const retained = retainedShare(coarseHistogramOf(levels), step);
        return { data: encoders.map((encoder) => encoder.toBase64()), retained, step };
      }
      tableBytes = length() - coded;
    }
    // Update the target size by the secant method. The safety margin under the limit doubles in each later round.
    const aim = Math.log(Math.max(1, bytes - tableBytes)) - 0.01 * 2 ** Math.max(0, round - 1);
    const came = Math.log(coded);
    const slope = before ? clamp((came - before[1]) / (asked - before[0]) || 1, 0.5, 2) : 1;
    before = [asked, came];
    asked += (aim - came) / slope;
  }
  return undefined;
}

/**
 * Estimates the fewest payload bytes at which a tile looks like its photo, both in fine detail and in its larger
 * shapes.
 */
export function bytesForFullQuality(levels: Level[], sharpnessAt: (step: number) => number): number {
  const coarse = coarseHistogramOf(levels);
  const step = Math.min(
    stepWhere(sharpnessAt, FULL_SHARPNESS),
    stepWhere((own) => retainedShare(coarse, own), AMPLY_RETAINED),
  );
  const coefficients = CODED_SHARE * estimateBytes(histogramOf(bandsOf(levels)), step);
  return Math.round(coefficients) + TABLE_BYTES * levels[0].components.length;
}

/** Returns the histogram of coefficient magnitudes over all levels except the finest. */
function coarseHistogramOf(levels: Level[]): Float64Array {
  return histogramOf(bandsOf(levels.slice(0, -1)));
}

function quantizerFor(
  levels: Level[],
  firstComponent: number,
  step: number,
  { model: { zero } }: RangeEncoder,
): Quantizer {
  return (level, component, orientation) => {
    const { values } = levels[level].components[firstComponent + component].bands[orientation];
    let count = 0;
    for (let at = 0; at < values.length; at++) if (Math.abs(values[at]) > step) count++;
    if (count <= FEWEST_VALUES * values.length) return undefined;
    return (at, context) => {
      const size = Math.abs(values[at]) / step;
      if (size < THRESHOLDS[zero[context] >> 8]) return 0;
      const rounded = size < 1 ? 1 : (size + 0.42) | 0;
      return values[at] < 0 ? -rounded : rounded;
    };
  };
}
