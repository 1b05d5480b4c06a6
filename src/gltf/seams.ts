// Where a model relies on its texture to repeat: round a cylinder, or from one wall panel to the next.
import type { GltfMaterial, GltfTransform } from "./extension.js";

/** The part of a glTF file's JSON that is read here. */
export interface GltfMeshes {
  meshes?: { primitives: { material?: number; attributes: Record<string, number> }[] }[];
}

/** The numbers of an accessor, or undefined if they are compressed. */
export type ReadAccessor = (index: number) => Promise<ArrayLike<number> | undefined>;

/** UVs that are this near to whole units apart count as that. Quantized ones are not exact. */
const SLACK = 0.01;

/**
 * The option `wrap` with which a material has no seam where its base colour texture has none. That is the largest period
 * that divides every jump of the UVs within a mesh, and the span of each mesh whose UVs span whole units.
 */
export async function wrapFor(
  { meshes = [] }: GltfMeshes,
  material: GltfMaterial,
  index: number,
  read: ReadAccessor,
): Promise<[number, number]> {
  const { texCoord = 0, extensions } = material.pbrMetallicRoughness?.baseColorTexture ?? {};
  const transform = extensions?.KHR_texture_transform ?? {};
  const periods: [number, number] = [0, 0];
  const close = (axis: number, jump: number): void => {
    const units = Math.round(Math.abs(jump));
    if (Math.abs(Math.abs(jump) - units) < SLACK && units <= 1e6) periods[axis] = greatestDivisor(periods[axis], units);
  };
  for (const { material: own, attributes } of meshes.flatMap(({ primitives }) => primitives)) {
    const set = attributes[`TEXCOORD_${transform.texCoord ?? texCoord}`];
    if (own !== index || set === undefined || attributes.POSITION === undefined) continue;
    const [positions, given] = [await read(attributes.POSITION), await read(set)];
    // Without its vertices, a mesh may have a seam wherever the texture repeats.
    if (!positions || !given) return [1, 1];
    const uvs = transformed(given, transform);
    const firstAt = new Map<string, number>();
    for (let vertex = 0; vertex < uvs[0].length; vertex++) {
      const place = [0, 1, 2].map((axis) => Math.round(1e4 * positions[3 * vertex + axis])).join();
      if (!firstAt.has(place)) firstAt.set(place, vertex);
      uvs.forEach((values, axis) => close(axis, values[vertex] - values[firstAt.get(place)!]));
    }
    uvs.forEach((values, axis) =>
      close(
        axis,
        values.reduce((a, b) => Math.max(a, b), -Infinity) - values.reduce((a, b) => Math.min(a, b), Infinity),
      ),
    );
  }
  return periods;
}

/** All u, and all v, as KHR_texture_transform scales and turns them. Its offset changes no distance. */
function transformed(uvs: ArrayLike<number>, { scale = [1, 1], rotation = 0 }: GltfTransform): Float64Array[] {
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  const row = (ofU: number, ofV: number): Float64Array =>
    Float64Array.from(
      { length: uvs.length / 2 },
      (_, i) => ofU * scale[0] * uvs[2 * i] + ofV * scale[1] * uvs[2 * i + 1],
    );
  return [row(cos, sin), row(-sin, cos)];
}

function greatestDivisor(a: number, b: number): number {
  return b ? greatestDivisor(b, a % b) : a;
}
