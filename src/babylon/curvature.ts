import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.pure.js";

export const CURVATURE_ATTRIBUTE = "gaborCurvature";

/**
 * The vertices on a mesh's open boundary, keyed by world position, with the sum and count of their curvature estimates.
 */
type Rim = Map<string, { vertices: number[]; total: number; count: number }>;

const rims = new WeakMap<AbstractMesh, Rim>();

/**
 * Adds a per-vertex curvature attribute to a mesh, unless the mesh already has the attribute. Curvature from shader
 * derivatives would be constant over each triangle, and so would reveal the triangles' edges. Meshes with the same
 * material get equal values where their boundaries meet.
 */
export function ensureCurvature(given: AbstractMesh): void {
  const mesh = (given as { sourceMesh?: Mesh }).sourceMesh ?? given;
  if (mesh.isVerticesDataPresent(CURVATURE_ATTRIBUTE)) return;
  const positions = mesh.getVerticesData("position") ?? [];
  const normals = mesh.getVerticesData("normal") ?? new Float32Array(positions.length);
  const count = positions.length / 3;
  const listed = mesh.getIndices();
  const indices = listed?.length ? listed : Array.from({ length: count }, (_, i) => i);

  // Weld vertices by position. They are often duplicated along a UV seam, and both copies must get the same value.
  const firstAt = new Map<string, number>();
  const welded = Array.from({ length: count }, (_, vertex) => {
    const key = [0, 1, 2].map((axis) => Math.round(positions[3 * vertex + axis] * 1e5)).join();
    if (!firstAt.has(key)) firstAt.set(key, vertex);
    return firstAt.get(key)!;
  });

  const [totals, edges] = [new Float32Array(count), new Float32Array(count)];
  // The XOR of each vertex's neighbours. An interior vertex meets each neighbour twice, so only boundary vertices end
  // up non-zero.
  const unpaired = new Int32Array(count);
  for (let corner = 0; corner < indices.length; corner++) {
    const [from, to] = [indices[corner], indices[corner % 3 === 2 ? corner - 2 : corner + 1]];
    if (welded[from] === welded[to]) continue;
    let [turn, squaredLength] = [0, 0];
    for (let axis = 0; axis < 3; axis++) {
      const step = positions[3 * to + axis] - positions[3 * from + axis];
      turn += step * (normals[3 * to + axis] - normals[3 * from + axis]);
      squaredLength += step * step;
    }
    for (const vertex of [welded[from], welded[to]]) {
      totals[vertex] += turn / squaredLength;
      edges[vertex]++;
      unpaired[vertex] ^= welded[from] + welded[to] - vertex + 1;
    }
  }
  const values = Float32Array.from(welded, (vertex) => totals[vertex] / (edges[vertex] || 1));
  mesh.setVerticesData(CURVATURE_ATTRIBUTE, values, true, 1);

  const [rim, world]: [Rim, ArrayLike<number>] = [new Map(), mesh.computeWorldMatrix(true).asArray()];
  welded.forEach((first, vertex) => {
    if (!unpaired[first]) return;
    const [x, y, z] = [0, 1, 2].map((axis) => positions[3 * vertex + axis]);
    const key = [0, 1, 2]
      .map((axis) =>
        Math.round(64 * (x * world[axis] + y * world[4 + axis] + z * world[8 + axis] + world[12 + axis]) + 0.13),
      )
      .join();
    if (!rim.has(key)) rim.set(key, { vertices: [], total: totals[first], count: edges[first] });
    rim.get(key)!.vertices.push(vertex);
  });
  rims.set(mesh, rim);
  joinRims(mesh, rim);
}

/**
 * Averages the curvature of each boundary vertex over all meshes that share the vertex, since each mesh has the
 * triangles on only one side of the boundary.
 */
function joinRims(mesh: AbstractMesh, rim: Rim): void {
  const chunks = mesh.getScene().meshes.filter((other) => other.material === mesh.material && rims.has(other));
  const changed = new Map<AbstractMesh, Float32Array>();
  const touching = chunks.filter((chunk) => chunk === mesh || touch(chunk, mesh));
  for (const key of touching.length > 1 ? rim.keys() : []) {
    const parts = touching.flatMap((chunk) =>
      rims.get(chunk)!.has(key) ? { chunk, ...rims.get(chunk)!.get(key)! } : [],
    );
    const mean = parts.reduce((all, { total }) => all + total, 0) / parts.reduce((all, { count }) => all + count, 0);
    for (const { chunk, vertices } of parts.length > 1 ? parts : []) {
      if (!changed.has(chunk)) changed.set(chunk, Float32Array.from(chunk.getVerticesData(CURVATURE_ATTRIBUTE)!));
      for (const vertex of vertices) changed.get(chunk)![vertex] = mean;
    }
  }
  for (const [chunk, values] of changed) chunk.updateVerticesData(CURVATURE_ATTRIBUTE, values);
}

function touch(one: AbstractMesh, other: AbstractMesh): boolean {
  const [a, b] = [one, other].map((mesh) => mesh.getBoundingInfo().boundingSphere);
  return (
    one.isVerticesDataPresent(CURVATURE_ATTRIBUTE) &&
    a.centerWorld.subtract(b.centerWorld).length() <= 1.01 * (a.radiusWorld + b.radiusWorld)
  );
}
