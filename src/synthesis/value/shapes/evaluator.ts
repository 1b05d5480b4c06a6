import { LUMA } from "../../../asset/image.js";
import { byName, COLOR_NAMES, type FactorPlane, OUTPUT_NAMES, type OutputName } from "../../../asset/maps.js";
import { hash } from "../../../math/hash.js";
import type { Matrix } from "../../../math/matrix.js";
import { clamp, TAU } from "../../../math/numbers.js";
import type { NoiseSettings } from "../../options.js";
import { meanScale, pixelSpan, pixelsToPhoto } from "../../placement.js";
import { type Closure, OPEN, snapToWholeRows, toTiles } from "../../plan/shapes/mapping.js";
import type { ShapePlan } from "../../plan/shapes/shape-plan.js";
import { byteOf } from "../../plan/shapes/texel-layout.js";
import { STRIDE_LEVEL, STRIDE_WARP, STRIDE_Z } from "../../plan/strides.js";
import { tintToRgb } from "../../vary.js";
import { checkDistance, type EvaluatorSetup, type Level, type PixelOnPlane, type PointEvaluator } from "../field.js";
import { fadeOf, latticeNoise } from "../lattice.js";
import { CONSTANT, type LocalParameters, localParameters, type SourcePoint } from "../local-parameters.js";
import { type Closing, seamPlanesAt } from "../seams.js";
import { MIN_SHARE, RIM_COST } from "./borders.js";
import type { Salts } from "./choice.js";
import { Copies, HEIGHT, PARTS, SLOPE } from "./copies.js";
import { DIRECTIONS, MAX_PRIORITY, HEIGHT_LEVELS, MIN_PRIORITY, SIZES_PER_OCTAVE, TURN_STEPS } from "../../tuning.js";

/**
 * Evaluates an asset's shapes (copies of the photo's tile) on the CPU, like `gaborShapeLayer` in the shaders. Call
 * `moveTo` with a point, then read the results at that point.
 */
export class ShapeEvaluator implements PointEvaluator {
  private readonly copies: Copies;
  private readonly bytes: Record<OutputName, number | undefined>;
  /** The matrix from output pixels to tiles. */
  private readonly toTiles: Matrix;
  /** The width of a sample in tiles, taking a tile's side as the geometric mean of its width and height. */
  private readonly footprint: number;
  private readonly closing?: Closing;
  private readonly closure: Closure;
  private readonly seed: number;
  private readonly scale: number;
  private readonly tint: number[];
  private readonly varies: boolean;
  private local: LocalParameters = CONSTANT;
  /** The blend of all planes of tile copies added so far. `claim` is the highest blend priority among those planes. */
  private readonly sample = new Float64Array(PARTS);
  private claim = 0;
  private readonly salts: Salts = { instance: 0, plane: 0 };
  private readonly own = new Float64Array(PARTS);
  /** The weighted sum of the planes' low-frequency noise. `squares` is the sum of the squared weights. */
  private slow = 0;
  private squares = 0;
  /** The gradient of the current plane's weight, per tile along x and y. */
  private readonly rise = new Float64Array(2);

  constructor(
    private readonly plan: ShapePlan,
    private readonly settings: NoiseSettings,
    { footprint, closing }: EvaluatorSetup,
  ) {
    this.bytes = byName(OUTPUT_NAMES, (name) => byteOf(name, plan));
    this.scale = meanScale(settings.scale);
    const matrix = toTiles(plan, pixelsToPhoto(settings));
    const closed = closing ? snapToWholeRows(plan, matrix, closing.period) : { matrix, closure: OPEN };
    this.toTiles = closed.matrix;
    this.closure = closed.closure;
    this.copies = new Copies(plan, this.closure);
    this.footprint = settings.filter
      ? (footprint * pixelSpan(settings.scale)) / Math.sqrt(plan.span[0] * plan.span[1])
      : 0;
    this.closing = closing;
    this.seed = hash(settings.seed);
    this.tint = tintToRgb(settings.tint);
    this.varies = Object.values(settings.vary).some(Boolean);
  }

  moveTo(x: number, y: number, surface: SourcePoint): void {
    const { settings } = this;
    checkDistance((Math.abs(x) + Math.abs(y)) / this.scale, x, y);
    if (this.varies) this.local = localParameters(settings.vary, surface);
    this.claim = this.slow = this.squares = 0;
    this.addSide(x, y, 1, this.seed, surface.salt);
  }

