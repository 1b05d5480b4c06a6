// Computes which terrain layers are drawn at a position: the CPU version of the shaders' `gaborLayers`. The material
// imports this module on demand.
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import { clamp, lerp, TAU, wrap } from "../../../math/numbers.js";
import { type NoiseSettings, offsetOf } from "../../../synthesis/options.js";
import { continueAt } from "../../../synthesis/value/continuation.js";
import { Evaluator } from "../../../synthesis/value/evaluator.js";
import type { Level } from "../../../synthesis/value/field.js";
import type { SourcePoint } from "../../../synthesis/value/local-parameters.js";
import { planesAt } from "../../../synthesis/value/planes.js";
import { wrappingOf } from "../../../synthesis/value/seams.js";
import { readPalette, readVoxels } from "../../../synthesis/value/voxels.js";
import { triplanarPointsAt } from "../../../synthesis/value/world-noise.js";
import { ShapeEvaluator } from "../../../synthesis/value/shapes/evaluator.js";
import { ensureCurvature } from "../../curvature.js";
import { indexOfMap, type SourceMap } from "../../gpu/parameters/sources.js";
import type { PlacedLayer } from "../../gpu/placed.js";
import type { NoiseLayer } from "../../properties.js";
import { ownTexels, readTexels, type TexelGrid } from "../../read-texels.js";
import { BORDERS } from "../borders.js";
import type { NoiseStack } from "../../gpu/stack.js";
import type { RuledNoise } from "../layer.js";
import { breakUp, coversAt, soften, wanderAt } from "./covers.js";
import { groundAt, type GroundPoint } from "./ground.js";
import { readMap } from "./pixels.js";

/**
 * Tells which terrain layers are drawn at a position. A sampler tracks changes to the terrain's layers and meshes, but
 * must be created again once the terrain uses a new texture.
 */
export interface TerrainSampler {
  /**
   * Returns each layer's share of the surface straight above or below a position, as drawn close up. The shares are in
   * the order of `layers`, and sum to one. On a prop in object space, a wall that the position touches also counts.
   * Where no mesh has the material, level ground at the position is assumed.
   */
  sharesAt(position: { x: number; y: number; z: number }): number[];
}

type SampledTerrain = Material & { stack: NoiseStack };

/** The texels that any sampler has read back from the GPU, by texture. */
const readBack = new WeakMap<BaseTexture, TexelGrid>();
const WHITE: TexelGrid = { width: 1, height: 1, isFloat: false, at: () => 1 };

export async function createTerrainSampler(material: SampledTerrain): Promise<TerrainSampler> {
  const known = new Map<BaseTexture, TexelGrid>();
  for (const texture of material.stack.textures) known.set(texture, await readTexels(texture));
  for (const [texture, texels] of known) if (!ownTexels(texture)) readBack.set(texture, texels);
  // Read a raw byte or float texture from its live CPU data, so that the sampler sees later changes.
  const texelsOf = (texture: BaseTexture): TexelGrid => {
    if (!known.has(texture))
      throw new Error(`The texture "${texture.name}" is newer than this sampler: call createSamplerAsync again`);
    return ownTexels(texture) ?? known.get(texture)!;
  };
  return {
    sharesAt({ x, y, z }) {
      if (![x, y, z].every(Number.isFinite))
        throw new RangeError(`sharesAt takes a finite { x, y, z }, not (${x}, ${y}, ${z})`);
      return sharesOn(material, new Vector3(x, y, z), false, texelsOf);
    },
  };
}

/**
 * Returns the layers' shares on the nearest surface synchronously, for the Inspector's brush. A texture that no sampler
 * has read back yet counts as white.
 */
export function sharesNear(material: SampledTerrain, position: Vector3): number[] {
  return sharesOn(material, position, true, (texture) => ownTexels(texture) ?? readBack.get(texture) ?? WHITE);
}

