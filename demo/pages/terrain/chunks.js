import { CreateGround } from "@babylonjs/core/Meshes/Builders/groundBuilder.js";
import { displaceGround } from "babylon-gabor";

/** In metres: the widths of the smallest and largest chunks, and how far from the eye the land is built. */
const [SMALLEST, LARGEST] = [64, 4096];
export const REACH = 9000;
/** The number of grid cells along a chunk's side. */
const CELLS = 32;
/** The `detail` of the first, coarse chunks, which are shown while the finer chunks are built. */
const ROUGH = 0.3;
/** The milliseconds per frame that may be spent on building chunks. */
const BUDGET = 12;

/**
 * Returns the leaves of a quadtree that gets finer towards the eye. A square is split, down to `SMALLEST`, while its
 * distance from the eye is at most `detail` times its width.
 */
function squaresAround(eye, detail) {
  const squares = [];
  const visit = (x, z, size) => {
    const gap = Math.hypot(Math.max(x - eye.x, 0, eye.x - x - size), Math.max(z - eye.z, 0, eye.z - z - size));
    if (gap > REACH) return;
    if (size === SMALLEST || gap > detail * size)
      return void squares.push({ x, z, size, name: `chunk ${x} ${z} ${size}` });
    for (const corner of [0, 1, 2, 3]) visit(x + ((corner & 1) * size) / 2, z + ((corner >> 1) * size) / 2, size / 2);
  };
  const first = (along) => Math.floor((along - REACH) / LARGEST) * LARGEST;
  for (let x = first(eye.x); x < eye.x + REACH; x += LARGEST)
    for (let z = first(eye.z); z < eye.z + REACH; z += LARGEST) visit(x, z, LARGEST);
  return squares;
}

/** The land around the eye, as chunk meshes that are built and disposed as the eye moves. */
export class Chunks {
  #meshes = new Map();
  #shown = "";

  /** `dress` is called with each new mesh, to set up its material. */
  constructor(scene, land, dress) {
    Object.assign(this, { scene, land, dress });
  }

  /**
   * Builds missing chunks within the time budget. Once all are built, they replace the old chunks in one step. Returns
   * "building", "swapped" or "still".
   */
  update(eye, detail) {
    const squares = squaresAround(eye, this.#shown ? detail : ROUGH);
    const names = squares.map(({ name }) => name);
    if (names.join() === this.#shown) return "still";
    const started = performance.now();
    for (const square of squares.filter(({ name }) => !this.#meshes.has(name))) {
      if (performance.now() - started > BUDGET) return "building";
      this.#meshes.set(square.name, this.#build(square));
    }
    for (const [name, mesh] of this.#meshes) {
      mesh.setEnabled(true);
      if (names.includes(name)) continue;
      mesh.dispose();
      this.#meshes.delete(name);
    }
    this.#shown = names.join();
    return "swapped";
  }

  dispose() {
    for (const mesh of this.#meshes.values()) mesh.dispose();
  }

  #build({ x, z, size, name }) {
    const { scene, land } = this;
    const cell = size / CELLS;
    const mesh = CreateGround(
      name,
      { width: size + 2 * cell, height: size + 2 * cell, subdivisions: CELLS + 2 },
      scene,
    );
    mesh.position.set(x + size / 2, land.base, z + size / 2);
    displaceGround(mesh, land.asset, { ...land.options, smoothing: cell / 2 });
    addCurvature(mesh, cell);
    hangSkirt(mesh, size / 2, cell);
    mesh.freezeWorldMatrix();
    mesh.setEnabled(false);
    this.dress(mesh);
    return mesh;
  }
}

/** Sets the curvature attribute. The material could derive it from the mesh, but would mistake skirts for cliffs. */
function addCurvature(mesh, cell) {
  const normals = mesh.getVerticesData("normal");
  const row = CELLS + 3;
  const change = (vertex, step, axis) =>
    (normals[3 * (vertex + step) + axis] ?? 0) - (normals[3 * (vertex - step) + axis] ?? 0);
  // Rows run towards −z.
  const values = Array.from(
    { length: row * row },
    (_, vertex) => (change(vertex, 1, 0) - change(vertex, row, 2)) / (4 * cell),
  );
  mesh.setVerticesData("gaborCurvature", values, false, 1);
}

/** Folds the outermost cells straight down into a skirt, which hides the cracks between chunks of different sizes. */
function hangSkirt(mesh, half, cell) {
  const positions = mesh.getVerticesData("position");
  for (let at = 0; at < positions.length; at += 3)
    for (const axis of [at, at + 2]) {
      if (Math.abs(positions[axis]) < half + cell / 2) continue;
      positions[axis] = Math.sign(positions[axis]) * half;
      positions[at + 1] -= 3 * cell;
    }
  mesh.setVerticesData("position", positions);
}
