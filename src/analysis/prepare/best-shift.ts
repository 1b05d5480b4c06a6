// Where to take a patch from: the shift at which a hole's rim matches, and the hole itself lands on pixels that are used.
import { spreadIndex } from "../../math/numbers.js";
import { blurWeighted, type Raster } from "../../math/raster.js";
import { deviationOf, meanOf } from "../../math/statistics.js";

/** Shifts are first tried on a grid with so many steps along the picture's side. The best few are then refined. */
const [GRID_STEPS, FINALISTS] = [64, 5];
/** So many pixels of the rim are compared: on the grid, and in refining. So many of the hole are looked up. */
const [COARSE_PROBES, FINE_PROBES, HOLE_PROBES] = [96, 768, 48];
/** A shift along an axis keeps a course in its own line, so its mismatch counts only this much. */
const ALONG_AXIS = 0.75;
/** Each time that a pixel has been copied before adds this much to its mismatch, as a share, so that no spot recurs. */
const REUSE = 1;
/** The mismatch is divided by this power of the share of the probes that land on used pixels. */
const COVERAGE_POWER = 2;
/** So many pixels of the whole picture are compared. As if this share more did not match, so that a few prove nothing. */
const [PHASE_PROBES, DOUBT] = [192, 0.05];

export interface Guides {
  /** The brightness, and the brightness as it is seen from one step of the grid. */
  fine: Raster;
  coarse: Raster;
  step: number;
  used: Uint8Array;
  /** How often each pixel has been copied, or is a copy. */
  copies: Uint8Array;
}

export function guidesOf(brightness: Raster, used: Uint8Array, copies: Uint8Array): Guides {
  const step = Math.ceil(Math.sqrt(brightness.values.length) / GRID_STEPS);
  return { fine: brightness, coarse: blurWeighted(brightness, used, Math.ceil(step / 3)), step, used, copies };
}

/** Along x and y. `hole` and `rim` are indices of pixels. */
export function bestShift(guides: Guides, hole: Int32Array, rim: Int32Array): number[] {
  const { fine, coarse, step, used, copies } = guides;
  const { width, height } = fine;
  const holeProbes = someOf(hole, HOLE_PROBES);
  const phaseCost = phaseCostFor(guides);
  const costIn = (guide: Raster, count: number): ((shift: number[]) => number) => {
    const probes = tellingProbes(guide, rim, count);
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
 * A rim may be too short to meet any line of a regular pattern. So a shift also costs what the whole picture differs by
 * under it, which is about the same for all shifts unless there is a pattern.
 */
function phaseCostFor({ coarse, used }: Guides): (across: number, down: number) => number {
  const anywhere = new Int32Array(8 * PHASE_PROBES).map((_, i) => spreadIndex(i, used.length));
  const probes = tellingProbes(
    coarse,
    anywhere.filter((at) => used[at]),
    PHASE_PROBES,
  );
  const values = Float32Array.from(probes, (at) => coarse.values[at]);
  const unrelated = 2 * deviationOf(values) ** 2 + 1e-6;
  return (across, down) => {
    const { share, mismatch } = compare(coarse, used, probes, across, down);
    return (share * mismatch + DOUBT * unrelated) / (share + DOUBT);
  };
}

/** The multiples of `step` that keep a place within an extent. */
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

function someOf(places: Int32Array, count: number): Int32Array {
  if (places.length <= count) return places;
  return new Int32Array(count).map((_, i) => places[spreadIndex(i, places.length)]);
}

/** Half of them lie anywhere. The others are those that stand out most, since a thin joint would else be missed. */
function tellingProbes({ values }: Raster, rim: Int32Array, count: number): Int32Array {
  const many = someOf(rim, 8 * count).slice();
  const mean = meanOf(Float32Array.from(many, (at) => values[at]));
  many.sort((a, b) => Math.abs(values[b] - mean) - Math.abs(values[a] - mean));
  return Int32Array.of(...someOf(rim, count / 2), ...many.subarray(0, count / 2));
}

/** The share of the probes that a shift takes to used pixels, and the mean squared difference that those find. */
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
