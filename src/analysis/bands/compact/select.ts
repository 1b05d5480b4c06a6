// Band selection shared by the ellipse, ring and wavelet fits. All channels use one short list of kernel shapes,
// because each shape costs frame time.
import type { RingBand, StretchedBand, WaveletBand } from "../../../asset/types.js";
import { sum } from "../../../math/numbers.js";
import type { Steps } from "../../../math/steps.js";
import type { Goal } from "./goal.js";
import type { Sectors } from "./sectors.js";

export type Shape = RingBand | StretchedBand | WaveletBand;

/** Describes one kind of band (ring, stretched or wavelet) to `selectBands`. */
export interface Family<S extends Shape> {
  /** The kernel shapes that the selection starts from. */
  candidates: S[];
  /** The maximum number of kernel shapes that an asset may keep. */
  most: number;
  /** Returns a kernel shape's power density in each sector, up to a constant factor. */
  densities(shape: S): Float64Array;
  /**
   * Returns variations of a kernel shape for local search, already rounded. A `step` of 1 roughly doubles or halves the
   * kernel's bandwidth.
   */
  neighbours?(shape: S, step: number): S[];
}

/** A candidate fit: the kernel shapes, their spectra, each shape's variance in each channel, and the total error. */
interface Mixture<S> {
  shapes: S[];
  models: Float64Array[];
  variances: number[][];
  error: number;
}

/**
 * The bytes that a band takes in the file in addition to its kernel shape's JSON: the `stream` field, the amplitude's
 * digits and the indentation.
 */
const BYTES_A_BAND = ',"stream":1234.0123,\n    '.length;
const BYTES_A_LIST = "\n   ".length;
/** A kernel shape or a band is dropped if it lowers the error by less than this, to save frame time or bytes. */
const WORTH = { shape: 0.002, band: 0.0001 };

/**
 * Selects each channel's bands: keeps a few kernel shapes, refines them by local search, and prunes to `room` bytes.
 */
export function* selectBands<S extends Shape>(
  family: Family<S>,
  goals: Goal[],
  { list }: Sectors,
  room: number,
): Steps<S[][]> {
  const modelOf = (shape: S): Float64Array => {
    const densities = family.densities(shape);
    const total = sum(list.map(({ area }, at) => area * densities[at])) || 1;
    return densities.map((density) => density / total);
  };
  const models: Float64Array[] = [];
  for (const shape of family.candidates) {
    yield 0;
    models.push(modelOf(shape));
  }
  const even = goals.map(() => models.map(() => 1 / models.length));
  let mixture = relaxed({ shapes: family.candidates, models, variances: even }, goals, 60);

  function* polish(done: number, steps: number[]): Steps<void> {
    for (const step of family.neighbours ? steps : [])
      for (const k of mixture.shapes.keys()) {
        yield done;
        mixture = relaxed(mixture, goals, 4);
        for (let n = 0, near = family.neighbours!(mixture.shapes[k], step); n < near.length; n++) {
          const moved = { shapes: mixture.shapes.with(k, near[n]), models: mixture.models.with(k, modelOf(near[n])) };
          const trial = relaxed({ ...mixture, ...moved }, goals, 3);
          if (trial.error < mixture.error) [mixture, near] = [trial, family.neighbours!(near[n], step)];
        }
      }
  }
  /**
   * Repeatedly removes the kernel shape or band that matters least, as long as `tooMuch` says that the fit is too
   * large, or the removal raises the error by at most `worth`.
   */
  function* prune(done: number, lesser: typeof withoutAShape, tooMuch: () => boolean, worth: number): Steps<void> {
    for (;;) {
      let best: Mixture<S> | undefined;
      for (const trial of lesser(mixture)) {
        yield done;
        const settled = relaxed(trial, goals, 8);
        if (!best || settled.error < best.error) best = settled;
      }
      if (!best || (!tooMuch() && best.error - mixture.error > worth)) return;
      mixture = relaxed(best, goals, 12);
      if (lesser === withoutAShape && mixture.shapes.length <= family.most + 2) yield* polish(done, [0.5]);
    }
  }

  yield* polish(0.1, [0.5]);
  yield* prune(0.3, withoutAShape, () => mixture.shapes.length > family.most, WORTH.shape);
  yield* prune(0.5, withoutABand, () => bytesOf(mixture) > room, WORTH.band);
  yield* polish(0.7, [0.5, 0.5, 0.25, 0.25, 0.12, 0.12]);
  yield* prune(0.9, withoutABand, () => bytesOf(mixture) > room, WORTH.band);
  const { shapes, variances } = relaxed(mixture, goals, 100);
  return variances.map((own) => shapes.flatMap((shape, k) => (own[k] ? [{ ...shape, amplitude: own[k] ** 0.5 }] : [])));
}

function relaxed<S>(mixture: Omit<Mixture<S>, "error">, goals: Goal[], rounds: number): Mixture<S> {
  const variances = mixture.variances.map((own) => [...own]);
  goals.forEach((goal, c) => goal.relax(mixture.models, variances[c], rounds));
  const error = sum(goals.map((goal, c) => goal.errorWeight * goal.error(mixture.models, variances[c])));
  return { ...mixture, variances, error };
}

function withoutAShape<S>(mixture: Mixture<S>): Mixture<S>[] {
  const { shapes, models, variances } = mixture;
  return (shapes.length > 1 ? shapes : []).map((_, k) => ({
    ...mixture,
    shapes: shapes.toSpliced(k, 1),
    models: models.toSpliced(k, 1),
    variances: variances.map((own) => own.toSpliced(k, 1)),
  }));
}

/** Lists every candidate fit that results from removing one band. A channel's last band is never removed. */
function withoutABand<S>(mixture: Mixture<S>): Mixture<S>[] {
  return mixture.variances.flatMap((own, c) => {
    const used = [...own.keys()].filter((k) => own[k] > 0);
    return (used.length > 1 ? used : []).map((k) => ({
      ...mixture,
      variances: mixture.variances.with(c, own.with(k, 0)),
    }));
  });
}

function bytesOf({ shapes, variances }: Mixture<Shape>): number {
  const sizes = shapes.map((shape) => JSON.stringify(shape).length + BYTES_A_BAND);
  return sum(variances.map((own) => BYTES_A_LIST + sum(sizes.filter((_, k) => own[k] > 0))));
}
