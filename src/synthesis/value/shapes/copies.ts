import { COLOR_NAMES, FACTOR_PLANES, MAPS, MOST_SLICES, PLANES } from "../../../asset/maps.js";
import { clamp } from "../../../math/numbers.js";
import { OFFSET_RANGE, type ShapePlan } from "../../plan/shapes/shape-plan.js";
import { sliceCount } from "../../plan/texels.js";
import { Mipmaps } from "../mipmaps.js";
import { LEAST_SHARE, PIECES_UNTIL, RIM_TEXELS, softnessAt } from "./borders.js";
import { Triangle } from "../lattice.js";
import { FULL_CLAIM, ROW_SPACING_SQUARED } from "../../tuning.js";

/** The parts of a sample are the bytes of a texel, less their means, and then the offset to the piece's centre, in tiles. */
export const [HEIGHT, SLOPE, OFFSET] = [MAPS.height.texel, MAPS.normal.texel, 4 * MOST_SLICES];
export const PARTS = OFFSET + 2;

/**
 * An endless plane of the shapes. Around each node of a lattice lies a copy of the tile, shifted and perhaps mirrored.
 * Of the pieces over a point, the one shows whose centre is nearest to its node. That holds for all of a piece alike,
 * so copies meet along outlines. The twin of `gaborCopies` in the shaders.
 */
export class Copies {
  private readonly texels: Mipmaps;
  private readonly pieces: Mipmaps;
  private readonly slices: number;
  private readonly means = new Float64Array(PARTS);
  private readonly triangle = new Triangle();
  private readonly claims = new Float64Array(3);
  /** For each copy: the point in the tile, and the offset to its piece's centre. */
  private readonly places = new Float64Array(12);
  private readonly own = new Float64Array(4);

  constructor(private readonly plan: ShapePlan) {
    this.texels = new Mipmaps(plan.texels);
    this.pieces = new Mipmaps(plan.pieces);
    this.slices = sliceCount(plan.texels);
    for (const name of [...COLOR_NAMES, ...FACTOR_PLANES])
      this.means[PLANES[name].texel] = 255 * plan.means[name] - 128;
  }

  /** The point counts in tiles, and the footprint in texels. */
  read(u: number, v: number, seed: number, footprint: number, sample: Float64Array): void {
    const { plan, triangle, claims, places, means, own } = this;
    triangle.moveTo(u * plan.cells[0], v * plan.cells[1], seed);
    for (let corner = 0; corner < 3; corner++) claims[corner] = this.claimOf(corner, u, v, footprint);
    const least = Math.max(0, Math.max(claims[0], claims[1], claims[2]) - softnessAt(plan, footprint));
    let total = 0;
    let squares = 0;
    zeroed(sample);
    for (let corner = 0; corner < 3; corner++) {
      const weight = claims[corner] - least;
      if (weight <= 0) continue;
      total += weight;
      squares += weight * weight;
      for (let slice = 0; slice < this.slices; slice++) {
        this.texels.add(slice, places[4 * corner], places[4 * corner + 1], footprint, 1, zeroed(own));
        if (slice === 1) turnBack(own, (triangle.bits[corner] >>> 24) & plan.symmetries);
        for (let i = 0; i < 4; i++) sample[4 * slice + i] += weight * (own[i] - means[4 * slice + i]);
      }
      for (let axis = 0; axis < 2; axis++)
        sample[OFFSET + axis] += (weight * places[4 * corner + 2 + axis]) / plan.cells[axis];
    }
    // Weights whose squares sum to one keep the contrast where copies blend, unless their rows make them alike.
    const gain = 1 / (plan.isRegular[0] || plan.isRegular[1] ? total : Math.sqrt(squares));
    for (let part = 0; part < PARTS; part++) sample[part] *= gain;
  }

  private claimOf(corner: number, u: number, v: number, footprint: number): number {
    const { plan, triangle, places, own } = this;
    const presence = clamp(triangle.shares[corner] / LEAST_SHARE - 1, 0, 1);
    if (presence === 0) return 0;
    const bits = triangle.bits[corner];
    const turns = (bits >>> 24) & plan.symmetries;
    places[4 * corner] = signX(turns) * (turns & 8 ? v : u) + shiftOf(bits, plan.shifts[0]);
    places[4 * corner + 1] = signY(turns) * (turns & 8 ? u : v) + shiftOf(bits >>> 12, plan.shifts[1]);
    const x = triangle.across[corner] - triangle.down[corner] / 2;
    const y = triangle.down[corner];
    // The piece is looked up a little nearer to the node, so that it keeps the gap or the shadow along its outer edge.
    const pieceU = places[4 * corner] - (signX(turns) * (turns & 8 ? y : x) * RIM_TEXELS) / plan.texels.width;
    const pieceV = places[4 * corner + 1] - (signY(turns) * (turns & 8 ? x : y) * RIM_TEXELS) / plan.texels.height;
    const heed = clamp(2 - (2 * footprint) / PIECES_UNTIL, 0, 1);
    this.pieces.add(0, pieceU, pieceV, footprint / 2, (heed * OFFSET_RANGE) / 127, zeroed(own));
    turnBack(own, turns);
    places[4 * corner + 2] = own[0];
    places[4 * corner + 3] = own[1];
    return presence * (FULL_CLAIM - (x + own[0]) ** 2 - ROW_SPACING_SQUARED * (y + own[1]) ** 2);
  }
}

function zeroed(values: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] = 0;
  return values;
}

function shiftOf(bits: number, count: number): number {
  return (((bits & 4095) * count) >> 12) / count;
}

function signX(turns: number): number {
  return (turns ^ (turns >> 2)) & 1 ? -1 : 1;
}

function signY(turns: number): number {
  return ((turns >> 1) ^ (turns >> 2)) & 1 ? -1 : 1;
}

/** From a direction in a copy to that on the plane. */
function turnBack(direction: Float64Array, turns: number): void {
  const x = signX(turns) * direction[0];
  const y = signY(turns) * direction[1];
  direction[0] = turns & 8 ? y : x;
  direction[1] = turns & 8 ? x : y;
}
