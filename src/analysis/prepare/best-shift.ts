// Finds where to copy a patch from to fill a hole: the shift at which the pixels around the hole (its rim) match best,
// and the hole maps onto usable pixels.
import { goldenRatioIndex } from "../../math/numbers.js";
import { blurWeighted, type Raster } from "../../math/raster.js";
import { deviationOf, meanOf } from "../../math/statistics.js";

/**
 * The number of shifts that the coarse search tries along each side of the picture, and the number of best shifts that
 * are then refined.
 */
const [GRID_STEPS, FINALISTS] = [64, 5];
/**
 * The numbers of pixels sampled: from the hole's rim (the pixels around it) in the coarse search, from the rim in the
 * refinement, and from the hole itself.
 */
const [COARSE_PROBES, FINE_PROBES, HOLE_PROBES] = [96, 768, 48];
/**
 * The cost factor for a purely horizontal or vertical shift, which is preferred because it keeps brick rows aligned.
 */
const ALONG_AXIS = 0.75;
/** The relative cost added for each time that a source pixel was already copied, to avoid visible repeats. */
const REUSE = 1;
/** A shift's cost is divided by its coverage (the fraction of samples that land on usable pixels) to this power. */
const COVERAGE_POWER = 2;
/**
 * The number of samples with which the whole picture is compared with its shifted copy, and a prior fraction of
 * mismatching samples that is added so that a small overlap cannot look like a match.
 */
const [PHASE_PROBES, MISMATCH_PRIOR] = [192, 0.05];

export interface Guides {
  /** The picture's brightness at full resolution, and blurred to the scale of the coarse search grid. */
  fine: Raster;
  coarse: Raster;
  step: number;
  used: Uint8Array;
  /** For each pixel, the number of times it has been copied, plus one if it is part of a hole. */
  copies: Uint8Array;
}

export function guidesOf(brightness: Raster, used: Uint8Array, copies: Uint8Array): Guides {
  const step = Math.ceil(Math.sqrt(brightness.values.length) / GRID_STEPS);
  return { fine: brightness, coarse: blurWeighted(brightness, used, Math.ceil(step / 3)), step, used, copies };
}

/** Returns the [x, y] offset of the best patch for filling a hole. `hole` and `rim` are pixel indices. */
export function bestShift(guides: Guides, hole: Int32Array, rim: Int32Array): number[] {
  const { fine, coarse, step, used, copies } = guides;
  const { width, height } = fine;
  const holeProbes = subsample(hole, HOLE_PROBES);
  const phaseCost = phaseCostFor(guides);
  const costIn = (guide: Raster, count: number): ((shift: number[]) => number) => {
    const probes = salientProbes(guide, rim, count);
    return ([across, down]) => {
      const covered = compare(guide, used, holeProbes, across, down).share;
      if (covered === 0) return Infinity;
      const { share, mismatch } =
        probes.length > 0 ? compare(guide, used, probes, across, down) : { share: 1, mismatch: 0 };
      let reuse = 0;
      for (let i = 0; i < holeProbes.length; i++) reuse += copies[holeProbes[i] + down * width + across] ?? 0;
      const weight = (across && down ? 1 : ALONG_AXIS) * (1 + (REUSE * reuse) / holeProbes.length);
      return (weight * phaseCost(across, down) * (mismatch + 1e-6)) / (covered * share + 1e-9) ** COVERAGE_POWER;
    };
  };
  const [coarseCost, fineCost] = [costIn(coarse, COARSE_PROBES), costIn(fine, FINE_PROBES)];
  const middle = hole[hole.length >> 1];
  const [columns, rows] = [
    shiftsFrom(middle % width, width, step),
    shiftsFrom(Math.floor(middle / width), height, step),
  ];
  const onGrid = rows.flatMap((down) => columns.map((across) => [across, down]));
  const onAxes = onGrid.filter(([across, down]) => !across || !down);
  const finalists = [...cheapest(onGrid, coarseCost, FINALISTS), ...cheapest(onAxes, fineCost, FINALISTS)];
  const refined = finalists.map((shift) => {
    for (let reach = step; reach > 1;) {
      reach = Math.ceil(reach / 2);
      const around = [0, -reach, reach].flatMap((y) => [0, -reach, reach].map((x) => [shift[0] + x, shift[1] + y]));
      [shift] = cheapest(around, fineCost, 1);
    }
    return shift;
  });
  return cheapest(refined, fineCost, 1)[0];
}

/**
 * Returns a function that measures how much the whole picture differs from itself under a shift. This keeps a regular
 * pattern in phase even if the pixels around a hole include none of the pattern's lines. Without a pattern, all shifts
 * cost about the same.
 */
function phaseCostFor({ coarse, used }: Guides): (across: number, down: number) => number {
  const anywhere = new Int32Array(8 * PHASE_PROBES).map((_, i) => goldenRatioIndex(i, used.length));
  const probes = salientProbes(
    coarse,
    anywhere.filter((at) => used[at]),
    PHASE_PROBES,
  );
  const values = Float32Array.from(probes, (at) => coarse.values[at]);
  const unrelated = 2 * deviationOf(values) ** 2 + 1e-6;
  return (across, down) => {
    const { share, mismatch } = compare(coarse, used, probes, across, down);
    return (share * mismatch + MISMATCH_PRIOR * unrelated) / (share + MISMATCH_PRIOR);
  };
}

/** Returns the multiples of `step` that can be added to the coordinate `place` while staying within 0 to `extent`. */
function shiftsFrom(place: number, extent: number, step: number): number[] {
  return Array.from({ length: Math.ceil(extent / step) }, (_, i) => step * (i - Math.floor(place / step)));
}

function cheapest(shifts: number[][], costOf: (shift: number[]) => number, count: number): number[][] {
  const costed = shifts.map((shift) => ({ shift, cost: Math.min(costOf(shift), Number.MAX_VALUE) }));
  return costed
    .sort((a, b) => a.cost - b.cost)
    .slice(0, count)
    .map(({ shift }) => shift);
}

function subsample(places: Int32Array, count: number): Int32Array {
  if (places.length <= count) return places;
  return new Int32Array(count).map((_, i) => places[goldenRatioIndex(i, places.length)]);
}

/**
 * Picks pixels to compare: half are evenly spread, and half are the pixels farthest from the mean brightness, so that
 * thin mortar joints are sampled.
 */
function salientProbes({ values }: Raster, rim: Int32Array, count: number): Int32Array {
  const many = subsample(rim, 8 * count).slice();
  const mean = meanOf(Float32Array.from(many, (at) => values[at]));
  many.sort((a, b) => Math.abs(values[b] - mean) - Math.abs(values[a] - mean));
  return Int32Array.of(...subsample(rim, count / 2), ...many.subarray(0, count / 2));
}

/**
 * Compares sample pixels with their shifted counterparts. Returns the fraction that land on usable pixels, and the mean
 * squared difference over those samples.
 */
function compare(
  { width, values }: Raster,
  used: Uint8Array,
  probes: Int32Array,
  across: number,
  down: number,
): { share: number; mismatch: number } {
  let count = 0;
  let squares = 0;
  for (let i = 0; i < probes.length; i++) {
    const x = (probes[i] % width) + across;
    const from = probes[i] + down * width + across;
    if (x < 0 || x >= width || from < 0 || from >= used.length || !used[from]) continue;
    count++;
    squares += (values[from] - values[probes[i]]) ** 2;
  }
  return { share: count / probes.length, mismatch: count > 0 ? squares / count : 1 };
}
