import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";

export const CURVATURE_ATTRIBUTE = "gaborCurvature";

/**
 * Gives a mesh the attribute that `vary` reads curvature from, unless it has it. Derivatives in the shader would be
 * constant over each triangle, and show its edges.
 */
export function ensureCurvature(mesh: AbstractMesh): void {
  if (mesh.isVerticesDataPresent(CURVATURE_ATTRIBUTE)) return;
  const positions = mesh.getVerticesData("position") ?? [];
  const normals = mesh.getVerticesData("normal") ?? new Float32Array(positions.length);
  const count = positions.length / 3;
  const listed = mesh.getIndices();
  const indices = listed?.length ? listed : Array.from({ length: count }, (_, i) => i);

  // Vertices are often doubled along a UV seam, where both copies must get one value.
  const firstAt = new Map<string, number>();
  const welded = Array.from({ length: count }, (_, vertex) => {
    const key = [0, 1, 2].map((axis) => Math.round(positions[3 * vertex + axis] * 1e5)).join();
    if (!firstAt.has(key)) firstAt.set(key, vertex);
    return firstAt.get(key)!;
  });

  const [totals, edges] = [new Float32Array(count), new Float32Array(count)];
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
    }
  }
  mesh.setVerticesData(
    CURVATURE_ATTRIBUTE,
    Float32Array.from(welded, (vertex) => totals[vertex] / (edges[vertex] || 1)),
    false,
    1,
  );
}
