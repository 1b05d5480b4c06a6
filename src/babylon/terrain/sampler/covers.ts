// The twin of shaders/rules.glsl, for a point seen from near by. It reads the same parameters.
import { clamp, lerp, sum } from "../../../math/numbers.js";
import { SLICES } from "../../../synthesis/plan/noise-map-layout.js";
import { LOGISTIC_SLOPE } from "../../../synthesis/tuning.js";
import { saltShift } from "../../../synthesis/value/planes.js";
import { mixByCoarse, readNoise } from "../../../synthesis/value/noise-maps.js";
import { type LevelledPoint, worldNoise } from "../../../synthesis/value/world-noise.js";
import type { LayerRecords, ParameterData } from "../../gpu/parameters/data.js";
import { RULE_NOISE } from "../../gpu/parameters/declarations.js";
import type { Ramp } from "../../gpu/parameters/sources.js";
import { BORDERS, oddsOf } from "../borders.js";
import type { GroundPoint } from "./ground.js";

export interface RuleInputs {
  data: ParameterData;
  ground: GroundPoint;
  /** The ground's point, on each plane from which noise is laid there. */
  planes: LevelledPoint[];
  /** The height that the parameters count from. */
  baseHeight: number;
  /** For each layer, the size of its rule's noise. The parameters hold that only as a float. */
  noiseSizes: (number | undefined)[];
  /** As `gaborSources` has them. */
  sources: number[][];
}

function breakUpByOdds(
  odds: number,
  noise: number,
  softness: number,
  margin = BORDERS.MARGIN * (1 - softness),
): number {
  const ahead = (Math.LN2 * odds + LOGISTIC_SLOPE * noise) / softness;
  return clamp((1 + 2 * margin) / (1 + Math.exp(-ahead)) - margin, 0, 1);
}

export function breakUp(cover: number, noise: number, softness: number, margin?: number): number {
  return breakUpByOdds(oddsOf(cover), noise, softness, margin);
}

/** The twin of `gaborSoften`: the noise and the softness of a border, for a layer with a softness of its own. */
export function soften(own: number, noise: number, softness: number): [number, number] {
  return [noise * Math.sqrt(1 - own * own), Math.sqrt(lerp(softness * softness, 1, own * own))];
}

function bordersAt(size: number, planes: LevelledPoint[], salt: number): Record<"fine" | "coarse", number[]> {
  const { PATCHES_PER_MAP, COARSE_COSINE: cos, COARSE_SINE: sin, WANDER_LIMIT } = BORDERS;
  const read = (x: number, z: number): number[] => [
    ...readNoise(x + saltShift(salt, 0), z + saltShift(salt, 1), SLICES.PATCH_SLICE, 0),
  ];
  const [fine, coarse] = [0, 1].map(() => [0, 0, 0, 0]);
  for (const { position, weight } of planes) {
    const [x, z] = [position[0], position[2]].map((along) => along / (PATCHES_PER_MAP * size));
    const own = read(cos * x + sin * z, cos * z - sin * x);
    mixByCoarse(own, read(x, z)).forEach((noise, i) => {
      fine[i] += weight * noise;
      coarse[i] += weight * own[i];
    });
  }
  return { fine, coarse: coarse.map((noise) => clamp(noise, -WANDER_LIMIT, WANDER_LIMIT)) };
}

/** How far splat maps are read from the point, along x and z. */
export function wanderAt(data: ParameterData, planes: LevelledPoint[], salt: number): number[] {
  const size = data.material.read("splats").patchSize;
  if (size === 0) return [0, 0];
  const { fine, coarse } = bordersAt(size, planes, salt);
  return [fine[2] + coarse[3], fine[3] + coarse[2]].map((noise) => BORDERS.SPLAT_WANDER * size * noise);
}

