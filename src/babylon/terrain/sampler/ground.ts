// Finds the point of a terrain's meshes that lies straight above or below a position.
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import { clamp } from "../../../math/numbers.js";
import { CURVATURE_ATTRIBUTE } from "../../curvature.js";

/** What the shaders know of the surface at a point. */
export interface GroundPoint {
  position: number[];
  normal: number[];
  /** The UVs so far from the point along x and z. */
  uvAt(x: number, z: number): number[];
  color: number[];
  curvature: number;
}

/** A mesh's triangles in the world, sorted into a grid over x and z. */
interface Index {
  /** What it was built from. */
  stamp: unknown[];
  positions: Float64Array;
  corners: ArrayLike<number>;
  side: number;
  cellOf(along: number, axis: number): number;
  /** The first corners of the triangles that touch each cell. */
  cells: number[][];
}

const indices = new WeakMap<AbstractMesh, Index>();
/** In barycentric coordinates: a point on an edge belongs to both of its triangles. */
const MARGIN = 1e-9;

/** Of several, the one nearest in height. Where there is none, level ground at the position itself. */
export function groundAt(meshes: readonly AbstractMesh[], x: number, y: number, z: number): GroundPoint {
  let nearest: { mesh: AbstractMesh; index: Index; first: number; height: number } | undefined;
  for (const mesh of meshes) {
    if (!mesh.isWorldMatrixFrozen && !mesh.isSynchronized()) mesh.computeWorldMatrix(true);
    const { minimumWorld: low, maximumWorld: high } = mesh.getBoundingInfo().boundingBox;
    if (x < low.x || x > high.x || z < low.z || z > high.z) continue;
    const index = indexOf(mesh);
    for (const first of index.cells[index.cellOf(z, 2) * index.side + index.cellOf(x, 0)] ?? []) {
      const weights = weightsIn(index, first, x, z);
      if (!weights.every((weight) => weight >= -MARGIN)) continue;
      const height = interpolate(index.positions, 3, index, first, weights)[1];
      if (!nearest || Math.abs(height - y) < Math.abs(nearest.height - y)) nearest = { mesh, index, first, height };
    }
  }
  if (!nearest)
    return { position: [x, y, z], normal: [0, 1, 0], uvAt: () => [0, 0], color: [1, 1, 1, 1], curvature: 0 };
  const { mesh, index, first, height } = nearest;
  const read = (kind: string, across = 0, along = 0): number[] | undefined => {
    const data = mesh.getVerticesData(kind);
    const weights = weightsIn(index, first, x + across, z + along);
    return data ? interpolate(data, (3 * data.length) / index.positions.length, index, first, weights) : undefined;
  };
  const [red = 1, green = 1, blue = 1, alpha = 1] = read("color") ?? [];
  return {
    position: [x, height, z],
    normal: normalOf(mesh, read("normal"), index, first),
    uvAt: (across, along) => read("uv", across, along) ?? [0, 0],
    color: [red, green, blue, alpha],
    curvature: read(CURVATURE_ATTRIBUTE)?.[0] ?? 0,
  };
}

function indexOf(mesh: AbstractMesh): Index {
  const { minimumWorld: low, maximumWorld: high } = mesh.getBoundingInfo().boundingBox;
  const world = mesh.getWorldMatrix().asArray();
  const stamp = [mesh.geometry?.getVertexBuffer("position")?.getData(), mesh.getIndices(), low.y, high.y, ...world];
  const known = indices.get(mesh);
  if (known?.stamp.every((part, i) => part === stamp[i])) return known;

  const own = mesh.getVerticesData("position") ?? [];
  const positions = new Float64Array(own.length);
  for (let at = 0; at < own.length; at += 3)
    for (let axis = 0; axis < 3; axis++)
      positions[at + axis] =
        world[axis] * own[at] + world[4 + axis] * own[at + 1] + world[8 + axis] * own[at + 2] + world[12 + axis];
  const listed = mesh.getIndices();
  const corners = listed?.length ? listed : Array.from({ length: own.length / 3 }, (_, i) => i);
  const side = Math.max(1, Math.round(Math.sqrt(corners.length / 24)));
  const [starts, sizes] = [low.asArray(), high.subtract(low).asArray()];
  const cellOf = (along: number, axis: number): number =>
    clamp(Math.floor((side * (along - starts[axis])) / (sizes[axis] || 1)), 0, side - 1);
  const cells: number[][] = new Array(side * side);
  const range = (first: number, axis: number): number[] => {
    const places = [0, 1, 2].map((corner) => cellOf(positions[3 * corners[first + corner] + axis], axis));
    return [Math.min(...places), Math.max(...places)];
  };
  for (let first = 0; first + 2 < corners.length; first += 3) {
    const [[left, right], [near, far]] = [range(first, 0), range(first, 2)];
    for (let row = near; row <= far; row++)
      for (let column = left; column <= right; column++) (cells[row * side + column] ??= []).push(first);
  }
  const index = { stamp, positions, corners, side, cellOf, cells };
  indices.set(mesh, index);
  return index;
}

/** Barycentric, as seen from above. They are not finite for an upright triangle. */
function weightsIn({ positions, corners }: Index, first: number, x: number, z: number): number[] {
  const [a, b, c] = [3 * corners[first], 3 * corners[first + 1], 3 * corners[first + 2]];
  const area = (one: number, other: number): number =>
    (positions[one] - x) * (positions[other + 2] - z) - (positions[other] - x) * (positions[one + 2] - z);
  const parts = [area(b, c), area(c, a), area(a, b)];
  return parts.map((part) => part / (parts[0] + parts[1] + parts[2] || NaN));
}

function interpolate(
  data: ArrayLike<number>,
  stride: number,
  { corners }: Index,
  first: number,
  weights: number[],
): number[] {
  return Array.from({ length: stride }, (_, part) =>
    weights.reduce((total, weight, corner) => total + weight * data[stride * corners[first + corner] + part], 0),
  );
}

/** The mesh's own normal in the world, or without one that of the triangle, facing up. */
function normalOf(
  mesh: AbstractMesh,
  own: number[] | undefined,
  { positions, corners }: Index,
  first: number,
): number[] {
  const cross = (a: number[], b: number[]): number[] =>
    [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);
  const edge = (corner: number): number[] =>
    [0, 1, 2].map((axis) => positions[3 * corners[first + corner] + axis] - positions[3 * corners[first] + axis]);
  const world = mesh.getWorldMatrix();
  const axes = [0, 4, 8].map((start) => [0, 1, 2].map((axis) => world.m[start + axis]));
  // Normals turn by the cofactors of a matrix.
  const cofactors = [0, 1, 2].map((i) => cross(axes[(i + 1) % 3], axes[(i + 2) % 3]));
  const normal = own
    ? [0, 1, 2].map((axis) => own[0] * cofactors[0][axis] + own[1] * cofactors[1][axis] + own[2] * cofactors[2][axis])
    : cross(edge(1), edge(2));
  const length = Math.hypot(...normal) * Math.sign(own ? world.determinant() : normal[1]);
  return length ? normal.map((part) => part / length) : [0, 1, 0];
}
