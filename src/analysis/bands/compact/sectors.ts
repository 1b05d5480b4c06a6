import type { PowerGrid } from "../../../asset/kinds/kind.js";
import { binFrequency } from "../../../math/fft.js";
import { sum } from "../../../math/numbers.js";

/** A soft-edged polar region of the spectrum's upper half, half an octave wide in radius. */
export interface Sector {
  x: number;
  y: number;
  radius: number;
  /** The covariance of the frequencies in the sector: xx, xy, yy. */
  spread: [number, number, number];
  /** The fraction of the spectrum's area that the sector and its mirror image cover. */
  area: number;
  /** The number of periodogram bins that the sector averages. */
  bins: number;
}

/** A polar grid that reduces a spectrum to a few hundred numbers, enough resolution for fitting a few bands. */
export interface Sectors {
  list: Sector[];
  /** Returns a spectrum's power density in each sector. */
  measure(grid: PowerGrid): Float64Array;
}

/**
 * Sampling repeats a spectrum every cycle per pixel. These are the frequency offsets of the spectrum itself and of its
 * eight nearest aliases.
 */
export const ALIASES = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => [x, y]));

const PER_OCTAVE = 2;
/** The radius of the outermost ring of sectors, in cycles per pixel. That ring covers the spectrum's corners. */
const OUTERMOST = 2 ** -0.75;
/** Bins are first summed on a polar grid that is this many times finer than the sectors, in radius and in angle. */
const FINE = 3;
/** The standard deviation of a sector's Gaussian window, as a fraction of the spacing between sectors. */
const SOFTNESS = 0.45;
const TAPS = [-4, -3, -2, -1, 0, 1, 2, 3, 4];

/** A three-point quadrature for averaging a radial function over a sector: pairs of radius multiplier and weight. */
export const RADIAL_QUADRATURE = [-1, 0, 1].map((side) => [
  2 ** ((side * Math.sqrt(3) * SOFTNESS) / PER_OCTAVE),
  side ? 1 / 6 : 2 / 3,
]);

export function layOutSectors(size: number, directions: number): Sectors {
  const depth = Math.ceil(PER_OCTAVE * Math.log2(OUTERMOST * size)) + 1;
  const across = FINE * directions;
  const cellOf = new Int32Array((size / 2 + 1) * size).map((_, bin) => {
    const [x, y] = [binFrequency(bin % size, size), Math.floor(bin / size) / size];
    if (bin === 0) return -1;
    const ring = Math.round((-FINE * PER_OCTAVE * Math.log2((x * x + y * y) / OUTERMOST ** 2)) / 2);
    return (ring + 2 * FINE) * across + (Math.round((across * Math.atan2(y, x)) / Math.PI) % across);
  });
  const bell = TAPS.map((tap) => Math.exp(-0.5 * (tap / FINE / SOFTNESS) ** 2));
  const taps = bell.map((weight) => (FINE * weight) / sum(bell));

  const sums = (read: (bin: number) => number): number[] => {
    const cells = new Float64Array(FINE * (depth + 4) * across);
    // Each row of the half spectrum counts twice, for its mirror image, except the first and last, which mirror
    // themselves.
    for (let bin = 1; bin < cellOf.length; bin++)
      cells[cellOf[bin]] += read(bin) * (bin < size || bin >= cellOf.length - size ? 1 : 2);
    return Array.from({ length: depth * directions }, (_, index) => {
      const [ring, turn] = [FINE * (Math.floor(index / directions) + 2), FINE * (index % directions) + across];
      const row = (down: number): number =>
        sum(TAPS.map((tap, i) => taps[i] * cells[(ring + down) * across + ((turn + tap) % across)]));
      return sum(TAPS.map((tap, i) => taps[i] * row(tap)));
    });
  };

  const counts = sums(() => 1);
  const filled = [...counts.keys()].filter((index) => counts[index] > 0.02);
  return {
    list: filled.map((index) => describe(index, directions, size, counts[index])),
    measure({ power }) {
      const totals = sums((bin) => power[bin]);
      return Float64Array.from(filled, (index) => (totals[index] * size * size) / counts[index]);
    },
  };
}

function describe(index: number, directions: number, size: number, bins: number): Sector {
  const radius = OUTERMOST * 2 ** (-Math.floor(index / directions) / PER_OCTAVE);
  const angle = (Math.PI * (index % directions)) / directions;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const [outward, around] = [Math.LN2 / PER_OCTAVE, Math.PI / directions].map(
    (step) => (SOFTNESS * step * radius) ** 2 + 1 / (12 * size * size),
  );
  // A sector is wider on its outer side, so its centroid lies beyond its nominal radius.
  const centre = Math.min(radius * Math.exp(2 * ((SOFTNESS * Math.LN2) / PER_OCTAVE) ** 2), edgeAlong(cos, sin));
  return {
    x: centre * cos,
    y: centre * sin,
    radius,
    spread: [
      outward * cos * cos + around * sin * sin,
      (outward - around) * cos * sin,
      outward * sin * sin + around * cos * cos,
    ],
    area: bins / (size * size),
    bins,
  };
}

/** Returns the distance from zero frequency to just inside the spectrum's square boundary, in the given direction. */
function edgeAlong(cos: number, sin: number): number {
  return 0.48 / Math.max(Math.abs(cos), Math.abs(sin));
}
