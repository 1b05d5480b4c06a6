// Splits a mesh into UV islands: sets of triangles connected by vertices with the same position and the same UV.
import { hash } from "../math/hash.js";
import { getOrCompute } from "../math/remembered.js";
import type { Steps } from "../math/steps.js";
import type { Placement, Surface } from "./candidate.js";

export type Point = number[];

export interface Island {
  /** The corners of the island's UV bounding box, where one tile of the texture is one unit. */
  low: Point;
  high: Point;
  /** The island's area in UV space, where one tile of the texture has an area of 1. */
  uvArea: number;
  /** The island's area in world space, summed over all instances of the mesh. */
  area: number;
}

/**
 * An edge on the boundary of a UV island. `vertices` holds the edge's two vertices, then the third vertex of the edge's
 * triangle.
 */
export interface BorderEdge {
  vertices: [number, number, number];
  island: Island;
}

export interface SplitSurface extends Surface {
  /** The UVs after the texture's transform has been applied. */
  uvs: Float64Array;
  islands: Island[];
  border: BorderEdge[];
}

/** The tolerances for welding vertices: for positions as a fraction of the mesh's size, and for UVs in tiles. */
const [POSITION_STEP, UV_STEP] = [1e-5, 1e-4];
/** The number of vertices or triangles to process between yields, which keep the page responsive. */
const YIELD_INTERVAL = 4096;
/**
 * The approximate triangle budget for measuring a mesh's world area. Above this budget, only a sample of the mesh's
 * instances is measured.
 */
const MAX_MEASURED = 200_000;

export const subtract = (a: Point, b: Point): Point => a.map((part, axis) => part - b[axis]);

export function cross([ax, ay, az]: Point, [bx, by, bz]: Point): Point {
  return [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx];
}

export function worldPointOf({ positions }: Surface, vertex: number, world: ArrayLike<number>): Point {
  const [x, y, z] = [positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]];
  return [0, 1, 2].map((axis) => world[axis] * x + world[4 + axis] * y + world[8 + axis] * z + world[12 + axis]);
}

export function uvOf({ uvs }: Surface, vertex: number): Point {
  return [uvs[2 * vertex], uvs[2 * vertex + 1]];
}

/** Returns the area of a triangle, given three 3D positions or three UVs. */
export function areaOf([a, b, c]: Point[]): number {
  const inSpace = ([x, y, z = 0]: Point): Point => [x, y, z];
  return Math.hypot(...cross(inSpace(subtract(b, a)), inSpace(subtract(c, a)))) / 2;
}

export function placedUvs(uvs: ArrayLike<number>, { u, v }: Placement): Float64Array {
  return new Float64Array(uvs.length).map((_, at) => {
    const [ofU, ofV, constant] = at & 1 ? v : u;
    return ofU * uvs[at & ~1] + ofV * uvs[at | 1] + constant;
  });
}

export function* splitSurface(given: Surface, placement: Placement): Steps<SplitSurface> {
  const surface = { ...given, uvs: placedUvs(given.uvs, placement) };
  const { indices, worlds } = surface;
  const welded = yield* weld(surface);
  const groups = new UnionFind();
  const triangles: [number, number, number][] = [];
  for (let at = 0; at + 2 < indices.length; at += 3) {
    if (at % (3 * YIELD_INTERVAL) === 0) yield 0;
    const [a, b, c] = [welded[indices[at]], welded[indices[at + 1]], welded[indices[at + 2]]];
    if (a === b || b === c || c === a || Number.isNaN(a + b + c)) continue;
    groups.join(a, b);
    groups.join(a, c);
    triangles.push([a, b, c]);
  }

  const stride = Math.ceil((worlds.length * triangles.length) / MAX_MEASURED) || 1;
  const measured = worlds.filter((_, index) => index % stride === 0);
  const islands = new Map<number, Island>();
  const border = new Map<number, BorderEdge>();
  for (const [count, corners] of triangles.entries()) {
    if ((count * measured.length) % YIELD_INTERVAL < measured.length) yield 0;
    const island = getOrCompute(islands, groups.rootOf(corners[0]), () => ({
      low: [Infinity, Infinity],
      high: [-Infinity, -Infinity],
      uvArea: 0,
      area: 0,
    }));
    const uvs = corners.map((vertex) => uvOf(surface, vertex));
    for (const axis of [0, 1]) {
      island.low[axis] = Math.min(island.low[axis], uvs[0][axis], uvs[1][axis], uvs[2][axis]);
      island.high[axis] = Math.max(island.high[axis], uvs[0][axis], uvs[1][axis], uvs[2][axis]);
    }
    island.uvArea += areaOf(uvs);
    for (const world of measured)
      island.area +=
        (areaOf(corners.map((vertex) => worldPointOf(surface, vertex, world))) * worlds.length) / measured.length;
    for (let side = 0; side < 3; side++) {
      const [from, to, third] = [corners[side], corners[(side + 1) % 3], corners[(side + 2) % 3]];
      // Adjacent triangles traverse their shared edge in opposite directions, so inner edges cancel and the border
      // remains.
      if (!border.delete(to * welded.length + from))
        border.set(from * welded.length + to, { vertices: [from, to, third], island });
    }
  }
  const areFinite = ({ area, uvArea }: Island): boolean => Number.isFinite(area + uvArea);
  return { ...surface, islands: [...islands.values()].filter(areFinite), border: [...border.values()] };
}

/**
 * Maps each vertex to the first vertex with the same position and UV. This undoes the splits that exporters make
 * wherever normals differ.
 */
function* weld({ positions, uvs }: Surface): Steps<Uint32Array> {
  let size = 0;
  for (let at = 0; at < positions.length; at++) size = Math.max(size, Math.abs(positions[at] - positions[at % 3]));
  const welded = new Uint32Array(Math.min(positions.length / 3, uvs.length / 2));
  const firstByKey = new Map<number, number>();
  for (let vertex = 0; vertex < welded.length; vertex++) {
    if (vertex % YIELD_INTERVAL === 0) yield 0;
    // Combine two 32-bit hashes into a 53-bit key, the most that a double holds exactly.
    let [first, second] = [1, 2];
    for (let part = 0; part < 5; part++) {
      const steps =
        part < 3 ? positions[3 * vertex + part] / (POSITION_STEP * size) : uvs[2 * vertex + part - 3] / UV_STEP;
      first = hash(first + Math.round(steps));
      second = hash(second ^ first);
    }
    const key = first * 2 ** 21 + (second >>> 11);
    if (!firstByKey.has(key)) firstByKey.set(key, vertex);
    welded[vertex] = firstByKey.get(key)!;
  }
  return welded;
}

/** A union-find structure with path compression. */
export class UnionFind<Member = number> {
  private readonly parents = new Map<Member, Member>();

  rootOf(member: Member): Member {
    let root = member;
    while (this.parents.has(root)) root = this.parents.get(root)!;
    for (let next = member; next !== root;) {
      const parent = this.parents.get(next)!;
      this.parents.set(next, root);
      next = parent;
    }
    return root;
  }

  join(first: Member, second: Member): void {
    const [a, b] = [this.rootOf(first), this.rootOf(second)];
    if (a !== b) this.parents.set(b, a);
  }
}
