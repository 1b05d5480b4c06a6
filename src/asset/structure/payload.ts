// The order and the contexts of all that `structure.data` holds, for the decoder and the encoder alike.
// docs/structure.md specifies them. Only whole numbers decide a bit, so every platform reads the same.
import type { Steps } from "../../math/steps.js";
import { type BitCoder, codeNumber, damaged, NUMBER_CONTEXTS } from "./range-coder.js";

/** The tile is split this many times, so its sides are multiples of `TILE_UNIT`. */
export const OCTAVES = 5;
export const TILE_UNIT = 2 ** OCTAVES;
export const MOST_COMPONENTS = 8;
/** How many numbers give a subband's spill, and its grain. */
export const [SPILL_TERMS, GRAIN_TERMS] = [6, 4];
/** A spill counts in these parts of one. */
export const SPILL_UNITS = 64;

/** The quantized wavelet coefficients of one component, at one level and orientation. */
export interface Subband {
  width: number;
  height: number;
  /** Absent if all are zero. */
  values?: Int32Array;
  /** How large the values are around each place, here and at the coarser levels. */
  activity: Uint16Array;
}

/** Subbands by level as in a `Pyramid`, then by component, then by orientation. */
export type Coefficients = Subband[][][];

/** What turns one component's coefficients at one level into those of the maps. */
export interface Scaling {
  /** What a value of one adds to each map. */
  steps: number[];
  /** Added to the size of every value but zero. */
  offset: number;
  /** For each orientation: see `addDequantized`. */
  spill: number[][];
  /** For each orientation, the weights of `grainTerms` in the standard deviation of what a zero stands for. */
  grain: number[][];
}

/** The encoder's side of `codeCoefficients`. */
export interface Quantizer {
  /** For a subband that is not all zeros: its value at an index, which will be coded in a context. */
  (level: number, component: number, orientation: number): ((at: number, context: number) => number) | undefined;
}

const BUCKETS = 20;
const SIGN_CONTEXTS = 27;
const [PLAIN, MANTISSAS, EXPONENTS, SPILLS] = [0, 1, 1 + NUMBER_CONTEXTS, 1 + 2 * NUMBER_CONTEXTS];
const FIRST_SIGN = 1 + 3 * NUMBER_CONTEXTS;
const FIRST_VALUE = FIRST_SIGN + 9 * SIGN_CONTEXTS;
export const CONTEXTS = FIRST_VALUE + MOST_COMPONENTS * 3 * BUCKETS * NUMBER_CONTEXTS;

/** Larger values count as this in a context. */
const LARGEST = 63;
/** From a weighted sum of sizes to its bucket: two buckets an octave. */
const BUCKET_OF = /* @__PURE__ */ Uint8Array.from({ length: 1024 }, (_, sum) => {
  const top = 31 - Math.clz32(sum);
  return sum < 2 ? sum : 2 * top + ((sum >> (top - 1)) & 1);
});

/** `core` holds the coefficients of the first payload, while a second one is coded. */
export function* codeCoefficients(
  coder: BitCoder,
  [tileWidth, tileHeight]: readonly number[],
  components: number,
  quantizer?: Quantizer,
  core?: Coefficients,
): Steps<Coefficients> {
  const levels: Coefficients = [];
  for (let level = 0; level <= OCTAVES; level++) {
    const [width, height] = [tileWidth, tileHeight].map((side) => (side / TILE_UNIT) << Math.max(0, level - 1));
    const own: Subband[][] = (levels[level] = []);
    const [inherited, scratch] = [new Uint16Array(width * height), new Uint16Array(width * height)];
    for (let component = 0; component < components; component++) {
      const bands: Subband[] = (own[component] = []);
      for (let orientation = 0; orientation < (level ? 3 : 1); orientation++) {
        if (level > 1) enlarge(levels[level - 1][component][orientation], inherited);
        const choose = quantizer?.(level, component, orientation);
        let values: Int32Array | undefined;
        if (coder.code(PLAIN, choose ? 1 : 0)) {
          const relatives = core || component > 0 ? [...bands, (core?.[level] ?? own)[0][orientation]] : bands;
          const kind = Math.min(2, OCTAVES - level);
          const first = FIRST_VALUE + (3 * component + kind) * BUCKETS * NUMBER_CONTEXTS;
          const firstSign = FIRST_SIGN + (3 * kind + orientation) * SIGN_CONTEXTS;
          values = codeValues(coder, width, hintsFrom(inherited, relatives, scratch), first, firstSign, choose);
        }
        bands.push({ width, height, values, activity: activityOf(values, inherited, width, scratch) });
        yield 0;
      }
    }
  }
  return levels;
}

/** Writes the parent subband's activity at each place of its child. */
function enlarge({ width, height, activity }: Subband, result: Uint16Array): void {
  for (let y = 0; y < height; y++) {
    const row = 4 * y * width;
    for (let x = 0; x < 2 * width; x++) result[row + x] = activity[y * width + (x >> 1)];
    result.copyWithin(row + 2 * width, row, row + 2 * width);
  }
}

