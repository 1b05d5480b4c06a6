// The coding order and the range coder's contexts for `structure.data`, an asset's compressed tile. Both are shared by
// the decoder and the encoder. docs/structure.md specifies them. Only integer arithmetic decides a bit, so every
// platform decodes the same values.
import type { Steps } from "../../math/steps.js";
import { activityOf, type Subband, clampedMagnitude } from "./activity.js";
import { MAX_COMPONENTS, OCTAVES, TILE_UNIT } from "./format.js";
import { type BitCoder, codeNonzero, codeNumber, damaged, NUMBER_CONTEXTS } from "./range-coder.js";

/**
 * The number of weights stored per wavelet subband for spill (the fractions of a coefficient added to its neighbours),
 * and for the strength of grain (the noise that replaces coefficients quantized to zero).
 */
export const [SPILL_TERMS, GRAIN_TERMS] = [6, 4];
/**
 * Spill weights (the fractions of a coefficient added to its neighbours) are stored as integer multiples of
 * `1 / SPILL_UNITS`.
 */
export const SPILL_UNITS = 64;

/**
 * Quantized wavelet subbands, indexed by level (coarsest first, as in a `Pyramid`), then component (decorrelated
 * image), then orientation.
 */
export type Coefficients = Subband[][][];

/**
 * The dequantization parameters for one component (decorrelated image) at one wavelet level. They convert the
 * component's quantized values into wavelet coefficients of the material's maps.
 */
export interface Scaling {
  /** For each map: the amount that a quantized value of one adds to the map's coefficient. */
  steps: number[];
  /** The amount added to the magnitude of every nonzero quantized value. */
  offset: number;
  /** For each orientation: the fractions of a coefficient that are added to its neighbours. See `addDequantized`. */
  spill: number[][];
  /**
   * For each orientation: the weights that combine the predictors from `grainTerms` into the standard deviation of the
   * noise that replaces coefficients quantized to zero.
   */
  grain: number[][];
}

/** The callback through which the encoder supplies quantized values to `codeCoefficients`. */
export interface Quantizer {
  /**
   * Returns a function that quantizes the subband's coefficient at an index, given the range coder's context for that
   * coefficient. Returns undefined if the whole subband is zero.
   */
  (level: number, component: number, orientation: number): ((at: number, context: number) => number) | undefined;
}

const BUCKETS = 20;
const SIGN_CONTEXTS = 27;
const [PLAIN, MANTISSAS, EXPONENTS, SPILLS] = [0, 1, 1 + NUMBER_CONTEXTS, 1 + 2 * NUMBER_CONTEXTS];
const FIRST_SIGN = 1 + 3 * NUMBER_CONTEXTS;
const FIRST_VALUE = FIRST_SIGN + 9 * SIGN_CONTEXTS;
export const CONTEXTS = FIRST_VALUE + MAX_COMPONENTS * 3 * BUCKETS * NUMBER_CONTEXTS;

/** Maps a weighted sum of neighbouring magnitudes to a context bucket, on a log scale with two buckets per octave. */
const BUCKET_OF = /* @__PURE__ */ Uint8Array.from({ length: 1024 }, (_, sum) => {
  const top = 31 - Math.clz32(sum);
  return sum < 2 ? sum : 2 * top + ((sum >> (top - 1)) & 1);
});

/**
 * Encodes (given a `quantizer`) or decodes all wavelet coefficients of one payload (a tile's compressed data), and
 * returns them. For the second payload, which holds the extra maps, pass the first payload's coefficients as `core`.
 */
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
    // Each coefficient adds to the context sums of the two rows below it, so allocate two rows of padding.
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
          for (let y = 0; y < height; y++) initContextSums(sums, y, width, parent?.activity ?? zeros, a, b, c);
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

/**
 * Initializes a row of the sums that select each coefficient's range coder context. The sums start from the activity
 * (local coefficient magnitude) of the coarser parent subband and of up to three subbands already coded.
 */
function initContextSums(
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

/**
 * Encodes or decodes one row of a subband. Most coefficients are zero, so each nonzero coefficient adds its magnitude
 * to the context sums of six later neighbours, instead of every coefficient reading six earlier neighbours.
 */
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
    addToSums(sums, width, x, at, 3 * clampedMagnitude(values![at]));
  }
}

/**
 * Returns the range coder's context for a coefficient's sign: an index below `SIGN_CONTEXTS`, computed from the signs
 * of the left, upper and two upper diagonal neighbours.
 */
function signsAround(values: Int32Array, width: number, x: number, at: number): number {
  const left = x > 0 ? Math.sign(values[at - 1]) : 0;
  if (at < width) return 13 + left;
  const aboveLeft = x > 0 ? Math.sign(values[at - width - 1]) : 0;
  const aboveRight = x + 1 < width ? Math.sign(values[at - width + 1]) : 0;
  return 13 + left + 3 * Math.sign(values[at - width]) + 9 * Math.sign(aboveLeft - aboveRight);
}

/** Adds `weight` to the context sums of a coefficient's six later neighbours, and twice that to the nearest two. */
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
 * Encodes or decodes the dequantization parameters, by level and then by component. The encoder passes them as `given`,
 * already rounded by `toReal`. In the second payload, which holds the extra maps, the first `inherited` components come
 * from the first payload. For these components only the quantization `steps` of the extra maps are coded.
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

/** Encodes or decodes a real number, stored as an integer mantissa divided by a power of two. */
function codeReal(coder: BitCoder, value = 0): number {
  let places = 0;
  while (!Number.isInteger(value * 2 ** places)) places++;
  const mantissa = codeNumber(coder, MANTISSAS, PLAIN, value * 2 ** places);
  if (mantissa === 0) return 0;
  places = codeNumber(coder, EXPONENTS, EXPONENTS + NUMBER_CONTEXTS - 1, places);
  if (places < 0 || places > 30) throw damaged("it holds a scale that is out of range");
  return mantissa / (1 << places);
}

/** Rounds a value to `bits` significant bits, in a form that `codeReal` stores exactly. */
export function toReal(value: number, bits: number): number {
  const places = Math.max(0, Math.min(30, bits - 1 - Math.floor(Math.log2(Math.abs(value) || 1))));
  return Math.round(value * 2 ** places) / 2 ** places + 0;
}
