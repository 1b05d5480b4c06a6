// Finds the triangles of a mesh that a line passes through, with a bounding volume hierarchy in the mesh's local space.
// The hierarchy stays valid when the mesh moves, and the mesh's instances share the hierarchy.
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";

/** The intersection of a line with a triangle. */
export interface Crossing {
  /** The signed distance from the line's start to the intersection, in multiples of the line's step vector. */
  steps: number;
  vertices: number[];
  /** The triangle's corners, and the point's barycentric coordinates. */
  corners: Vector3[];
  weights: number[];
}

interface Box {
  low: number[];
  high: number[];
  /** An inner node has two child boxes. A leaf has `triangles`, each given as its offset in the index buffer. */
  halves?: Box[];
  triangles?: number[];
}

interface Tree {
  /** The vertex data, indices and bounds that the tree was built from. The tree is rebuilt if any of them changes. */
  stamp: unknown[];
  positions: ArrayLike<number>;
  indices: ArrayLike<number>;
  root: Box;
}

const LEAF_TRIANGLES = 16;
/**
 * The tolerance of intersection tests, in barycentric coordinates and as a fraction of a box's size. The tolerance
 * makes a point on an edge belong to both triangles.
 */
const MARGIN = 1e-7;
const AXES = [0, 1, 2];

const trees = new WeakMap<object, Tree>();

/** Returns the intersection of a line with a mesh that is nearest to `start`. Both vectors are in mesh-local space. */
export function nearestCrossing(mesh: AbstractMesh, start: Vector3, step: Vector3): Crossing | undefined {
  const { positions, indices, root } = treeOf(mesh);
  const [from, along] = [start.asArray(), step.asArray()];
  let nearest: Crossing | undefined;
  for (const waiting = [root]; waiting.length > 0;) {
    const box = waiting.pop()!;
    if (!isCrossed(box, from, along)) continue;
    waiting.push(...(box.halves ?? []));
    for (const first of box.triangles ?? []) {
      const vertices = AXES.map((corner) => indices[first + corner]);
      const corners = vertices.map((vertex) => Vector3.FromArray(positions, 3 * vertex));
      const weights = weightsOf(corners, start, step);
      if (!weights.every((weight) => weight >= -MARGIN)) continue;
      const steps = mix(corners, weights).subtract(start).dot(step) / step.lengthSquared();
      if (!nearest || Math.abs(steps) < Math.abs(nearest.steps)) nearest = { steps, vertices, corners, weights };
    }
  }
  return nearest;
}

/** Yields the corners of every triangle that overlaps a box in the mesh's local space, and possibly of some others. */
export function* trianglesIn(mesh: AbstractMesh, low: number[], high: number[]): Generator<Vector3[]> {
  const { positions, indices, root } = treeOf(mesh);
  for (const waiting = [root]; waiting.length > 0;) {
    const box = waiting.pop()!;
    if (AXES.some((axis) => box.low[axis] > high[axis] || box.high[axis] < low[axis])) continue;
    waiting.push(...(box.halves ?? []));
    for (const first of box.triangles ?? [])
      yield AXES.map((corner) => Vector3.FromArray(positions, 3 * indices[first + corner]));
  }
}

/**
 * Returns the barycentric coordinates at which a line meets a triangle's plane. The coordinates are not finite if the
 * line is parallel to the plane.
 */
export function weightsOf(corners: Vector3[], start: Vector3, step: Vector3): number[] {
  const arms = corners.map((corner) => corner.subtract(start));
  const areas = AXES.map((i) => arms[(i + 1) % 3].cross(arms[(i + 2) % 3]).dot(step));
  return areas.map((area) => area / (areas[0] + areas[1] + areas[2] || NaN));
}

export function mix(corners: Vector3[], weights: number[]): Vector3 {
  return corners.reduce((total, corner, i) => total.addInPlace(corner.scale(weights[i])), Vector3.Zero());
}

function isCrossed({ low, high }: Box, from: number[], along: number[]): boolean {
  let [enters, leaves] = [-Infinity, Infinity];
  for (const axis of AXES) {
    const slack = MARGIN * (1 + high[axis] - low[axis]);
    const [a, b] = [low[axis] - slack, high[axis] + slack].map((side) => (side - from[axis]) / along[axis]);
    [enters, leaves] = [Math.max(enters, Math.min(a, b)), Math.min(leaves, Math.max(a, b))];
  }
  return enters <= leaves && enters < Infinity && leaves > -Infinity;
}

function treeOf(given: AbstractMesh): Tree {
  const mesh = (given as { sourceMesh?: AbstractMesh }).sourceMesh ?? given;
  const { minimum, maximum } = mesh.getRawBoundingInfo();
  const stamp = [
    mesh.geometry?.getVertexBuffer("position")?.getData(),
    mesh.getIndices(),
    ...minimum.asArray(),
    ...maximum.asArray(),
  ];
  const known = trees.get(mesh);
  if (known?.stamp.every((part, i) => part === stamp[i])) return known;

  const positions = mesh.getVerticesData("position") ?? [];
  const listed = mesh.getIndices();
  const indices = listed?.length ? listed : Array.from({ length: positions.length / 3 }, (_, i) => i);
  const boxOf = (triangles: number[]): Box => {
    const [low, high] = [Infinity, -Infinity].map((far) => [far, far, far]);
    for (const first of triangles)
      for (let i = 0; i < 9; i++) {
        const value = positions[3 * indices[first + ((i / 3) | 0)] + (i % 3)];
        low[i % 3] = Math.min(low[i % 3], value);
        high[i % 3] = Math.max(high[i % 3], value);
      }
    const axis = AXES.reduce((best, next) => (high[next] - low[next] > high[best] - low[best] ? next : best));
    const parts: number[][] = [[], []];
    if (triangles.length > LEAF_TRIANGLES)
      for (const first of triangles)
        parts[Number(2 * positions[3 * indices[first] + axis] > low[axis] + high[axis])].push(first);
    return parts.every(({ length }) => length > 0) ? { low, high, halves: parts.map(boxOf) } : { low, high, triangles };
  };
  const root = boxOf(Array.from({ length: Math.floor(indices.length / 3) }, (_, triangle) => 3 * triangle));
  const tree = { stamp, positions, indices, root };
  trees.set(mesh, tree);
  return tree;
}