function sharesOn(
  material: SampledTerrain,
  position: Vector3,
  anySide: boolean,
  texelsOf: (texture: BaseTexture) => TexelGrid,
): number[] {
  const [{ stack }, scene] = [material, material.getScene()];
  const drawing = stack.shown;
  if (!drawing) throw new Error(`The terrain "${material.name}" has been disposed`);
  const meshes = scene.meshes.filter((mesh) => mesh.material === material && mesh.isEnabled());
  if (drawing.defines.GABOR_CURVATURE) meshes.forEach((mesh) => ensureCurvature(mesh));
  const ground = groundAt(meshes, position, drawing.layers[0].settings, anySide);
  const facing = ground.normal.map((part, axis) => (axis === 1 ? drawing.levelBias * part : part));
  const [data, planes] = [drawing.parameters(), triplanarPointsAt(ground.position, facing)];
  const wander = wanderAt(data, planes, ground.salt);
  const maps = drawing.maps.map((map) => readAt(map, texelsOf(map.texture), ground, wander));
  const shared = drawing.maps.find((map) => map.hasPalettes);
  const covers = coversAt(drawing.layers.length, {
    data,
    ground,
    planes,
    sources: [[0, 0], [], ground.color, ...maps],
    shared: shared && {
      values: maps[drawing.maps.indexOf(shared)],
      palette: readPalette(
        texelsOf(shared.texture),
        ground.position.map((along) => along / shared.voxelSize!),
      ),
    },
    baseHeight: drawing.surroundings.baseHeight,
    noiseSizes: drawing.layers.map((layer) => (layer as RuledNoise).traits.rule.noise?.size),
  });
  const surface: SourcePoint = {
    ...surfaceOf(ground, scene.activeCamera?.globalPosition ?? ground.place),
    facing,
    readTexture: (texture, channel, place) => maps[indexOfMap(drawing.maps, texture as BaseTexture, place)][channel],
  };
  const { placed } = drawing;
  const edges = covers.map((_, index) => data.layers[index].read("ruleEdge"));
  const shares = blend(covers, edges, Boolean(drawing.defines.GABOR_SPLAT_WEIGHTS), (index) =>
    levelOf(drawing.layers[index], placed[index], ground, surface),
  );
  // Reorder the shares to match the current layers. `drawing.layers` still lists the old layers while the new layers'
  // textures are being built.
  return stack.layers.map((layer) => shares[drawing.layers.findIndex(({ original }) => original === layer)] ?? 0);
}

/** Samples a splat, paint or `vary` map at a ground point. The CPU version of the shaders' `gaborReadSource`. */
function readAt(map: SourceMap, texels: TexelGrid, ground: GroundPoint, wander: number[]): number[] {
  const { texture, bounds, voxelSize, wanders, paints = [] } = map;
  if (voxelSize)
    return readVoxels(
      texels,
      ground.position.map((along) => along / voxelSize),
    );
  const [across, along] = wanders ? wander : [0, 0];
  if (bounds) {
    const [x, , z] = ground.position;
    const [u, v] = [
      (x + across - bounds[0]) / (bounds[2] - bounds[0]),
      (z + along - bounds[1]) / (bounds[3] - bounds[1]),
    ];
    const isBeyond = Math.max(Math.abs(u - 0.5), Math.abs(v - 0.5)) >= 0.5;
    return readMap(texture, texels, u, v).map((value, i) => (isBeyond && paints.includes("rgba"[i]) ? 0.5 : value));
  }
  const { uScale = 1, vScale = 1, uOffset = 0, vOffset = 0 } = texture as Texture;
  const [u, v] = ground.uvAt(across, along);
  return readMap(texture, texels, u * uScale + uOffset, v * vScale + vOffset);
}

