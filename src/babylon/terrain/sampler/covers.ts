// The CPU version of shaders/rules.glsl, for a point seen close up (without filtering). This code reads the same
// parameter array as the shader.
import { clamp, lerp, sum } from "../../../math/numbers.js";
import { SLICES } from "../../../synthesis/plan/noise-map-layout.js";
import { LOGISTIC_SLOPE } from "../../../synthesis/tuning.js";
import { saltShift } from "../../../synthesis/value/planes.js";
import { mixByCoarse, readNoise } from "../../../synthesis/value/noise-maps.js";
import { type LevelledPoint, worldNoise } from "../../../synthesis/value/world-noise.js";
import type { LayerRecords, ParameterData } from "../../gpu/parameters/data.js";
import { MAX_DRAWN_LAYERS, RULE_NOISE } from "../../gpu/parameters/declarations.js";
import type { Ramp } from "../../gpu/parameters/sources.js";
import { BORDERS, oddsOf, patchNoiseOf } from "../borders.js";
import type { GroundPoint } from "./ground.js";
import { type Override, SharedPaint, signedPaint } from "./shared-paint.js";

export interface RuleInputs {
  data: ParameterData;
  ground: GroundPoint;
  /** The ground point, projected onto each plane that world-space noise uses there. */
  planes: LevelledPoint[];
  /** The world height that the heights in the shader parameters are relative to. */
  baseHeight: number;
  /**
   * The size of each layer's rule noise in double precision. The shader parameters hold it only in single precision.
   */
  noiseSizes: (number | undefined)[];
  /** The values that the rules' ramps read, in the layout of the shaders' `gaborSources`. */
  sources: number[][];
  /** For a terrain with `sharedPaint`: the paint map's four channel values and its palette at the point. */
  shared?: { values: number[]; palette: number[] };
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

/**
 * Returns the noise value and the edge softness at a layer's border, adjusted for the layer's `softness` option
 * (`own`). The CPU version of `gaborSoften`.
 */
export function soften(own: number, noise: number, softness: number): [number, number] {
  return [noise * Math.sqrt(1 - own * own), Math.sqrt(lerp(softness * softness, 1, own * own))];
}

function bordersAt(
  size: number,
  index: number,
  planes: LevelledPoint[],
  salt: number,
): Record<"fine" | "coarse", number[]> {
  const { PATCHES_PER_MAP, COARSE_COSINE: cos, COARSE_SINE: sin, WANDER_LIMIT } = BORDERS;
  const { shift } = patchNoiseOf(index);
  const read = (x: number, z: number): number[] => [
    ...readNoise(x + shift + saltShift(salt, 0), z + shift + saltShift(salt, 1), SLICES.PATCH_SLICE, 0),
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

/** Returns the random offset along x and z that is added to a point before splat maps are read. */
export function wanderAt(data: ParameterData, planes: LevelledPoint[], salt: number): number[] {
  const { patchSize: size, patchLayer } = data.material.read("splats");
  if (size === 0) return [0, 0];
  const { fine, coarse } = bordersAt(size, patchLayer, planes, salt);
  return [fine[2] + coarse[3], fine[3] + coarse[2]].map((noise) => BORDERS.SPLAT_WANDER * size * noise);
}

/** Returns each layer's cover at a point: the fraction of the earlier layers that it hides. */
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
  let upToOwn = Math.max(sum(weights), data.material.read("splats").firstTakesRest);
  const shared = inputs.shared && new SharedPaint(data, inputs.shared.values, inputs.shared.palette);
  const covers = layers.map(() => 1);
  for (let index = count - 1; index > 0 && !borders[index].isBase; index--) {
    const layer = layers[index];
    const share = Math.min(1, painted[index] / lerp(1, Math.max(0.9999 * upToOwn, 1e-6), borders[index].hasWeight));
    upToOwn -= weights[index];
    const { isPainted, source, component } = layer.read("rulePaint");
    const paint = isPainted && signedPaint(sources[source][component]);
    const own: Override = [Math.max(paint, 0), 1 - Math.abs(paint)];
    const [cover, smooth] = ruled(share, shared?.addTo(own, index) ?? own, index, layer, inputs);
    const { transparency, hasHoles } = layer.read("ruleEdge");
    if (transparency === 0 && !hasHoles) shared?.takeRuledShare(index, smooth);
    covers[index] = cover;
  }
  return withoutWeakest(covers, layers);
}

/**
 * Fades out the weakest layers where more overlap than a pixel can draw. The CPU version of the shaders' `gaborRank`.
 */
function withoutWeakest(covers: number[], layers: LayerRecords[]): number[] {
  const strengths = covers.map(() => Infinity);
  for (let index = covers.length - 1, open = 1; index > 0; index--) {
    const { transparency, hasHoles } = layers[index].read("ruleEdge");
    const share = covers[index] * (1 - transparency) * (hasHoles ? 0.5 : 1);
    if (share >= 1) break;
    strengths[index] = share * open * (1 + BORDERS.CROWD_BIAS * index);
    open *= 1 - share;
  }
  const leftOut = strengths.filter(Number.isFinite).sort((a, b) => b - a)[MAX_DRAWN_LAYERS - 1];
  if (!leftOut) return covers;
  return covers.map((cover, index) => cover * clamp((strengths[index] / leftOut - 1.001) / BORDERS.CROWD_FADE, 0, 1));
}

function within(...ramps: number[]): number {
  return ramps.reduce((product, ramp) => product * clamp(ramp, 0, 1), 1);
}

/**
 * Evaluates a layer's rule at a point. Returns the fraction of the ground that the layer covers, first with and then
 * without the noise that breaks its border into patches. The CPU version of the shaders' `gaborCover`.
 */
function ruled(
  painted: number,
  [added, gain]: Override,
  index: number,
  layer: LayerRecords,
  inputs: RuleInputs,
): number[] {
  const { ground, planes, baseHeight, noiseSizes } = inputs;
  const { height, bearing: normal, curvature, salt } = ground;
  const [steepness, slope] = [Math.hypot(normal[0], normal[2]), Math.acos(clamp(normal[1], -1, 1))];
  const [bend, paint, aspect] = [layer.read("ruleCurvature"), layer.read("rulePaint"), layer.read("ruleAspect")];
  const override = (share: number): number => (added + gain * share > 1 - 1e-9 ? 1 : added + gain * share);
  let cover = painted * paint.cover * within(...bend.starts.map((start, i) => (curvature - start) * bend.gains[i]));
  const facing = (aspect.direction[0] * normal[0] + aspect.direction[1] * normal[2]) / Math.max(steepness, 1e-6);
  const away = Math.acos(clamp(facing, -1, 1));
  if (aspect.gain > 0)
    cover *= within((aspect.reach - away) * aspect.gain + 0.5, steepness / BORDERS.MIN_TILT - BORDERS.TILT_SLACK);
  if (override(cover) === 0) return [0, 0];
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
  if (size === 0) return Array(2).fill(override(cover * within(...ramps)));
  const [borders, { component, sign }] = [bordersAt(size, index, planes, salt), patchNoiseOf(index)];
  const [fine, coarse] = [borders.fine[component], borders.coarse[component] * sign];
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
  const smooth = override(cover * within(...moved));
  return [breakUp(smooth, ...edge), smooth];
}
