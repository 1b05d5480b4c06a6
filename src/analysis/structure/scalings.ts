import { Matrix, solve } from "ml-matrix";
import { grainTerms } from "../../asset/structure/grain.js";
import { type Coefficients, GRAIN_TERMS, type Scaling, type Subband, toReal } from "../../asset/structure/payload.js";
import { bisect, lerp } from "../../math/numbers.js";
import type { Raster } from "../../math/raster.js";
import { dot } from "../../math/statistics.js";
import type { Steps } from "../steps.js";
import type { Level } from "./components.js";

/** Grain of a smaller standard deviation does not show. */
const FAINTEST_GRAIN = 0.3 / 255;
/** The share of the lost energy that goes to the values that are left, and the most that this adds to one, in steps. */
const [SHARPENING, MOST_SHARPENING] = [0.6, 0.2];
const SAMPLES = 12000;

/** What the quantized values stand for, and the grain that makes up for those that became zero. */
export function* fitScalings(levels: Level[], coefficients: Coefficients, step: number): Steps<Scaling[][]> {
  const scalings: Scaling[][] = [];
  for (const [level, { components, brightness }] of levels.entries()) {
    yield 1;
    const termsOf = level > 0 ? grainTerms(coefficients[level], brightness) : undefined;
    scalings[level] = components.map(({ bands, direction }, component) => {
      const coded = coefficients[level][component];
      const offset = toReal(offsetOf(bands, coded, step), 4);
      const grain = termsOf
        ? coded.map((band, side) => fitGrain(bands[side], band, termsOf(band), step, offset).map((w) => toReal(w, 6)))
        : [];
      const isSilent = coded.every(({ values }) => !values) && grain.flat().every((weight) => weight === 0);
      return { steps: direction.map((part) => (isSilent ? 0 : toReal(step * part, 9))), offset, grain };
    });
  }
  return scalings;
}

/**
 * What is added to the sizes of the values. Beyond what makes them right on average, they take on a part of the energy
 * that the zeros lost: there it sharpens outlines, where as grain it would blur them.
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
  return bisect((offset) => wanted - energyAt(offset), centred, centred + MOST_SHARPENING, 8);
}

/** The terms' weights follow the sizes of the lost coefficients, and are scaled to give the subband its energy back. */
function fitGrain(
  exact: Raster,
  { values }: Subband,
  terms: ArrayLike<number>[],
  step: number,
  offset: number,
): number[] {
  const stride = Math.floor(exact.values.length / SAMPLES) | 1;
  const [products, moments] = [new Float64Array(GRAIN_TERMS ** 2), new Float64Array(GRAIN_TERMS)];
  const row = new Float64Array(GRAIN_TERMS).fill(1);
  let [missing, count] = [0, 0];
  for (let at = 0; at < exact.values.length; at += stride, count++) {
    const size = Math.abs(exact.values[at]) / step;
    missing += size * size;
    if (values?.[at]) {
      missing -= (Math.abs(values[at]) + offset) ** 2;
      continue;
    }
    for (let i = 1; i < GRAIN_TERMS; i++) row[i] = terms[i - 1][at];
    for (let i = 0; i < GRAIN_TERMS; i++) {
      moments[i] += row[i] * size;
      for (let j = 0; j < GRAIN_TERMS; j++) products[i * GRAIN_TERMS + j] += row[i] * row[j];
    }
  }
  if (missing * step ** 2 < count * FAINTEST_GRAIN ** 2 || products[0] < 32) return new Array(GRAIN_TERMS).fill(0);

  const normal = Matrix.from1DArray(GRAIN_TERMS, GRAIN_TERMS, [...products]);
  // A ridge, for terms that are constant or nearly the same.
  for (let i = 1; i < GRAIN_TERMS; i++) normal.set(i, i, 1.01 * normal.get(i, i) + 1e-6);
  const weights = solve(normal, Matrix.columnVector([...moments])).to1DArray();
  const energy = weights.reduce(
    (total, a, i) => weights.reduce((all, b, j) => all + a * b * products[i * GRAIN_TERMS + j], total),
    0,
  );
  return weights.map((weight) => weight * Math.sqrt(missing / (energy || 1)));
}
