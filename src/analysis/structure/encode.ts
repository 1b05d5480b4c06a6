import { codeCoefficients, codeScalings, CONTEXTS, type Quantizer } from "../../asset/structure/payload.js";
import { clamp, sum } from "../../math/numbers.js";
import type { Steps } from "../../math/steps.js";
import { bandsOf, type Level } from "./components.js";
import { RangeEncoder } from "./range-encoder.js";
import { estimateBytes, histogramOf, retainedShare, stepWhere } from "./rate.js";
import { fitScalings } from "./scalings.js";
import { FULL_SHARPNESS } from "./sharpness.js";

/** A finer step would code the rounding of 8-bit images. */
const FINEST_STEP = 1.5 / 255;
/** A subband with fewer values than this above one step is left out. */
const FEWEST_VALUES = 1 / 2000;
/** About what the tables of one component take. */
const TABLE_BYTES = 150;
/** The search for a step ends when the payload takes this much of its room. */
const FULL = 0.975;

/** The range coder takes about this share of the bytes that `estimateBytes` gives. */
const CODED_SHARE = 0.72;
/** A tile that passes for its photo retains at least this share of its variance. */
const AMPLY_RETAINED = 0.89;

/** What a bit is worth, in squared steps of error, over two. */
const BIT_WORTH = 0.1;
/** By how likely a zero is, in 256ths: the size from which a value of one is worth its bits. */
const THRESHOLDS = new Float32Array(256).map((_, i) =>
  clamp(0.5 + BIT_WORTH * (Math.log2((i + 0.5) / (255.5 - i)) + 1.4), 0.5, 1.4),
);

export interface Encoded {
  /** The first payload, and the second if there are extras. */
  data: string[];
  /** The share of the variance in all but the finest octave that is not left to grain. */
  retained: number;
  step: number;
}

/**
 * The finest quantization whose payloads have at most `bytes`, or undefined if even their tables have more. There are as
 * many components as planes, and the first `core` of each go into the first payload.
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
  /** The logarithms of the bytes that were asked of the estimate, and of those that came. */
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
    // The secant method, aiming further under the limit once the first rounds have missed.
    const aim = Math.log(Math.max(1, bytes - tableBytes)) - 0.01 * 2 ** Math.max(0, round - 1);
    const came = Math.log(coded);
    const slope = before ? clamp((came - before[1]) / (asked - before[0]) || 1, 0.5, 2) : 1;
    before = [asked, came];
    asked += (aim - came) / slope;
  }
  return undefined;
}

/** About the fewest bytes at which a tile passes for its photo, both from close by and in its larger shapes. */
export function bytesToPass(levels: Level[], sharpnessAt: (step: number) => number): number {
  const coarse = coarseHistogramOf(levels);
  const step = Math.min(
    stepWhere(sharpnessAt, FULL_SHARPNESS),
    stepWhere((own) => retainedShare(coarse, own), AMPLY_RETAINED),
  );
  const coefficients = CODED_SHARE * estimateBytes(histogramOf(bandsOf(levels)), step);
  return Math.round(coefficients) + TABLE_BYTES * levels[0].components.length;
}

/** All but the finest octave. */
function coarseHistogramOf(levels: Level[]): Float64Array {
  return histogramOf(bandsOf(levels.slice(0, -1)));
}

function quantizerFor(
  levels: Level[],
  firstComponent: number,
  step: number,
  { odds: { zero } }: RangeEncoder,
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
