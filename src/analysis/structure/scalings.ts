import type { Subband } from "../../asset/structure/activity.js";
import { addDequantized, SPILL_STEPS } from "../../asset/structure/dequantize.js";
import { grainTerms } from "../../asset/structure/grain.js";
import { type Coefficients, GRAIN_TERMS, type Scaling, SPILL_UNITS, toReal } from "../../asset/structure/payload.js";
import { bisect, lerp, wrap } from "../../math/numbers.js";
import type { Raster } from "../../math/raster.js";
import { dot } from "../../math/statistics.js";
import type { Steps } from "../../math/steps.js";
import type { Level } from "./components.js";
import { NormalEquations } from "../../math/normal-equations.js";

/** The smallest standard deviation at which grain (the noise that replaces zeroed coefficients) is visible. */
const FAINTEST_GRAIN = 0.3 / 255;
/**
 * The fraction of the energy lost in quantization that is added to the nonzero coefficients, and the most that this may
 * add to a coefficient, in quantization steps.
 */
const [SHARPENING, MAX_SHARPENING] = [0.6, 0.2];
const SAMPLES = 12000;
/**
 * The fewest nonzero coefficients for which a subband gets spill weights, which add fractions of each coefficient to
 * its neighbours when decoding. With fewer coefficients, the weights are not worth their bytes.
 */
const FEWEST_TO_SPILL = 200;

/**
 * Fits the dequantization parameters of every level and component, including the grain noise that replaces the
 * coefficients quantized to zero.
 */
export function* fitScalings(levels: Level[], coefficients: Coefficients, step: number): Steps<Scaling[][]> {
  const scalings: Scaling[][] = [];
  for (const [level, { components, brightness }] of levels.entries()) {
    yield 1;
    const termsOf = level > 0 ? grainTerms(coefficients[level], brightness) : undefined;
    scalings[level] = components.map(({ bands, direction, isOutline }, component) => {
      const coded = coefficients[level][component];
      const offset = toReal(offsetOf(bands, coded, step), 4);
      const spill = termsOf ? coded.map((band, side) => fitSpill(bands[side], band, step, offset)) : [];
      const grain = spill.map((own, side) => {
        if (isOutline) return Array<number>(GRAIN_TERMS).fill(0);
        const rebuilt = new Float32Array(bands[side].values.length);
        addDequantized(rebuilt, coded[side], offset, own);
        return fitGrain(bands[side], coded[side], rebuilt, termsOf!(coded[side]), step).map((weight) =>
          toReal(weight, 6),
        );
      });
      const isSilent = coded.every(({ values }) => !values) && grain.flat().every((weight) => weight === 0);
      return { steps: direction.map((part) => (isSilent ? 0 : toReal(step * part, 9))), offset, spill, grain };
    });
  }
  return scalings;
}

/**
 * Returns the offset that dequantization adds to each nonzero magnitude. The offset removes the mean quantization
 * error, and also restores part of the energy of the zeroed coefficients. Added to the nonzero coefficients, that
 * energy sharpens outlines. Added as noise, the same energy would blur the outlines.
 */
function offsetOf(bands: Raster[], coded: Subband[], step: number): number {
  let [energy, excess, sizes, squares, count] = [0, 0, 0, 0, 0];
  coded.forEach(({ values }, side) => {
    const exact = bands[side].values;
    energy += dot(exact, exact) / step ** 2;
    for (let at = 0; values && at < values.length; at++) {
      const size = Math.abs(values[at]);
      if (size === 0) continue;
      excess += Math.abs(exact[at]) / step - size;
      sizes += size;
      squares += size * size;
      count++;
    }
  });
  if (count === 0) return 0;
  const centred = excess / count;
  const energyAt = (offset: number): number => squares + offset * (2 * sizes + offset * count);
  const wanted = lerp(energyAt(centred), energy, SHARPENING);
  return bisect((offset) => wanted - energyAt(offset), centred, centred + MAX_SHARPENING, 8);
}

/**
 * Fits the spill weights by least squares: the fractions of neighbouring coefficients that best predict the
 * quantization error.
 */
function fitSpill(exact: Raster, band: Subband, step: number, offset: number): number[] {
  const { width, height } = band;
  const count = band.places.length;
  if (count < FEWEST_TO_SPILL) return SPILL_STEPS.map(() => 0);
  const plain = new Float32Array(width * height);
  addDequantized(plain, band, offset, []);
  const equations = new NormalEquations(SPILL_STEPS.length);
  const { length } = plain;
  const reaches = Int32Array.from(SPILL_STEPS, ([x, y]) => wrap(y * width + x, length));
  for (let at = 0, stride = Math.floor(count / 3000) | 1; at < length; at += stride) {
    let any = 0;
    for (let i = 0; i < reaches.length; i++) {
      const ahead = at + reaches[i];
      const behind = at - reaches[i];
      equations.row[i] = plain[ahead < length ? ahead : ahead - length] + plain[behind < 0 ? behind + length : behind];
      any += Math.abs(equations.row[i]);
    }
    if (any > 0) equations.add(exact.values[at] / step - plain[at]);
  }
  return equations.solve().map((weight) => Math.round(SPILL_UNITS * weight) / SPILL_UNITS + 0);
}

/**
 * Grain is the noise that replaces zeroed coefficients. Fits the weights that predict the grain's local strength, by
 * least squares against the zeroed coefficients' original magnitudes. The weights are then scaled so that the grain
 * restores the subband's lost energy.
 */
function fitGrain(
  exact: Raster,
  { values }: Subband,
  rebuilt: Float32Array,
  terms: Float32Array[],
  step: number,
): number[] {
  const stride = Math.floor(rebuilt.length / SAMPLES) | 1;
  const equations = new NormalEquations(GRAIN_TERMS);
  equations.row[0] = 1;
  let zeros = 0;
  for (let at = 0; at < rebuilt.length; at += stride) {
    if (values && values[at] !== 0) continue;
    for (let i = 1; i < GRAIN_TERMS; i++) equations.row[i] = terms[i - 1][at];
    equations.add(Math.abs(exact.values[at] / step - rebuilt[at]));
    zeros++;
  }
  const missing = dot(exact.values, exact.values) / step ** 2 - dot(rebuilt, rebuilt);
  if (missing * step ** 2 < rebuilt.length * FAINTEST_GRAIN ** 2 || zeros < 32) return new Array(GRAIN_TERMS).fill(0);
  const weights = equations.solve();
  const gain = Math.sqrt(missing / stride / (equations.energyOf(weights) || 1));
  return weights.map((weight) => gain * weight);
}