/** What earlier subbands say of the size of each value, in the units of `activity`. */
function hintsFrom(inherited: Uint16Array, relatives: Subband[], hints: Uint16Array): Uint16Array {
  hints.set(inherited);
  for (const { activity } of relatives) for (let at = 0; at < hints.length; at++) hints[at] += activity[at];
  return hints;
}

function codeValues(
  coder: BitCoder,
  width: number,
  hints: Uint16Array,
  first: number,
  firstSign: number,
  choose?: (at: number, context: number) => number,
): Int32Array {
  const values = new Int32Array(hints.length);
  // Two rows and two columns of zeros lie before the subband.
  const stride = width + 2;
  const [sizes, signs] = [0, 1].map(() => new Int8Array(stride * (hints.length / width + 2) + 2));
  for (let at = 0, here = 2 * stride + 2; at < values.length; here += 2)
    for (const end = at + width; at < end; at++, here++) {
      const above = here - stride;
      const near = 6 * (sizes[here - 1] + sizes[above]) + 3 * (sizes[above - 1] + sizes[above + 1]);
      const sum = near + 3 * (sizes[here - 2] + sizes[above - stride]) + (hints[at] >> 3);
      const context = first + BUCKET_OF[sum < 1023 ? sum : 1023] * NUMBER_CONTEXTS;
      const wanted = choose ? choose(at, context) : 0;
      const slant = Math.sign(signs[above - 1] - signs[above + 1]);
      const value = codeNumber(coder, context, firstSign + 13 + signs[here - 1] + 3 * signs[above] + 9 * slant, wanted);
      if (value === 0) continue;
      values[at] = value;
      sizes[here] = Math.min(LARGEST, Math.abs(value));
      signs[here] = Math.sign(value);
    }
  return values;
}

/** 64 times each value's size, and a quarter of the parent's activity, under the filter [1 2 1] / 4 along both axes. */
function activityOf(
  values: Int32Array | undefined,
  inherited: Uint16Array,
  width: number,
  across: Uint16Array,
): Uint16Array {
  const count = inherited.length;
  const own = new Uint16Array(count);
  const sizeAt = (at: number): number =>
    (inherited[at] >> 2) + (values ? 64 * Math.min(LARGEST, Math.abs(values[at])) : 0);
  const filterRow = (row: number): void => {
    const last = row + width - 1;
    for (let at = row, before = sizeAt(last), here = sizeAt(row); at <= last; at++) {
      const after = sizeAt(at < last ? at + 1 : row);
      across[at] = before + 2 * here + after;
      before = here;
      here = after;
    }
  };
  const filterDown = (row: number, above: number, below: number): void => {
    for (let x = 0; x < width; x++) own[row + x] = (across[above + x] + 2 * across[row + x] + across[below + x]) >> 4;
  };
  for (let row = 0; row < count; row += width) filterRow(row);
  for (let row = 0; row < count; row += width) filterDown(row, (row + count - width) % count, (row + width) % count);
  return own;
}

/**
 * Scalings by level, then by component. The encoder passes its own, which `toReal` has rounded. In a second payload the
 * first `inherited` components are those of the first, and have only their steps for the further maps.
 */
export function codeScalings(
  coder: BitCoder,
  components: number,
  maps: number,
  given?: Scaling[][],
  inherited = 0,
): Scaling[][] {
  const list = <T>(length: number, item: (index: number) => T): T[] => Array.from({ length }, (_, i) => item(i));
  return list(OCTAVES + 1, (level) =>
    list(components, (component) => {
      const own = given?.[level][component];
      const steps = list(maps, (map) => codeReal(coder, own?.steps[map]));
      if (component < inherited) return { steps, offset: 0, spill: [], grain: [] };
      return {
        steps,
        offset: codeReal(coder, own?.offset),
        spill: list(level ? 3 : 0, (side) =>
          list(
            SPILL_TERMS,
            (term) => codeNumber(coder, SPILLS, PLAIN, SPILL_UNITS * (own?.spill[side][term] ?? 0)) / SPILL_UNITS,
          ),
        ),
        grain: list(level ? 3 : 0, (side) => list(GRAIN_TERMS, (term) => codeReal(coder, own?.grain[side][term]))),
      };
    }),
  );
}

/** A whole number over a power of two. */
function codeReal(coder: BitCoder, value = 0): number {
  let places = 0;
  while (!Number.isInteger(value * 2 ** places)) places++;
  const mantissa = codeNumber(coder, MANTISSAS, PLAIN, value * 2 ** places);
  if (mantissa === 0) return 0;
  places = codeNumber(coder, EXPONENTS, EXPONENTS + NUMBER_CONTEXTS - 1, places);
  if (places < 0 || places > 30) throw damaged("it holds a scale that is out of range");
  return mantissa / (1 << places);
}

/** The nearest number of so many significant bits that the payload can hold. */
export function toReal(value: number, bits: number): number {
  const places = Math.max(0, Math.min(30, bits - 1 - Math.floor(Math.log2(Math.abs(value) || 1))));
  return Math.round(value * 2 ** places) / 2 ** places + 0;
}
