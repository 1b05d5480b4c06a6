import { hash } from "../../math/hash.js";
import { NOISE_DEFAULTS } from "../options.js";
import type { DepthFrequency } from "./depth-frequencies.js";
import { type Envelope, envelopeFor, radiusOf } from "./envelope.js";
import { isRound } from "./grids.js";
import type { Allocated } from "./impulse-budget.js";
import { fillSlots, type Mixing } from "./slots.js";
import { ANCHOR } from "./strides.js";
import { FIRST_GRID_ROW, HEADER_ROW, packPair, texelAt } from "./table.js";

export interface GridContext {
  table: Float32Array;
  mixing: Mixing;
  reliefChannel?: number;
  envelope: Envelope;
  /** True for 3D noise, whose lattices are axis-aligned. Otherwise each lattice is rotated, so that no two line up. */
  upright: boolean;
  /**
   * True if the kernels' lattice has levels of detail. Two levels overlap and their sum is normalized, so each level
   * can be sparser.
   */
  thinned: boolean;
  /** For solid noise, gives each kernel's third frequency component, which is stored `gridCount` rows further down. */
  depthFrequency?: DepthFrequency;
  gridCount: number;
}

const THINNING = 0.8;

let nominal: Envelope | undefined;

/**
 * Writes a grid (a set of kernels on one lattice) to the table. The grid's header has the lattice, as a matrix of cells
 * per `ANCHOR` pixels, then the kernel's radius in cells, the gain, the lowest squared frequency and a seed offset.
 * Each entry of the grid's row has a frequency, in cycles per kernel radius, and four packed amplitudes.
 */
export function writeGrid(grid: Allocated, index: number, context: GridContext): void {
  const { table, mixing, envelope, upright, thinned, depthFrequency, gridCount } = context;
  // The lattice is sized for the default error, so that a smaller `error` refines the same pattern.
  nominal ??= envelopeFor(NOISE_DEFAULTS.error);
  const reach = grid.reach * (thinned ? THINNING : 1);
  const salt = saltOf(grid.stream, ...grid.bandwidth, grid.angle);
  const angle = !isRound(grid) ? grid.angle : upright ? 0 : 0.15 + (1.27 * salt) / 2 ** 24;
  const [along, across] = grid.bandwidth.map((bandwidth) => (ANCHOR * reach) / radiusOf(nominal!, bandwidth));
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const [a, b, c, d] = [along * cos, along * sin, -across * sin, across * cos].map(Math.round);
  const determinant = a * d - b * c;
  const radius =
    (radiusOf(envelope, Math.sqrt(grid.bandwidth[0] * grid.bandwidth[1])) * Math.sqrt(determinant)) / ANCHOR;

  // Sort by frequency, so that the pattern does not depend on how the asset groups its Gaussians into bands.
  const atoms = [...grid.atoms.values()].sort((first, second) => first.y - second.y || first.x - second.x);
  const slots = fillSlots(atoms, mixing, Math.min(...grid.bandwidth), context.reliefChannel);
  const largest = slots.reduce((most, { amplitudes }) => Math.max(most, ...amplitudes.map(Math.abs)), 1e-20);
  const toKernel = (ANCHOR * radius) / determinant;
  let lowest = Infinity;
  slots.forEach(({ atom, amplitudes }, slot) => {
    const at = texelAt(slot, FIRST_GRID_ROW + index);
    table[at] = toKernel * (d * atom.x - c * atom.y);
    table[at + 1] = toKernel * (a * atom.y - b * atom.x);
    table[at + 2] = packPair(amplitudes[0] / largest, amplitudes[1] / largest);
    table[at + 3] = packPair(amplitudes[2] / largest, amplitudes[3] / largest);
    lowest = Math.min(lowest, table[at] ** 2 + table[at + 1] ** 2);
    if (depthFrequency)
      table[at + texelAt(0, gridCount)] = toKernel * a * depthFrequency(atom, grid.bandwidth[0], slot);
  });
  // The gain includes √2, because a cosine of random phase has a variance of one half.
  table.set(
    [a, b, c, d, radius, largest * Math.SQRT2, depthFrequency ? 0 : lowest, salt],
    texelAt(2 * index, HEADER_ROW),
  );
}

/**
 * Hashes a band's random stream number and its kernel's shape to a 24-bit seed offset, which a float holds exactly. A
 * band's random pattern therefore does not depend on the asset's other bands.
 */
export function saltOf(stream: number, ...shape: number[]): number {
  return shape.reduce((salt, value) => hash(salt + Math.round(value * 2 ** 20)), hash(stream)) >>> 8;
}
