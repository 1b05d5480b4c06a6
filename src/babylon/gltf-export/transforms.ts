import type { Placement } from "../../conversion/candidate.js";
import type { GltfTransform } from "../../gltf/extension.js";

/** Converts a UV set and matrix to a glTF texture transform. This is the inverse of the glTF loader's conversion. */
export function transformOf({ set, u, v }: Placement): Required<GltfTransform> {
  const rotation = Math.atan2(v[0], u[0]);
  const scale = [Math.hypot(u[0], v[0]), Math.sin(rotation) * u[1] - Math.cos(rotation) * v[1]];
  return { offset: [u[2], 1 - v[2]], rotation, scale, texCoord: set };
}

/**
 * Returns the texture transform for an image that was baked at a scale of one. Viewers disagree about normals under a
 * mirroring transform, so in that case the image is flipped vertically instead (`isFlipped`).
 */
export function fallbackPlace(placement: Placement, size: number): { transform: GltfTransform; isFlipped: boolean } {
  const { offset, rotation, scale } = transformOf(placement);
  const isFlipped = scale[1] < 0;
  const sign = isFlipped ? -1 : 1;
  const transform = {
    offset: [offset[0] / size, Number(isFlipped) + (sign * offset[1]) / size],
    rotation: sign * rotation + 0,
    scale: [scale[0] / size, (sign * scale[1]) / size],
  };
  return { transform, isFlipped };
}

export function isIdentity({ offset = [0, 0], rotation = 0, scale = [1, 1] }: GltfTransform): boolean {
  return `${[offset, rotation, scale]}` === "0,0,0,1,1";
}
