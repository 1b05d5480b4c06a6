// Infers from the maps' slopes which way a normal map's green points, and whether white in a height map is high.
import { fullScale, type GaborImage, samplesOf } from "../../asset/image.js";
import { randomStream } from "../../math/hash.js";
import { clamp } from "../../math/numbers.js";
import { covariance, deviationOf } from "../../math/statistics.js";
import type { Source } from "./source.js";

export type NormalConvention = "auto" | "opengl" | "directx";
export type HeightConvention = "auto" | "height" | "depth";

const PROBES = 8192;
/**
 * A height map is read as depth (white is low) if the correlation between its slopes and the normal map's slopes is
 * below minus this value.
 */
const CLEAR = 0.2;

/**
 * Samples one component of a map at random positions that are the same for every map. With `axis` (0 for x, 1 for y),
 * returns central differences instead of values.
 */
function probe({ maps, area }: Source, map: GaborImage, component: number, axis?: number): Float32Array {
  const random = randomStream(11);
  const [across, down] = [map.width / maps.albedo.width, map.height / maps.albedo.height];
  const read = (x: number, y: number): number =>
    map.data[4 * (clamp(y, 0, map.height - 1) * map.width + clamp(x, 0, map.width - 1)) + component];
  return new Float32Array(PROBES).map(() => {
    const x = Math.floor((area.x + random() * area.width) * across);
    const y = Math.floor((area.y + random() * area.height) * down);
    return axis === undefined ? read(x, y) : read(x + 1 - axis, y + axis) - read(x - 1 + axis, y - axis);
  });
}

/**
 * Whether the normal map's green points up. For `"auto"`, picks the convention in which the slopes have no curl, that
 * is, in which ∂(slope x)/∂y matches ∂(slope y)/∂x.
 */
export function pointsUp(source: Source, convention: NormalConvention): boolean {
  if (convention !== "auto") return convention === "opengl";
  const normal = source.maps.normal!;
  // Red holds minus the slope along x. In the green-up (OpenGL) convention, green holds the slope along y, where y
  // points down.
  return covariance(probe(source, normal, 0, 1), probe(source, normal, 1, 0)) <= 0;
}

/**
 * Whether white is low in the height map. `"auto"` compares the height map's slope along x with the normal map's red,
 * which means the same in OpenGL and DirectX conventions.
 */
export function isDepth(source: Source, convention: HeightConvention): boolean {
  const { normal, height } = source.maps;
  if (!height || convention !== "auto" || !normal) return Boolean(height) && convention === "depth";
  const [leaning, rise] = [probe(source, normal, 0), probe(source, height, 1, 0)];
  return covariance(leaning, rise) > CLEAR * deviationOf(leaning) * deviationOf(rise);
}

export function inverted(map: GaborImage): GaborImage {
  const [data, full] = [samplesOf(map), fullScale(map)];
  for (let at = 1; at < data.length; at += 4) data[at] = full - data[at];
  return { width: map.width, height: map.height, data };
}
