// The order and the contexts of all that `structure.data` holds, for the decoder and the encoder alike.
// docs/structure.md specifies them. Only whole numbers decide a bit, so every platform reads the same.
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

export function codeCoefficients(
  coder: BitCoder,
  [tileWidth, tileHeight]: readonly number[],
  components: number,
  quantizer?: Quantizer,
): Coefficients {
  const levels: Coefficients = [];
  for (let level = 0; level <= OCTAVES; level++) {
    const [width, height] = [tileWidth, tileHeight].map((side) => (side / TILE_UNIT) << Math.max(0, level - 1));
    const own: Subband[][] = (levels[level] = []);
    for (let component = 0; component < components; component++) {
      const bands: Subband[] = (own[component] = []);
      for (let orientation = 0; orientation < (level ? 3 : 1); orientation++) {
        const inherited = enlarged(level > 1 ? levels[level - 1][component][orientation] : undefined, width, height);
        const choose = quantizer?.(level, component, orientation);
        let values: Int32Array | undefined;
        if (coder.code(PLAIN, choose ? 1 : 0)) {
          const relatives = component > 0 ? [...bands, own[0][orientation]] : bands;
          const kind = Math.min(2, OCTAVES - level);
          const first = FIRST_VALUE + (3 * component + kind) * BUCKETS * NUMBER_CONTEXTS;
          const firstSign = FIRST_SIGN + (3 * kind + orientation) * SIGN_CONTEXTS;
          values = codeValues(coder, width, hintsFrom(inherited, relatives), first, firstSign, choose);
        }
        bands.push({ width, height, values, activity: activityOf(values, inherited, width) });
      }
    }
  }
  return levels;
}

/** The parent subband's activity at each place of its child. */
function enlarged(parent: Subband | undefined, width: number, height: number): Uint16Array {
  const result = new Uint16Array(width * height);
  for (let y = 0, at = 0; parent && y < height; y++)
    for (let x = 0, row = (y >> 1) * parent.width; x < width; x++) result[at++] = parent.activity[row + (x >> 1)];
  return result;
}

/** What earlier subbands say of the size of each value, in the units of `activity`. */
function hintsFrom(inherited: Uint16Array, relatives: Subband[]): Uint16Array {
  const hints = inherited.slice();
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
function activityOf(values: Int32Array | undefined, inherited: Uint16Array, width: number): Uint16Array {
  const count = inherited.length;
  const [own, across] = [new Uint16Array(count), new Uint16Array(count)];
  for (let at = 0; at < count; at++) own[at] = inherited[at] >> 2;
  for (let at = 0; values && at < count; at++) own[at] += 64 * Math.min(LARGEST, Math.abs(values[at]));
  for (let row = 0; row < count; row += width)
    for (let at = row, last = row + width - 1; at <= last; at++)
      across[at] = own[at > row ? at - 1 : last] + 2 * own[at] + own[at < last ? at + 1 : row];
  for (let at = 0, above = count - width, below = width % count; at < count; at++) {
    own[at] = (across[above] + 2 * across[at] + across[below]) >> 4;
    if (++above === count) above = 0;
    if (++below === count) below = 0;
  }
  return own;
}

/** Scalings by level, then by component. The encoder passes its own, which `toReal` has rounded. */
export function codeScalings(coder: BitCoder, components: number, maps: number, given?: Scaling[][]): Scaling[][] {
  const list = <T>(length: number, item: (index: number) => T): T[] => Array.from({ length }, (_, i) => item(i));
  return list(OCTAVES + 1, (level) =>
    list(components, (component) => {
      const own = given?.[level][component];
      return {
        steps: list(maps, (map) => codeReal(coder, own?.steps[map])),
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
