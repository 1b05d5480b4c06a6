// Which way a normal map's green points, and whether white in a height map is high. The maps' own slopes tell both.
import { fullScale, type GaborImage, samplesOf } from "../../asset/image.js";
import { randomStream } from "../../math/hash.js";
import { clamp } from "../../math/numbers.js";
import { covariance, deviationOf } from "../../math/statistics.js";
import type { Source } from "./source.js";

export type NormalConvention = "auto" | "opengl" | "directx";
export type HeightConvention = "auto" | "height" | "depth";

const PROBES = 8192;
/** A height map's slopes must run against the normals with at least this correlation, for it to be read as a depth. */
const CLEAR = 0.2;

/** A map's rise in one component along x (axis 0) or down y (axis 1), or else its value, at the same places for every map. */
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

/** The slopes of a surface have no curl: the one along x changes down the map as the one down y does across it. */
export function pointsUp(source: Source, convention: NormalConvention): boolean {
  if (convention !== "auto") return convention === "opengl";
  const normal = source.maps.normal!;
  // Red is minus the slope along x. Green that points up is the slope down y.
  return covariance(probe(source, normal, 0, 1), probe(source, normal, 1, 0)) <= 0;
}

/** Whether white is low in the height map. Red is the same in both conventions of normals, so it alone is asked. */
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
