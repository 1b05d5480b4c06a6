import { fullScale, type GaborImage } from "../../asset/image.js";
import { clamp, lerp, TAU } from "../../math/numbers.js";
import {
  type MapPlace,
  NOISE_SIZE,
  rampOf,
  SOURCE_CHANNELS,
  tintToRgb,
  type Vary,
  type VaryField,
  worldSeed,
} from "../vary.js";
import { toUniform, triplanarPointsAt, worldNoise } from "./world-noise.js";

/**
 * The surface properties that `vary` can read at a point. Omitted values default to 0, and the vertex colour to white.
 */
export interface SurfacePoint {
  /** For the `"solid"` and `"surface"` mappings: the point's height above the photo, in pixels. */
  z?: number;
  /** For the `"solid"` and `"surface"` mappings: the surface normal, in the sampler's axes. Default `[0, 0, 1]`. */
  normal?: readonly [number, number, number];
  u?: number;
  v?: number;
  height?: number;
  slope?: number;
  aspect?: number;
  curvature?: number;
  vertexColor?: ArrayLike<number>;
  /** The distance from the camera, in world units. */
  distance?: number;
  /**
   * The world position, used by the `"noise"` source and by `bounds`. Defaults to the point's position under the
   * `"world"` mapping, at its `height`.
   */
  position?: readonly number[];
}

export interface SourcePoint extends SurfacePoint {
  /** The width of a sample, in world units. */
  footprint?: number;
  /** The normal that chooses the projection planes of the `"noise"` source. Defaults to straight up. */
  facing?: readonly number[];
  /** The offset added to all seeds for this mesh instance. */
  salt?: number;
  /** Reads one channel of a GPU texture at this point, for sources that are not plain images. */
  readTexture?(texture: object, channel: number, place: MapPlace): number;
}

/** The values of the `vary` fields at one point. Matches `GaborLocal` in the shaders. */
export interface LocalParameters {
  scale: number;
  frequency: number;
  bandwidth: number;
  rotation: number;
  contrast: number;
  roughness: number;
  tint: readonly number[];
}

export const CONSTANT: LocalParameters = {
  scale: 1,
  frequency: 1,
  bandwidth: 1,
  rotation: 0,
  contrast: 1,
  roughness: 1,
  tint: [1, 1, 1],
};

export function localParameters(vary: Vary, point: SourcePoint): LocalParameters {
  const read = (field: VaryField<number> | undefined, constant: number): number =>
    field ? lerp(...field.range, position(field, point)) : constant;
  const tints = vary.tint?.range.map(tintToRgb);
  const tintAt = vary.tint ? position(vary.tint, point) : 0;
  return {
    scale: read(vary.scale, 1),
    frequency: read(vary.frequency, 1),
    bandwidth: read(vary.bandwidth, 1),
    rotation: read(vary.rotation, 0),
    contrast: read(vary.contrast, 1),
    roughness: read(vary.roughness, 1),
    tint: tints ? tints[0].map((start, i) => lerp(start, tints[1][i], tintAt)) : CONSTANT.tint,
  };
}

/** Returns the factor, from 0 to 1, that interpolates between the two ends of a `vary` field's `range` at a point. */
function position(field: VaryField<unknown>, point: SourcePoint): number {
  const [start, gain] = rampOf(field);
  return clamp((source(field, point) - start) * gain, 0, 1);
}

function source(
  { from, channel = "r", size = NOISE_SIZE, seed, ...place }: VaryField<unknown>,
  point: SourcePoint,
): number {
  if (from === "noise") {
    const { position = [0, 0, 0], facing, footprint, salt = 0 } = point;
    return toUniform(worldNoise(triplanarPointsAt(position, facing), size, worldSeed(seed) + salt, footprint));
  }
  if (typeof from === "string" && from !== "vertexColor") return point[from] ?? 0;
  const read = (index: number): number =>
    from === "vertexColor"
      ? (point.vertexColor?.[index] ?? 1)
      : (point.readTexture?.(from, index, place) ?? readMap(from, place, point, index));
  if (channel !== "flow") return read(SOURCE_CHANNELS.indexOf(channel));
  return (Math.atan2(read(1) - 0.5, read(0) - 0.5) / TAU + 1) % 1;
}

function readMap(image: GaborImage, { bounds, voxelSize }: MapPlace, point: SurfacePoint, index: number): number {
  if (voxelSize) throw new Error("A map with a voxelSize is read from its Babylon texture, and not from an image");
  return readImage(image, ...placeIn(bounds, point), index);
}

function placeIn(
  bounds: number[] | undefined,
  { u = 0, v = 0, position: [x, , z] = [0, 0, 0] }: SurfacePoint,
): [number, number] {
  return bounds ? [(x - bounds[0]) / (bounds[2] - bounds[0]), (z - bounds[1]) / (bounds[3] - bounds[1])] : [u, v];
}

/** Samples one channel of an image as Babylon samples a texture: bilinear, repeating, and with v pointing up. */
function readImage(image: GaborImage, u: number, v: number, index: number): number {
  const { width, height, data } = image;
  const [x, y] = [(u - Math.floor(u) + 1) * width - 0.5, (2 - v + Math.floor(v)) * height - 0.5];
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const at = (i: number, j: number): number => data[4 * ((j % height) * width + (i % width)) + index];
  const row = (j: number): number => lerp(at(left, j), at(left + 1, j), x - left);
  return lerp(row(top), row(top + 1), y - top) / fullScale(image);
}