  levelOn(planes: readonly PixelOnPlane[], surface: SourcePoint): Level {
    this.local = localParameters(this.settings.vary, surface);
    this.claim = 0;
    for (const { x, y, weight, side } of planes)
      this.addSide(x, y, weight, this.seed + Math.imul(side, STRIDE_Z), surface.salt);
    const deviation = this.plan.heightDeviation * this.contrast * this.scale * this.local.scale;
    return {
      value: this.sample[HEIGHT] / HEIGHT_LEVELS,
      lost: 0,
      deviation,
      shapes: 1,
      opacity: this.factor("opacity"),
    };
  }

  /**
   * Adds one triplanar projection to `sample`. Near the seam of a wrapping pattern, also adds the shifted copies of the
   * pattern that are cross-faded there.
   */
  private addSide(x: number, y: number, weight: number, seed: number, salt = 0): void {
    this.salts.instance = salt;
    if (!this.closing) return this.addPlane(x, y, weight, (seed + salt) | 0, salt);
    const [a, b, c, d] = this.toTiles;
    // If the pattern wraps, its rows of stones start at v = 0, so move the origin to the wrap seam.
    const start = this.closure === OPEN ? 0 : this.closing.top + this.closing.period[1];
    for (const plane of seamPlanesAt(this.closing, x, y, salt)) {
      const [across, down] = plane.rise.map((rise) => rise / (a * d - b * c));
      this.rise.set([d * across - c * down, a * down - b * across]);
      this.addPlane(plane.x, plane.y - start, weight * plane.weight, (seed + plane.salt) | 0, plane.salt);
    }
  }

  private addPlane(x: number, y: number, weight: number, planeSeed: number, salt: number): void {
    this.salts.plane = salt;
    const { plan, toTiles, local } = this;
    const u = toTiles[0] * x + toTiles[1] * y;
    const v = toTiles[2] * x + toTiles[3] * y;
    const across = plan.cells[0];
    const down = plan.cells[1];
    const fade = fadeOf(this.footprint * Math.max(across, down));
    this.slow += weight * fade * latticeNoise(u * across, v * down, (planeSeed + STRIDE_LEVEL) | 0);
    this.squares += weight * weight;
    if (!plan.warps) return this.lay(u, v, planeSeed, 1, 0, weight);

    // Scale and rotation are quantized, and each step gets a separate plane of tile copies. Stones and other shapes
    // therefore stay undistorted however fast scale and rotation vary.
    const at = [Math.log2(local.scale) * SIZES_PER_OCTAVE, (local.rotation * DIRECTIONS) / TAU];
    const [size, direction] = at.map(Math.floor);
    const [larger, further] = [at[0] - size, at[1] - direction];
    const shares = [1 - Math.max(larger, further), Math.abs(larger - further), Math.min(larger, further)];
    const most = Math.max(...shares);
    const least = plan.planeThreshold * most;
    shares.forEach((share, corner) => {
      if (share <= least) return;
      const step = corner === 1 ? Number(larger >= further) : corner >> 1;
      const [level, turn] = [size + step, (direction + corner - step) & (DIRECTIONS - 1)];
      const [cos, sin] = turnOf(level, turn);
      const aspect = plan.span[1] / plan.span[0];
      const [acrossBy, downBy] = [sin * aspect, sin / aspect].map((part) => Math.round(part * 65536) / 65536);
      const seed = (planeSeed + Math.imul(level * DIRECTIONS + turn, STRIDE_WARP)) | 0;
      this.lay(
        cos * u - acrossBy * v,
        downBy * u + cos * v,
        seed,
        cos,
        sin,
        (weight * (share - least)) / (most - least),
      );
    });
  }

