import { clamp } from "../../../math/numbers.js";
import type { LayoutPlan } from "../../plan/shapes/shape-plan.js";
import { MAX_PRIORITY, OFFSET_RANGE, ROW_SPACING_SQUARED } from "../../tuning.js";
import { Triangle } from "../lattice.js";
import { Mipmaps } from "../mipmaps.js";
import { MIN_SHARE, PIECES_UNTIL, PROBE_TEXELS, RIM_TEXELS, softnessAt } from "./borders.js";
import { Choice, type Chooser, shiftOf, signX, signY, turnBack, zeroed } from "./choice.js";

/**
 * The free layout. Each node of a triangular lattice has a shifted and possibly mirrored copy of the tile. The tile is
 * segmented into pieces, such as stones. Of the three copies' pieces at a point, the piece whose centre is nearest to
 * its copy's node is drawn. The choice is the same across a whole piece, so copies meet along the pieces' outlines. The
 * CPU version of `gaborChooseScattered` in the shaders.
 */
export class Scatter implements Chooser {
  private readonly choice = new Choice();
  private readonly pieces: Mipmaps;
  private readonly triangle = new Triangle();
  /** For each copy of the tile, the offset from the point to the centre of the piece (such as a stone) under it. */
  private readonly offsets = new Float64Array(6);
  /** For each copy of the tile, the texture coordinates at which `pieces` was sampled. */
  private readonly lookups = new Float64Array(6);
  private readonly own = new Float64Array(2);

  constructor(private readonly plan: LayoutPlan) {
    this.pieces = new Mipmaps(plan.pieces);
  }

  choose(u: number, v: number, seed: number, footprint: number): Choice {
    const { plan, choice, offsets } = this;
    const { weights, offset } = choice;
    this.triangle.moveTo(u * plan.cells[0], v * plan.cells[1], seed);
    for (let corner = 0; corner < 3; corner++) weights[corner] = this.claimOf(corner, u, v, footprint);
    choice.softness = softnessAt(plan, footprint);
    const least = Math.max(0, Math.max(weights[0], weights[1], weights[2]) - choice.softness);
    let total = 0;
    let squares = 0;
    for (let corner = 0; corner < 3; corner++) {
      const weight = (weights[corner] = Math.max(0, weights[corner] - least));
      total += weight;
      squares += weight * weight;
    }
    // Normalize the weights so that their squares sum to one, which keeps the contrast where independent copies blend.
    // Copies of a regular pattern are correlated, so their weights sum to one instead.
    const gain = 1 / (plan.isRegular[0] || plan.isRegular[1] ? total : Math.sqrt(squares));
    zeroed(offset);
    for (let corner = 0; corner < 3; corner++) {
      weights[corner] *= gain;
      for (let axis = 0; axis < 2; axis++)
        offset[axis] += (weights[corner] * offsets[2 * corner + axis]) / plan.cells[axis];
    }
    const aspect = Math.sqrt(plan.cells[0] * plan.cells[1]);
    choice.reach = aspect * Math.sqrt(offset[0] ** 2 + offset[1] ** 2);
    if (plan.flows) choice.reach = Math.max(choice.reach, aspect * this.probe(footprint));
    return choice;
  }

  /**
   * In the copy of the tile with the largest weight, samples the offset to the centre of the piece (such as a stone) at
   * two nearby points. Returns the length of the longer offset, in tiles.
   */
  private probe(footprint: number): number {
    const { plan, lookups, own } = this;
    const corner = this.choice.weights.indexOf(Math.max(...this.choice.weights));
    const lengths = [0, 1].map((axis) => {
      const u = lookups[2 * corner] + ((1 - axis) * PROBE_TEXELS) / (2 * plan.pieces.width);
      const v = lookups[2 * corner + 1] + (axis * PROBE_TEXELS) / (2 * plan.pieces.height);
      this.pieces.add(0, u, v, footprint / 2, gainAt(footprint), zeroed(own));
      return Math.hypot(own[0] / plan.cells[0], own[1] / plan.cells[1]);
    });
    return Math.max(...lengths);
  }

  private claimOf(corner: number, u: number, v: number, footprint: number): number {
    const { plan, triangle, own } = this;
    const { places } = this.choice;
    const presence = clamp(triangle.shares[corner] / MIN_SHARE - 1, 0, 1);
    if (presence === 0) return 0;
    const bits = triangle.bits[corner];
    const turns = (this.choice.turns[corner] = (bits >>> 24) & plan.symmetries);
    places[2 * corner] = signX(turns) * (turns & 8 ? v : u) + shiftOf(bits, plan.shifts[0]);
    places[2 * corner + 1] = signY(turns) * (turns & 8 ? u : v) + shiftOf(bits >>> 12, plan.shifts[1]);
    const x = triangle.across[corner] - triangle.down[corner] / 2;
    const y = triangle.down[corner];
    // Sample `pieces` a little nearer to the copy's lattice node, so that a piece, such as a stone, keeps the gap or
    // shadow along its outer edge.
    const pieceU = places[2 * corner] - (signX(turns) * (turns & 8 ? y : x) * RIM_TEXELS) / (2 * plan.pieces.width);
    const pieceV =
      places[2 * corner + 1] - (signY(turns) * (turns & 8 ? x : y) * RIM_TEXELS) / (2 * plan.pieces.height);
    this.lookups[2 * corner] = pieceU;
    this.lookups[2 * corner + 1] = pieceV;
    this.pieces.add(0, pieceU, pieceV, footprint / 2, gainAt(footprint), zeroed(own));
    turnBack(own, turns);
    this.offsets[2 * corner] = own[0];
    this.offsets[2 * corner + 1] = own[1];
    return presence * (MAX_PRIORITY - (x + own[0]) ** 2 - ROW_SPACING_SQUARED * (y + own[1]) ** 2);
  }
}

/**
 * Returns the factor that converts a stored byte to the offset to a piece's centre, in lattice cells. The factor fades
 * to zero for large footprints, so that distant borders between copies of the tile ignore the outlines of pieces.
 */
function gainAt(footprint: number): number {
  return (clamp(2 - (2 * footprint) / PIECES_UNTIL, 0, 1) * OFFSET_RANGE) / 127;
}
