import type { PowerGrid } from "../../../asset/kinds/kind.js";
import { binFrequency } from "../../../math/fft.js";
import { sum } from "../../../math/numbers.js";

/** A soft-edged part of half of the spectrum, half an octave deep. */
export interface Sector {
  x: number;
  y: number;
  radius: number;
  /** The covariance of its frequencies: xx, xy, yy. */
  spread: [number, number, number];
  /** Its share of the whole spectrum, with its mirror image. */
  area: number;
  /** How many bins of the periodogram it averages. */
  bins: number;
}

/** A spectrum in a few hundred numbers, which is all that a few bands can follow. */
export interface Sectors {
  list: Sector[];
  /** Power per unit of area in each sector. */
  measure(grid: PowerGrid): Float64Array;
}

/** Sampling folds the spectrum's eight neighbours onto it. */
export const ALIASES = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => [x, y]));

const PER_OCTAVE = 2;
/** The middle of the outermost sectors, which hold the corners. */
const OUTERMOST = 2 ** -0.75;
/** Bins are first summed in cells that are this many times finer each way. */
const FINE = 3;
/** The standard deviation of a sector, in steps from one to the next. */
const SOFTNESS = 0.45;
const TAPS = [-4, -3, -2, -1, 0, 1, 2, 3, 4];

/** Three multiples of a sector's radius, with weights, that average a function as the sector does. */
export const DEPTHS = [-1, 0, 1].map((side) => [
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
    // The first and last row are their own mirror images.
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
  // A sector's outer side is the larger one, which moves its centre of area out.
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

/** Just inside the square of the spectrum. */
function edgeAlong(cos: number, sin: number): number {
  return 0.48 / Math.max(Math.abs(cos), Math.abs(sin));
}
