// What is underfoot: the twin of `gaborLayers` in the shaders. The material imports it on demand.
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
import { closingOf } from "../../../synthesis/value/seams.js";
import { readPalette, readVoxels } from "../../../synthesis/value/voxels.js";
import { levelledAt } from "../../../synthesis/value/world-noise.js";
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

/** It follows changes of the terrain's layers and meshes. A texture that is new to the terrain needs a new sampler. */
export interface TerrainSampler {
  /**
   * How much of each layer is drawn, from near by, on the terrain straight above or below a position, or on the wall of
   * a prop in object space that the position touches. The shares are in the order of `layers`, and sum to one. Where no mesh has the material, it is level ground at the position.
   */
  sharesAt(position: { x: number; y: number; z: number }): number[];
}

type SampledTerrain = Material & { stack: NoiseStack };

/** The textures that have been read from the GPU, for any sampler. */
const readBack = new WeakMap<BaseTexture, TexelGrid>();
const WHITE: TexelGrid = { width: 1, height: 1, isFloat: false, at: () => 1 };

export async function createTerrainSampler(material: SampledTerrain): Promise<TerrainSampler> {
  const known = new Map<BaseTexture, TexelGrid>();
  for (const texture of material.stack.textures) known.set(texture, await readTexels(texture));
  for (const [texture, texels] of known) if (!ownTexels(texture)) readBack.set(texture, texels);
  // A raw texture of bytes or floats is followed as it changes.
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

/** For the brush, which cannot wait: the shares on the nearest surface. A texture that no sampler has read counts as white. */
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
  const [data, planes] = [drawing.parameters(), levelledAt(ground.position, facing)];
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
  // While new layers are being built, the old ones are drawn.
  return stack.layers.map((layer) => shares[drawing.layers.findIndex(({ original }) => original === layer)] ?? 0);
}

/** The twin of `gaborReadSource` in the shaders. */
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

/** Its deviation is in the mapping's units. */
function levelOf(layer: NoiseLayer, placed: PlacedLayer, ground: GroundPoint, surface: SourcePoint): Level {
  // Its textures are read through the surface.
  const settings = layer.settings as NoiseSettings<never>;
  if (evaluators.get(settings)?.plan !== placed.plan) {
    const setup = { withGradient: false, footprint: 0, closing: closingOf(settings, layer.asset.size) };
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
    const lost = Math.max(Math.hypot(ownSize * own.lost, groundSize * below.lost), BORDERS.LEAST_BLUR);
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
