import { sum } from "../../../math/numbers.js";
import type { Sector } from "../compact/sectors.js";
import type { Ellipse } from "./ellipse.js";

/**
 * The area of the largest level set, as a fraction of the spectrum, and the factor by which each level set is smaller
 * than the one before.
 */
const [LARGEST, SHRINK] = [0.8, 5];
/**
 * A level set gets a second ellipse only if that reduces the area where the level set and its ellipses disagree by at
 * least this fraction.
 */
const MIN_GAIN = 0.15;
/** The radius of an ellipse's outline, in standard deviations of its Gaussian. */
const RIM = 2;

/** Thresholds a spectrum of `size`² bins at several levels, and covers each level set with one or two ellipses. */
export function coverLevels(densities: Float64Array, sectors: readonly Sector[], size: number): Ellipse[] {
  const ranked = [...sectors.keys()].sort((a, b) => densities[b] - densities[a]).map((at) => sectors[at]);
  const ellipses: Ellipse[] = [];
  for (let area = LARGEST; area * size * size > 8; area /= SHRINK) {
    let left = area;
    const level = new Set(ranked.filter((sector) => (left -= sector.area) + sector.area > 0));
    ellipses.push(...cover(level, sectors));
  }
  return ellipses;
}

function cover(level: Set<Sector>, sectors: readonly Sector[]): Ellipse[] {
  // The area of the symmetric difference between the level set and the ellipses.
  const mismatch = (ellipses: Ellipse[]): number =>
    sum(sectors.map((sector) => (level.has(sector) === ellipses.some(holds(sector)) ? 0 : sector.area)));
  const extend = (chosen: Ellipse[]): Ellipse[] => {
    const open = [...level].filter((sector) => !chosen.some(holds(sector)));
    if (open.length === 0) return chosen;
    const centred = ellipseOf(open);
    const [one, other] = [centred, ellipseOf(open, centred.angle)].map((ellipse) => [...chosen, ellipse]);
    return mismatch(one) <= mismatch(other) ? one : other;
  };
  const one = extend([]);
  const two = extend(one);
  return mismatch(two) < (1 - MIN_GAIN) * mismatch(one) ? two : one;
}

/**
 * Returns the ellipse with the same moments as the given sectors (polar regions of the spectrum). The ellipse is
 * centred on zero frequency. If the angle `parted` is given, the result is instead a mirrored pair of ellipses, on
 * either side of zero in that direction.
 */
function ellipseOf(sectors: readonly Sector[], parted?: number): Ellipse {
  const total = sum(sectors.map(({ area }) => area));
  const mean = (of: (sector: Sector) => number): number => sum(sectors.map((s) => s.area * of(s))) / total;
  const side = ({ x, y }: Sector): number =>
    parted === undefined ? 0 : Math.sign(x * Math.cos(parted) + y * Math.sin(parted));
  const [x, y] = [mean((s) => side(s) * s.x), mean((s) => side(s) * s.y)];
  const xx = mean((s) => s.x * s.x + s.spread[0]) - x * x;
  const xy = mean((s) => s.x * s.y + s.spread[1]) - x * y;
  const yy = mean((s) => s.y * s.y + s.spread[2]) - y * y;
  const gap = Math.hypot((xx - yy) / 2, xy);
  const [along, across] = [gap, -gap].map((offset) => Math.sqrt((xx + yy) / 2 + offset));
  return { x, y, along, across, angle: Math.atan2(2 * xy, xx - yy) / 2 };
}

function holds(sector: Sector): (ellipse: Ellipse) => boolean {
  return ({ x, y, along, across, angle }) =>
    [1, -1].some((mirror) => {
      const [u, v] = [mirror * sector.x - x, mirror * sector.y - y];
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      return Math.hypot((u * cos + v * sin) / along, (v * cos - u * sin) / across) < RIM;
    });
}