  /** Blends one plane of tile copies into `sample`. The plane shows where its priority exceeds the earlier planes'. */
  private lay(u: number, v: number, seed: number, cos: number, sin: number, weight: number): void {
    const { plan, sample, own } = this;
    const footprint = this.footprint * Math.sqrt((cos * cos + sin * sin) * plan.texels.width * plan.texels.height);
    const { offset, reach, softness } = this.copies.read(u, v, seed, this.salts, footprint, own);
    const slopeX = own[SLOPE];
    own[SLOPE] = cos * slopeX + sin * own[SLOPE + 1];
    own[SLOPE + 1] = cos * own[SLOPE + 1] - sin * slopeX;
    // The plane's priority (`claim`) uses its weight at the centre of the visible piece, such as a stone, so that a
    // whole piece shows or hides together. If the weight's gradient is unknown, lower the priority towards the piece's
    // edge.
    const hasWeightGradient = this.closing && !plan.warps;
    const ahead = hasWeightGradient ? this.rise[0] * offset[0] + this.rise[1] * offset[1] : -RIM_COST * reach;
    let claim = Math.min(1, weight / MIN_SHARE) * Math.max(MIN_PRIORITY, MAX_PRIORITY + weight + ahead);
    const least = Math.max(0, Math.max(claim, this.claim) - softness);
    let kept = Math.max(0, this.claim - least);
    let added = Math.max(0, claim - least);
    // At a wrap seam, all blended planes have the same rows of stones and differ only in the stones' brightness, so a
    // plain cross-fade is enough.
    if (this.closure !== OPEN) [kept, added, claim] = [this.claim, weight, this.claim + weight];
    const areAlike = hasWeightGradient && plan.isRegular.includes(true);
    const norm = 1 / (areAlike ? kept + added + 1e-15 : Math.sqrt(kept * kept + added * added + 1e-30));
    for (let part = 0; part < PARTS; part++) sample[part] = norm * (kept * sample[part] + added * own[part]);
    this.claim = Math.max(claim, this.claim);
  }

  get contrast(): number {
    return this.settings.contrast * this.local.contrast;
  }

  /** Returns a map's sampled value minus its mean, or 0 if the map is not stored. */
  private differenceFromMean(name: OutputName): number {
    const byte = this.bytes[name];
    return byte === undefined ? 0 : this.sample[byte] / 255;
  }

  /** Returns a map's value with the contrast applied, and with low-frequency variation of strength `rate`. */
  private varied(name: keyof ShapePlan["means"], rate: number): number {
    const [mean, own] = [this.plan.means[name], this.differenceFromMean(name)];
    const change = (this.slow * rate) / Math.sqrt(this.squares);
    return mean + this.contrast * (own + change * (mean + own) * (1 - mean - own));
  }

  private untintedColor(index: number): number {
    return this.varied(COLOR_NAMES[index], this.plan.slow[index]);
  }

  /** Returns the red, green or blue component, in sRGB from 0 to 1. */
  color(index: number): number {
    return Math.min(1, clamp(this.untintedColor(index), 0, 1) * this.tint[index] * this.local.tint[index]);
  }

  get brightness(): number {
    return LUMA[0] * this.untintedColor(0) + LUMA[1] * this.untintedColor(1) + LUMA[2] * this.untintedColor(2);
  }

  factor(name: FactorPlane): number {
    if (name === "opacity") return clamp(this.plan.means.opacity + this.differenceFromMean(name), 0, 1);
    if (name !== "roughness") return clamp(this.varied(name, 0), 0, 1);
    return Math.min(1, clamp(this.varied(name, this.plan.slow[3]), 0, 1) * this.local.roughness);
  }

  /** The height at the current point, in output pixels. */
  get height(): number {
    const { means, heightDeviation } = this.plan;
    const rise = (this.contrast * heightDeviation * this.sample[HEIGHT]) / HEIGHT_LEVELS;
    return (means.height + rise) * this.scale * this.local.scale;
  }

  get slope(): [number, number] {
    const { plan, sample, toTiles } = this;
    const gain = plan.slopeStep * this.contrast * this.scale * this.local.scale;
    const [u, v] = [0, 1].map((axis) => gain * plan.span[axis] * sample[SLOPE + axis]);
    return [u * toTiles[0] + v * toTiles[2], u * toTiles[1] + v * toTiles[3]];
  }
}

/**
 * Returns the cosine and sine of a quantized rotation, divided by the quantized scale and rounded as in the shaders.
 */
function turnOf(level: number, turn: number): number[] {
  const octave = Math.floor(level / SIZES_PER_OCTAVE);
  const shrink = Math.round(TURN_STEPS * 2 ** (octave - level / SIZES_PER_OCTAVE)) / 2 ** octave / TURN_STEPS ** 2;
  return [Math.cos, Math.sin].map((wave) => shrink * Math.round(TURN_STEPS * wave((TAU * turn) / DIRECTIONS)));
}