function surfaceOf(ground: GroundPoint, eye: Vector3): SourcePoint {
  const { position, height, bearing, color: vertexColor, curvature, salt } = ground;
  const [u, v] = ground.uvAt(0, 0);
  const [slope, aspect] = [Math.acos(clamp(bearing[1], -1, 1)), wrap(Math.atan2(bearing[2], bearing[0]), TAU)];
  return {
    u,
    v,
    height,
    slope,
    aspect,
    curvature,
    vertexColor,
    distance: Vector3.Distance(ground.place, eye),
    position,
    salt,
  };
}

const evaluators = new WeakMap<object, { plan: object; evaluator: Evaluator | ShapeEvaluator }>();

/**
 * Evaluates a layer's height at a ground point, for height blending. The result's `deviation` is in UV or world units,
 * depending on the layer's mapping.
 */
function levelOf(layer: NoiseLayer, placed: PlacedLayer, ground: GroundPoint, surface: SourcePoint): Level {
  // The cast is safe because the evaluator reads the settings' textures only through `surface.readTexture`.
  const settings = layer.settings as NoiseSettings<never>;
  if (evaluators.get(settings)?.plan !== placed.plan) {
    const setup = { withGradient: false, footprint: 0, closing: wrappingOf(settings, layer.asset.size) };
    const evaluator =
      placed.kind === "shapes"
        ? new ShapeEvaluator(placed.plan, settings, setup)
        : new Evaluator(placed.plan, settings, setup);
    evaluators.set(settings, { plan: placed.plan, evaluator });
  }
  const [{ mapping, detail }, offset] = [settings, offsetOf(settings)];
  const place = mapping === "uv" ? [surface.u!, 0, surface.v!] : ground.position;
  const normal = mapping === "triplanar" ? ground.normal : [0, 1, 0];
  const continuation = layer.continuationFrom(placed.plan.ends);
  const warp = detail ? continueAt(continuation, planesAt(place, normal, offset), [0, 0], true).warp : [0, 0, 0];
  const [width, height] = layer.asset.size;
  const planes = planesAt(
    place.map((along, axis) => along + warp[axis]),
    normal,
    offset,
  );
  const pixels = planes.map(({ u, v, side, weight }) => ({ x: u * width, y: (1 - v) * height, side, weight }));
  const level = evaluators.get(settings)!.evaluator.levelOn(pixels, surface);
  return { ...level, deviation: level.deviation / Math.sqrt(width * height) };
}

function blend(
  covers: number[],
  edges: { softness: number; transparency: number; hasHoles: boolean }[],
  byWeights: boolean,
  levelAt: (index: number) => Level,
): number[] {
  const first = covers.findLastIndex(
    (cover, index) => cover === 1 && !edges[index].transparency && !edges[index].hasHoles,
  );
  let shares = covers.map((_, index) => Number(index === first));
  let ground: Level | undefined;
  covers.forEach((cover, index) => {
    if (index <= first || cover === 0) return;
    const [own, below] = [levelAt(index), (ground ??= levelAt(first))];
    const deviations = [own.deviation + 1e-12, below.deviation * Math.max(own.shapes, below.shapes)];
    const [ownSize, groundSize] = deviations.map((deviation) => deviation / Math.hypot(...deviations));
    const lost = Math.max(Math.hypot(ownSize * own.lost, groundSize * below.lost), BORDERS.MIN_BLUR);
    const { softness, transparency } = edges[index];
    const [noise, blur] = soften(softness, ownSize * own.value - groundSize * below.value, lost);
    const opacity =
      own.opacity *
      (1 - transparency) *
      breakUp(cover, noise, blur, byWeights ? undefined : BORDERS.MARGIN * (1 - softness));
    shares = shares.map((share, other) => lerp(share, Number(other === index), opacity));
    for (const part of ["value", "lost", "deviation", "shapes"] as const)
      below[part] = lerp(below[part], own[part], opacity);
    below.value -= BORDERS.WINNER_BIAS * cover * (1 - cover) * (1 - blur * blur) * lerp(groundSize, ownSize, opacity);
  });
  return shares;
}