/** For each layer, how much of the ground before it it covers. */
export function coversAt(count: number, inputs: RuleInputs): number[] {
  const { data, sources } = inputs;
  const layers = data.layers.slice(0, count);
  const follow = ({ source, component, start, gain }: Ramp): number =>
    clamp((sources[source][component] - start) * gain, 0, 1);
  const painted = layers.map((layer) => {
    const { splat, vertexColor } = layer.read("ruleMaps");
    return follow(splat) * follow(vertexColor);
  });
  const borders = layers.map((layer) => layer.read("ruleBorder"));
  const weights = borders.map(({ hasWeight }, index) => hasWeight * painted[index]);
  let below = data.material.read("splats").firstTakesRest * Math.max(0, 1 - sum(weights));
  return borders.map(({ hasWeight, isBase }, index) => {
    below += weights[index];
    if (index === 0 || isBase) return 1;
    const share = Math.min(1, painted[index] / lerp(1, Math.max(0.99999 * below, 1e-6), hasWeight));
    return ruled(share, index, layers[index], inputs);
  });
}

function within(...ramps: number[]): number {
  return ramps.reduce((product, ramp) => product * clamp(ramp, 0, 1), 1);
}

function ruled(painted: number, index: number, layer: LayerRecords, inputs: RuleInputs): number {
  const { ground, planes, baseHeight, noiseSizes, sources } = inputs;
  const { height, bearing: normal, curvature, salt } = ground;
  const [steepness, slope] = [Math.hypot(normal[0], normal[2]), Math.acos(clamp(normal[1], -1, 1))];
  const [bend, paint, aspect] = [layer.read("ruleCurvature"), layer.read("rulePaint"), layer.read("ruleAspect")];
  const stroke = paint.isPainted && 2 * sources[paint.source][paint.component] - 1;
  const strength = clamp((1 + 2 * BORDERS.PAINT_SLACK) * Math.abs(stroke) - BORDERS.PAINT_SLACK, 0, 1);
  const override = (share: number): number => lerp(share, Number(stroke > 0), strength);
  let cover = painted * paint.cover * within(...bend.starts.map((start, i) => (curvature - start) * bend.gains[i]));
  const facing = (aspect.direction[0] * normal[0] + aspect.direction[1] * normal[2]) / Math.max(steepness, 1e-6);
  const away = Math.acos(clamp(facing, -1, 1));
  if (aspect.gain > 0)
    cover *= within((aspect.reach - away) * aspect.gain + 0.5, steepness / BORDERS.LEAST_TILT - BORDERS.TILT_SLACK);
  if (override(cover) === 0) return 0;
  const [{ odds, softSquared, sharpness }, { perUnit, seed }] = [
    layer.read("ruleNoise"),
    layer.read("noisePlace", RULE_NOISE),
  ];
  if (perUnit > 0) {
    const noise = worldNoise(planes, noiseSizes[index]!, seed + salt);
    cover *= breakUpByOdds(odds, sharpness * noise, Math.sqrt(softSquared));
  }

  const { starts, gains } = layer.read("ruleRanges");
  const ramps = [0, 1, 2, 3].map((i) => ((i & 1 ? slope : height - baseHeight) - starts[i]) * gains[i]);
  const { patchSize: size, coarseShare } = layer.read("ruleBorder");
  if (size === 0) return override(cover * within(...ramps));
  const borders = bordersAt(size, planes, salt);
  const [fine, coarse] = [borders.fine[(index - 1) & 3], borders.coarse[(index - 1) & 3] * (index > 4 ? -1 : 1)];
  const moved = ramps.map((ramp, i) => {
    const pace = Math.sign(coarseShare) * gains[i] * (i & 1 ? BORDERS.SLOPE_PER_PATCH * slope : size * steepness);
    return (
      (ramp - 0.5 + BORDERS.WANDER_PATCHES * pace * coarse) / Math.max(1, BORDERS.BORDER_PATCHES * Math.abs(pace)) + 0.5
    );
  });
  const noise = Math.sqrt(1 - coarseShare) * fine + Math.sqrt(coarseShare) * coarse;
  const edge = soften(
    layer.read("ruleEdge").softness,
    Math.sqrt(1 - BORDERS.RELIEF_SHARE) * noise,
    Math.sqrt(BORDERS.RELIEF_SHARE),
  );
  return breakUp(override(cover * within(...moved)), ...edge);
}
