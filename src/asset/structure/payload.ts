// The order and the contexts of all that `structure.data` holds, for the decoder and the encoder alike.
// docs/structure.md specifies them. Only whole numbers decide a bit, so every platform reads the same.
import type { Steps } from "../../math/steps.js";
import { activityOf, type Subband, sizeOf } from "./activity.js";
import { MOST_COMPONENTS, OCTAVES, TILE_UNIT } from "./format.js";
import { type BitCoder, codeNonzero, codeNumber, damaged, NUMBER_CONTEXTS } from "./range-coder.js";

/** How many numbers give a subband's spill, and its grain. */
export const [SPILL_TERMS, GRAIN_TERMS] = [6, 4];
/** A spill counts in these parts of one. */
export const SPILL_UNITS = 64;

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
    const zeros = new Uint16Array(width * height);
    // Values add to the sums of the two rows below them, even where there are none.
    const sums = new Uint16Array(width * (height + 2));
    for (let component = 0; component < components; component++) {
      const bands: Subband[] = (own[component] = []);
      for (let orientation = 0; orientation < (level ? 3 : 1); orientation++) {
        const parent = level > 1 ? levels[level - 1][component][orientation] : undefined;
        const choose = quantizer?.(level, component, orientation);
        const band: Subband = { width, height, values: undefined, places: [], activity: zeros };
        if (coder.code(PLAIN, choose ? 1 : 0)) {
          const relatives = core || component > 0 ? [...bands, (core?.[level] ?? own)[0][orientation]] : bands;
          const [a = zeros, b = zeros, c = zeros] = relatives.map(({ activity }) => activity);
          for (let y = 0; y < height; y++) writeHints(sums, y, width, parent?.activity ?? zeros, a, b, c);
          const kind = Math.min(2, OCTAVES - level);
          const first = FIRST_VALUE + (3 * component + kind) * BUCKETS * NUMBER_CONTEXTS;
          const firstSign = FIRST_SIGN + (3 * kind + orientation) * SIGN_CONTEXTS;
          band.values = new Int32Array(width * height);
          for (let y = 0; y < height; y++) codeRow(coder, band, y, sums, first, firstSign, choose);
        }
        band.activity = activityOf(band, parent);
        bands.push(band);
        yield 0;
      }
    }
  }
  return levels;
}

/** Starts a row's sums with what the parent and up to three earlier subbands say of the size of each value. */
function writeHints(
  sums: Uint16Array,
  y: number,
  width: number,
  parent: Uint16Array,
  a: Uint16Array,
  b: Uint16Array,
  c: Uint16Array,
): void {
  for (let x = 0, at = y * width, above = (y >> 1) * (width >> 1); x < width; x++, at++)
    sums[at] = (parent[above + (x >> 1)] + a[at] + b[at] + c[at]) >> 3;
}

/** Most values are zero. So a value does not look at its six earlier neighbours: each of those has added itself to its sum. */
function codeRow(
  coder: BitCoder,
  { width, values, places }: Subband,
  y: number,
  sums: Uint16Array,
  first: number,
  firstSign: number,
  choose?: (at: number, context: number) => number,
): void {
  for (let x = 0, at = y * width; x < width; x++, at++) {
    const sum = sums[at];
    const context = first + BUCKET_OF[sum < 1023 ? sum : 1023] * NUMBER_CONTEXTS;
    const wanted = choose ? choose(at, context) : 0;
    if (!coder.code(context, wanted === 0 ? 0 : 1)) continue;
    values![at] = codeNonzero(coder, context, firstSign + signsAround(values!, width, x, at), wanted);
    places.push(at);
    addToSums(sums, width, x, at, 3 * sizeOf(values![at]));
  }
}

/** One of `SIGN_CONTEXTS`, by the signs to the left, above, and at the two corners above. */
function signsAround(values: Int32Array, width: number, x: number, at: number): number {
  const left = x > 0 ? Math.sign(values[at - 1]) : 0;
  if (at < width) return 13 + left;
  const aboveLeft = x > 0 ? Math.sign(values[at - width - 1]) : 0;
  const aboveRight = x + 1 < width ? Math.sign(values[at - width + 1]) : 0;
  return 13 + left + 3 * Math.sign(values[at - width]) + 9 * Math.sign(aboveLeft - aboveRight);
}

/** The nearest two neighbours get twice the weight. */
function addToSums(sums: Uint16Array, width: number, x: number, at: number, weight: number): void {
  sums[at + width] += 2 * weight;
  sums[at + 2 * width] += weight;
  if (x > 0) sums[at + width - 1] += weight;
  if (x + 2 < width) sums[at + 2] += weight;
  if (x + 1 === width) return;
  sums[at + 1] += 2 * weight;
  sums[at + width + 1] += weight;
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
