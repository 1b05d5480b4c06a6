// Reads the triangles that use each material of a glTF file, and their world matrices.
import type { GLTF } from "@gltf-transform/core";
import type { Surface } from "../conversion/candidate.js";
import { getOrCompute } from "../math/remembered.js";

export type GltfScene = Pick<GLTF.IGLTF, "meshes" | "nodes">;

/**
 * Reads a glTF accessor's values, decompressed and with normalized integers converted to floats. A Draco-compressed
 * accessor also needs its `primitive`.
 */
export type ReadAccessor = (index: number, primitive?: GLTF.IMeshPrimitive) => Promise<ArrayLike<number>>;

const [TRIANGLES, STRIP, FAN] = [4, 5, 6];
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/**
 * Scans the file once, and returns a function that reads the primitives that use a material and have a given UV set.
 */
export function surfacesIn(
  { meshes = [], nodes = [] }: GltfScene,
  read: ReadAccessor,
): (material: number, set: number) => Promise<Surface[]> {
  const users = new Map<number | undefined, { mesh: number; primitive: GLTF.IMeshPrimitive }[]>();
  meshes.forEach(({ primitives }, mesh) => {
    for (const primitive of primitives) {
      const { mappings = [] } = (primitive.extensions?.KHR_materials_variants ?? {}) as {
        mappings?: { material: number }[];
      };
      for (const material of new Set([primitive, ...mappings].map((each) => each.material)))
        getOrCompute(users, material, () => []).push({ mesh, primitive });
    }
  });
  const [parents, holders] = [new Map<number, number>(), new Map<number | undefined, number[]>()];
  nodes.forEach(({ children = [], mesh }, node) => {
    for (const child of children) parents.set(child, node);
    getOrCompute(holders, mesh, () => []).push(node);
  });

  const worldOf = (node: number): number[] => {
    let world = IDENTITY;
    // Limit the depth, since a damaged file may have a cycle in its node hierarchy.
    for (
      let at: number | undefined = node, depth = 0;
      at !== undefined && depth <= nodes.length;
      at = parents.get(at), depth++
    )
      world = product(nodes[at].matrix ?? matrixOf(nodes[at]), world);
    return world;
  };
  const worldsOfNode = async (node: number): Promise<number[][]> => {
    const world = worldOf(node);
    const instancing = nodes[node].extensions?.EXT_mesh_gpu_instancing as
      { attributes: Record<string, number> } | undefined;
    return instancing ? (await instancesOf(instancing.attributes, read)).map((own) => product(world, own)) : [world];
  };
  const worlds = new Map<number, Promise<number[][]>>();
  const worldsOf = (mesh: number): Promise<number[][]> =>
    getOrCompute(worlds, mesh, async () =>
      holders.has(mesh) ? (await Promise.all(holders.get(mesh)!.map(worldsOfNode))).flat() : [IDENTITY],
    );

  return async (material, set) => {
    const surfaces: Surface[] = [];
    for (const { mesh, primitive } of users.get(material) ?? []) {
      const { attributes, mode = TRIANGLES } = primitive;
      const accessors = [attributes.POSITION, attributes[`TEXCOORD_${set}`]];
      if (accessors.includes(undefined as never) || mode < TRIANGLES) continue;
      const [positions, uvs] = await Promise.all(accessors.map((index) => read(index, primitive)));
      const corners =
        primitive.indices === undefined
          ? new Uint32Array(positions.length / 3).map((_, i) => i)
          : await read(primitive.indices, primitive);
      surfaces.push({ positions, uvs, indices: trianglesOf(corners, mode), worlds: await worldsOf(mesh) });
    }
    return surfaces;
  };
}

export function trianglesOf(corners: ArrayLike<number>, mode: number): ArrayLike<number> {
  if (mode !== STRIP && mode !== FAN) return corners;
  // Reverse the winding of every second triangle in a strip, so that all triangles face the same way.
  const cornersOf = (i: number): number[] => (mode === FAN ? [0, i + 1, i + 2] : [i + (i & 1), i + 1 - (i & 1), i + 2]);
  return Array.from({ length: corners.length - 2 }, (_, i) => cornersOf(i).map((at) => corners[at])).flat();
}

async function instancesOf(attributes: Record<string, number>, read: ReadAccessor): Promise<number[][]> {
  const sizes = { TRANSLATION: 3, ROTATION: 4, SCALE: 3 };
  const parts = Object.entries(sizes).map(async ([name, size]) => {
    const numbers = name in attributes ? Array.from(await read(attributes[name])) : [];
    return Array.from({ length: numbers.length / size }, (_, i) => numbers.slice(size * i, size * (i + 1)));
  });
  const [translations, rotations, scales] = await Promise.all(parts);
  return Array.from({ length: Math.max(translations.length, rotations.length, scales.length) }, (_, i) =>
    matrixOf({ translation: translations[i], rotation: rotations[i], scale: scales[i] }),
  );
}

function matrixOf({
  translation = [0, 0, 0],
  rotation: [x, y, z, w] = [0, 0, 0, 1],
  scale = [1, 1, 1],
}: GLTF.INode): number[] {
  const axes = [
    [1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)],
    [2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w)],
    [2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)],
  ];
  return [...axes.flatMap((axis, i) => [...axis.map((part) => part * scale[i]), 0]), ...translation, 1];
}

/** Multiplies two 4×4 matrices in column-major order. */
function product(a: number[], b: number[]): number[] {
  return IDENTITY.map((_, at) => [0, 1, 2, 3].reduce((total, k) => total + a[4 * k + (at & 3)] * b[(at & ~3) + k], 0));
}
