// The twin of shaders/*/rules, for a point seen from near by. It reads the same parameters.
import { clamp, lerp, sum } from "../../../math/numbers.js";
import { SLICES } from "../../../synthesis/plan/noise-map-layout.js";
import { mixByCoarse, readNoise } from "../../../synthesis/value/noise-maps.js";
import { worldNoise } from "../../../synthesis/value/world-noise.js";
import { FIRST_LAYER, LAYER_SLOTS, SLOTS, SPLAT_SLOT } from "../../gpu/slots.js";
import { BORDERS, RULE_SLOTS } from "../borders.js";
import type { GroundPoint } from "./ground.js";

/** One vec4 of the shaders' parameters. */
export type ReadSlot = (slot: number) => ArrayLike<number> & Iterable<number>;

export interface RuleInputs {
  slot: ReadSlot;
  ground: GroundPoint;
  /** The floating origin's height, which the parameters count from. */
  originY: number;
  /** As `gaborSources` has them. */
  sources: number[][];
}

export function breakUp(
  cover: number,
  noise: number,
  softness: number,
  margin = BORDERS.MARGIN * (1 - softness),
): number {
  if (cover >= 1) return 1;
  const odds = Math.log(Math.max(cover, 1e-6) / Math.max(1 - cover, 1e-6)) + 1.7 * noise;
  return clamp((1 + 2 * margin) / (1 + Math.exp(-odds / softness)) - margin, 0, 1);
}

function bordersAt(size: number, position: number[]): Record<"fine" | "coarse", number[]> {
  const { PATCHES_PER_MAP, COARSE_COSINE: cos, COARSE_SINE: sin, WANDER_LIMIT } = BORDERS;
  const [x, z] = [position[0], position[2]].map((along) => along / (PATCHES_PER_MAP * size));
  const coarse = [...readNoise(cos * x + sin * z, cos * z - sin * x, SLICES.PATCH_SLICE, 0)];
  const fine = mixByCoarse(coarse, readNoise(x, z, SLICES.PATCH_SLICE, 0));
  return { fine, coarse: coarse.map((noise) => clamp(noise, -WANDER_LIMIT, WANDER_LIMIT)) };
}

/** How far splat maps are read from the point, along x and z. */
export function wanderAt(slot: ReadSlot, position: number[]): number[] {
  const [size] = slot(SPLAT_SLOT);
  if (size === 0) return [0, 0];
  const { fine, coarse } = bordersAt(size, position);
  return [fine[2] + coarse[3], fine[3] + coarse[2]].map((noise) => BORDERS.SPLAT_WANDER * size * noise);
}

/** For each layer, how much of the ground before it it covers. */
export function coversAt(count: number, inputs: RuleInputs): number[] {
  const { slot, sources } = inputs;
  const rules = Array.from({ length: count }, (_, index) => FIRST_LAYER + index * LAYER_SLOTS + SLOTS.RULE);
  const ramp = ([source, part, start, gain]: Iterable<number>): number =>
    clamp((sources[source][part] - start) * gain, 0, 1);
  const painted = rules.map(
    (rule) => ramp(slot(rule + RULE_SLOTS.RULE_SPLAT)) * ramp(slot(rule + RULE_SLOTS.RULE_COLOR)),
  );
  const weights = rules.map((rule, index) => slot(rule + RULE_SLOTS.RULE_BORDER)[2] * painted[index]);
  let below = slot(SPLAT_SLOT)[1] * Math.max(0, 1 - sum(weights));
  return rules.map((rule, index) => {
    const [, , hasWeight, isBase] = slot(rule + RULE_SLOTS.RULE_BORDER);
    below += weights[index];
    if (index === 0 || isBase) return 1;
    return ruled(
      Math.min(1, painted[index] / lerp(1, Math.max(0.99999 * below, 1e-6), hasWeight)),
      index,
      rule,
      inputs,
    );
  });
}

function within(...ramps: number[]): number {
  return ramps.reduce((product, ramp) => product * clamp(ramp, 0, 1), 1);
}

function ruled(painted: number, index: number, rule: number, { slot, ground, originY, sources }: RuleInputs): number {
  const { position, normal, curvature } = ground;
  const [steepness, slope] = [Math.hypot(normal[0], normal[2]), Math.acos(clamp(normal[1], -1, 1))];
  const bend = slot(rule + RULE_SLOTS.RULE_CURVATURE);
  const [source, channel, constant, hasPaint] = slot(rule + RULE_SLOTS.RULE_PAINT);
  const stroke = hasPaint && 2 * sources[source][channel] - 1;
  const override = (share: number): number =>
    lerp(share, Number(stroke > 0), clamp(1.03 * Math.abs(stroke) - 0.015, 0, 1));
  let cover = painted * constant * within((curvature - bend[0]) * bend[2], (curvature - bend[1]) * bend[3]);
  const [towardsX, towardsZ, half, gain] = slot(rule + RULE_SLOTS.RULE_ASPECT);
  const away = Math.acos(clamp((towardsX * normal[0] + towardsZ * normal[2]) / Math.max(steepness, 1e-6), -1, 1));
  if (gain > 0) cover *= within((half - away) * gain + 0.5, steepness / BORDERS.LEAST_TILT - 0.25);
  if (override(cover) === 0) return 0;
  const [perUnit, seed, share, softness] = slot(rule + RULE_SLOTS.RULE_NOISE);
  if (perUnit > 0) {
    const [noise] = worldNoise(
      position.map((along) => along * perUnit),
      seed,
      0,
    );
    cover *= breakUp(share, Math.sqrt(1 - softness ** 2) * noise, softness);
  }

  const [starts, gains] = [slot(rule), slot(rule + 1)];
  const ramps = [0, 1, 2, 3].map((i) => ((i & 1 ? slope : position[1] - originY) - starts[i]) * gains[i]);
  const [size, coarseShare] = slot(rule + RULE_SLOTS.RULE_BORDER);
  if (size === 0) return override(cover * within(...ramps));
  const borders = bordersAt(size, position);
  const [fine, coarse] = [borders.fine[(index - 1) & 3], borders.coarse[(index - 1) & 3] * (index > 4 ? -1 : 1)];
  const moved = ramps.map((ramp, i) => {
    const pace = Math.sign(coarseShare) * gains[i] * (i & 1 ? BORDERS.SLOPE_PER_PATCH * slope : size * steepness);
    return (
      (ramp - 0.5 + BORDERS.WANDER_PATCHES * pace * coarse) / Math.max(1, BORDERS.BORDER_PATCHES * Math.abs(pace)) + 0.5
    );
  });
  const noise = Math.sqrt(1 - coarseShare) * fine + Math.sqrt(coarseShare) * coarse;
  return breakUp(
    override(cover * within(...moved)),
    Math.sqrt(1 - BORDERS.RELIEF_SHARE) * noise,
    Math.sqrt(BORDERS.RELIEF_SHARE),
  );
}
