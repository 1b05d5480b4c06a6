// Writes the shader parameters for the inputs of `vary` and of terrain rules: surface values, textures and noise.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import { BRICK } from "../../../synthesis/plan/voxel-layout.js";
import { NOISE_ANCHOR } from "../../../synthesis/tuning.js";
import { type MapPlace, rampOf, SOURCE_CHANNELS, type VaryField, worldSeed } from "../../../synthesis/vary.js";
import type { LayerRecords, ParameterData } from "./data.js";
import type { RAMP } from "./declarations.js";
import type { Values } from "./layout.js";

export type Ramp = Values<typeof RAMP>;

/** A user's texture that `vary` or a terrain rule reads. */
export interface SourceMap extends MapPlace {
  texture: BaseTexture;
  /** If true, the lookup position is offset by noise, which makes a terrain's painted borders irregular. */
  wanders?: boolean;
  /** The texture's channels ("r", "g", "b", "a") that a terrain rule uses as its `paint`. */
  paints?: string[];
  /** True for a terrain's `sharedPaint` voxel map, in which each block of voxels lists the layers painted there. */
  hasPalettes?: boolean;
}

/** The inputs to a layer's shader parameters that come from outside the layer. */
export interface Surroundings {
  /** The offset from the shader's positions to true world positions. `baseHeight` is the same offset for heights. */
  origin: readonly number[];
  baseHeight: number;
  maps: readonly SourceMap[];
  isTerrain: boolean;
}

/**
 * For each named input of `vary`: its index and component in the shaders' `gaborSources`. The user's textures follow,
 * from `FIRST_MAP_SOURCE` on.
 */
const SOURCES = {
  u: [0, 0],
  v: [0, 1],
  height: [0, 2],
  slope: [0, 3],
  aspect: [1, 0],
  curvature: [1, 1],
  distance: [1, 2],
  noise: [1, 3],
  vertexColor: [2],
};
export const FIRST_MAP_SOURCE = 3;

export function indexOfMap(maps: readonly SourceMap[], texture: BaseTexture, { bounds, voxelSize }: MapPlace): number {
  return maps.findIndex(
    (map) => map.texture === texture && `${map.bounds}` === `${bounds}` && map.voxelSize === voxelSize,
  );
}

export function writeMapPlaces({ material }: ParameterData, { origin, maps }: Surroundings): void {
  maps.forEach(({ texture, bounds, voxelSize, wanders = false, paints = [] }, index) => {
    if (voxelSize) {
      const bricks = origin.map((along) => along / voxelSize / BRICK);
      const [anchor, bricksPerUnit] = [bricks.map(Math.round), 1 / voxelSize / BRICK];
      return material.write(
        "voxelPlace",
        { origin: bricks.map((count, axis) => count - anchor[axis]), bricksPerUnit, anchor },
        index,
      );
    }
    const { uScale = 1, vScale = 1, uOffset = 0, vOffset = 0 } = texture as Texture;
    let [scales, shift] = [
      [uScale, vScale, 0, 0],
      [uOffset, vOffset],
    ];
    if (bounds) {
      const [width, depth] = [bounds[2] - bounds[0], bounds[3] - bounds[1]];
      scales = [0, 0, 1 / width, 1 / depth];
      shift = [(origin[0] - bounds[0]) / width, (origin[2] - bounds[1]) / depth];
    }
    const paintChannels = [..."rgba"].map((channel) => Number(Boolean(bounds) && paints.includes(channel)));
    material.write("mapPlace", { scales, shift, wanders: Number(wanders), paintChannels }, index);
  });
}

export function rampFor(field: VaryField<unknown, BaseTexture>, { baseHeight, maps }: Surroundings): Ramp {
  const { from, channel = "r" } = field;
  const [source, component = SOURCE_CHANNELS.indexOf(channel)] =
    typeof from === "string" ? SOURCES[from] : [FIRST_MAP_SOURCE + indexOfMap(maps, from, field)];
  const [start, gain] = rampOf(field);
  return { source, component, start: start - (from === "height" ? baseHeight : 0), gain };
}

/**
 * Writes the origin and size of a world-space noise. The origin is split in double precision, so that the shader adds
 * only a small remainder however far away the origin is.
 */
export function writeNoisePlace(
  records: LayerRecords,
  index: number,
  { size, seed }: { size: number; seed?: number },
  around: Surroundings,
): void {
  const anchor = around.origin.map((along) => Math.round(along / size / NOISE_ANCHOR));
  const origin = around.origin.map((along, axis) => along / size - NOISE_ANCHOR * anchor[axis]);
  records.write("noisePlace", { origin, perUnit: 1 / size, anchor, seed: worldSeed(seed) }, index);
}
