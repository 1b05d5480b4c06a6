import type { PowerGrid } from "../../asset/kinds/kind.js";
import { clamp, TAU } from "../../math/numbers.js";

/** A spectral peak, as a square of bins in the upper half of the spectrum. */
export interface Peak {
  /** The signed coordinates of the peak's centre bin. */
  x: number;
  y: number;
  radius: number;
}

/**
 * The minimum number of cycles that a peak's wave must have across the measured rectangle of the photo. A lower
 * frequency cannot be distinguished from a blotch.
 */
const MIN_CYCLES = 6;
/**
 * A peak's radius as a fraction of its frequency, since wandering threads broaden a weave's peaks. `WIDEST` caps the
 * radius, in cycles per pixel.
 */
const SPREAD = 0.06;
const WIDEST = 0.009;
/** A peak must have more than this many times the power of its surroundings. */
const MIN_CONTRAST = 3;
const MIN_SHARE = 0.0015;
/**
 * `SKIRTS` is the radius of a peak's tails, as a multiple of the peak's radius. The tails are removed from the spectrum
 * along with the peak if the two hold more than `SKIRTS_FROM` of the variance.
 */
const [SKIRTS, SKIRTS_FROM] = [2, 0.05];

function eachBin(
  { size }: PowerGrid,
  { x, y, radius }: Peak,
  visit: (at: number, dx: number, dy: number) => void,
): void {
  for (let dy = -radius; dy <= radius; dy++)
    for (let dx = -radius; dx <= radius; dx++) visit(((y + dy) & (size - 1)) * size + ((x + dx) & (size - 1)), dx, dy);
}

function powerIn({ size, power }: PowerGrid, { x, y, radius }: Peak): number {
  let total = 0;
  for (let row = y - radius; row <= y + radius; row++)
    for (let column = x - radius; column <= x + radius; column++)
      total += power[(row & (size - 1)) * size + (column & (size - 1))];
  return total;
}

/**
 * Returns the background power around a peak: the mean power of two squares of the peak's size, on opposite sides of
 * the peak. The direction with the highest mean is used, so that a ridge does not count as a peak.
 */
function surroundings(grid: PowerGrid, peak: Peak): number {
  const distance = 2 * peak.radius + 1;
  const beside = (turn: number): number => {
    const [dx, dy] = [Math.cos(TAU * turn), Math.sin(TAU * turn)];
    const reach = distance / Math.max(Math.abs(dx), Math.abs(dy));
    return powerIn(grid, { ...peak, x: peak.x + Math.round(reach * dx), y: peak.y + Math.round(reach * dy) });
  };
  return Math.max(...[0, 1, 2, 3, 4, 5, 6, 7].map((i) => (beside(i / 16) + beside(i / 16 + 0.5)) / 2));
}

/** Returns the variance of a peak and its mirror image above the background, or 0 if the peak is not prominent. */
export function excessOf(grid: PowerGrid, peak: Peak): number {
  const [power, around] = [powerIn(grid, peak), surroundings(grid, peak)];
  return power > MIN_CONTRAST * around ? (isOwnMirror(grid, peak) ? 1 : 2) * (power - around) : 0;
}

function isOwnMirror(grid: PowerGrid, peak: Peak): boolean {
  return touch(grid, peak, { x: -peak.x, y: -peak.y, radius: 0 });
}

function touch({ size }: PowerGrid, a: Peak, b: Peak): boolean {
  const apart = (p: number, q: number): number => Math.min((p - q) & (size - 1), (q - p) & (size - 1));
  return Math.max(apart(a.x, b.x), apart(a.y, b.y)) <= a.radius + b.radius;
}

/**
 * Finds the sharp peaks of a unit-variance spectrum, strongest first. `resolution` is the measurement's frequency
 * resolution in bins, which exceeds 1 for non-square windows.
 */
export function findPeaks(grid: PowerGrid, resolution: number): Peak[] {
  const { size, power } = grid;
  const block = Math.max(2, size / 128);
  const found = [];
  for (let top = 0; top <= size / 2; top += block)
    for (let left = 0; left < size; left += block) {
      const best = strongestBinOf(grid, top * size + left, block);
      if (best < 0) continue;
      const [x, y] = [((best + size / 2) % size) - size / 2, Math.floor(best / size)];
      const cycles = Math.hypot(x, y);
      if (cycles < MIN_CYCLES) continue;
      const radius = Math.round(clamp(SPREAD * cycles, resolution, Math.max(resolution, WIDEST * size)));
      const held = powerIn(grid, { x, y, radius });
      if (2 * held < MIN_SHARE || 3 * radius >= cycles) continue;
      // Early out: most candidate peaks do not stand out even against one neighbouring square of bins, and testing one
      // square is far cheaper than testing all sixteen.
      if (held < (MIN_CONTRAST / 2) * powerIn(grid, { x: x + 2 * radius + 1, y, radius })) continue;
      found.push({ x, y, radius, height: power[best], excess: excessOf(grid, { x, y, radius }) });
    }
  const peaks: typeof found = [];
  for (const peak of found.filter(({ excess }) => excess >= MIN_SHARE).sort((a, b) => b.height - a.height))
    if (!peaks.some((other) => touch(grid, peak, other) || touch(grid, peak, { ...other, x: -other.x, y: -other.y })))
      peaks.push(peak);
  return peaks.sort((a, b) => b.excess - a.excess);
}

/** Returns the index of the strongest bin in a square, or −1 if the square has too little power to contain a peak. */
function strongestBinOf({ size, power }: PowerGrid, corner: number, side: number): number {
  let total = 0;
  let best = corner;
  for (let start = corner; start < corner + side * size; start += size)
    for (let at = start; at < start + side; at++) {
      total += power[at];
      if (power[at] > power[best]) best = at;
    }
  return total < MIN_SHARE / 8 ? -1 : best;
}

/** Returns a peak's frequency in cycles per pixel: the power-weighted centroid of its bins. */
export function frequencyOf(grid: PowerGrid, peak: Peak): [number, number] {
  let [total, x, y] = [0, 0, 0];
  eachBin(grid, peak, (at, dx, dy) => {
    total += grid.power[at];
    x += dx * grid.power[at];
    y += dy * grid.power[at];
  });
  return [(peak.x + x / total) / grid.size, (peak.y + y / total) / grid.size];
}

/**
 * Lowers a peak and its mirror image to the background level, in place, and returns the variance removed. Strong tails,
 * which come from wandering threads, are removed too: as noise they would beat against the wave and make the weave fade
 * in patches.
 */
export function cutOut(grid: PowerGrid, core: Peak): number {
  const skirts = { ...core, radius: SKIRTS * core.radius };
  const isClear = 3 * skirts.radius < Math.hypot(core.x, core.y) && excessOf(grid, skirts) > SKIRTS_FROM;
  const peak = isClear ? skirts : core;
  // Single bins scatter widely around their mean, so bins under twice the background level are left unchanged.
  const level = surroundings(grid, peak) / (2 * peak.radius + 1) ** 2;
  let taken = 0;
  for (const sign of [1, -1])
    eachBin(grid, { ...peak, x: sign * peak.x, y: sign * peak.y }, (at) => {
      if (grid.power[at] < 2 * level) return;
      taken += grid.power[at] - level;
      grid.power[at] = level;
    });
  return taken;
}
