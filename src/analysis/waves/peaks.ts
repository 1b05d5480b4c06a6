import type { PowerGrid } from "../../asset/kinds/kind.js";
import { clamp, TAU } from "../../math/numbers.js";

/** A square of bins in the upper half of a spectrum. */
export interface Peak {
  /** Its middle bin, signed. */
  x: number;
  y: number;
  radius: number;
}

/** A wave with fewer cycles in the window cannot be told from a blotch. */
const LEAST_CYCLES = 6;
/** Threads wander, which spreads a weave's peaks by about this share of their frequency, up to a limit. */
const SPREAD = 0.06;
const WIDEST = 0.009;
/** How far above its surroundings a peak stands. */
const LEAST_CONTRAST = 3;
const LEAST_SHARE = 0.0015;
/** How far the skirts of a peak reach, in radii, and the share of the variance from which they matter. */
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

/** The power of equal squares on either side, in the direction where that is highest: a ridge is no peak. */
function surroundings(grid: PowerGrid, peak: Peak): number {
  const distance = 2 * peak.radius + 1;
  const beside = (turn: number): number => {
    const [dx, dy] = [Math.cos(TAU * turn), Math.sin(TAU * turn)];
    const reach = distance / Math.max(Math.abs(dx), Math.abs(dy));
    return powerIn(grid, { ...peak, x: peak.x + Math.round(reach * dx), y: peak.y + Math.round(reach * dy) });
  };
  return Math.max(...[0, 1, 2, 3, 4, 5, 6, 7].map((i) => (beside(i / 16) + beside(i / 16 + 0.5)) / 2));
}

/** The variance that a peak and its mirror image hold above their surroundings; 0 unless they stand out. */
export function excessOf(grid: PowerGrid, peak: Peak): number {
  const [power, around] = [powerIn(grid, peak), surroundings(grid, peak)];
  return power > LEAST_CONTRAST * around ? (isOwnMirror(grid, peak) ? 1 : 2) * (power - around) : 0;
}

function isOwnMirror(grid: PowerGrid, peak: Peak): boolean {
  return touch(grid, peak, { x: -peak.x, y: -peak.y, radius: 0 });
}

function touch({ size }: PowerGrid, a: Peak, b: Peak): boolean {
  const apart = (p: number, q: number): number => Math.min((p - q) & (size - 1), (q - p) & (size - 1));
  return Math.max(apart(a.x, b.x), apart(a.y, b.y)) <= a.radius + b.radius;
}

/** The sharp peaks of a spectrum of unit variance, the strongest first. `resolution` is the width of a true bin. */
export function findPeaks(grid: PowerGrid, resolution: number): Peak[] {
  const { size, power } = grid;
  const block = Math.max(2, size / 128);
  const found = [];
  for (let top = 0; top <= size / 2; top += block)
    for (let left = 0; left < size; left += block) {
      const best = summitOf(grid, top * size + left, block);
      if (best < 0) continue;
      const [x, y] = [((best + size / 2) % size) - size / 2, Math.floor(best / size)];
      const cycles = Math.hypot(x, y);
      if (cycles < LEAST_CYCLES) continue;
      const radius = Math.round(clamp(SPREAD * cycles, resolution, Math.max(resolution, WIDEST * size)));
      const held = powerIn(grid, { x, y, radius });
      if (2 * held < LEAST_SHARE || 3 * radius >= cycles) continue;
      // Most fail against a single neighbour, which is far cheaper than all sixteen.
      if (held < (LEAST_CONTRAST / 2) * powerIn(grid, { x: x + 2 * radius + 1, y, radius })) continue;
      found.push({ x, y, radius, height: power[best], excess: excessOf(grid, { x, y, radius }) });
    }
  const peaks: typeof found = [];
  for (const peak of found.filter(({ excess }) => excess >= LEAST_SHARE).sort((a, b) => b.height - a.height))
    if (!peaks.some((other) => touch(grid, peak, other) || touch(grid, peak, { ...other, x: -other.x, y: -other.y })))
      peaks.push(peak);
  return peaks.sort((a, b) => b.excess - a.excess);
}

/** The strongest bin of a square, or −1 if the square holds too little to be the heart of a peak. */
function summitOf({ size, power }: PowerGrid, corner: number, side: number): number {
  let total = 0;
  let best = corner;
  for (let start = corner; start < corner + side * size; start += size)
    for (let at = start; at < start + side; at++) {
      total += power[at];
      if (power[at] > power[best]) best = at;
    }
  return total < LEAST_SHARE / 8 ? -1 : best;
}

/** In cycles per pixel: the centre of the peak's strongest bins. */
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
 * Cuts the peak and its mirror image down to their surroundings, and returns the variance that this takes away.
 * The skirts of a peak are the wandering of its threads. Left as noise they would beat against the wave, and the weave
 * would fade in patches, so they go too if they stand out.
 */
export function cutOut(grid: PowerGrid, core: Peak): number {
  const skirts = { ...core, radius: SKIRTS * core.radius };
  const isClear = 3 * skirts.radius < Math.hypot(core.x, core.y) && excessOf(grid, skirts) > SKIRTS_FROM;
  const peak = isClear ? skirts : core;
  // Single bins scatter widely around their mean, so those under twice the level are left alone.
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
