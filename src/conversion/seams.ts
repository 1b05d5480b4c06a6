// Finds the UV seams where a model relies on its texture repeating, as around a cylinder or between wall panels.
import { sum } from "../math/numbers.js";
import { dot } from "../math/statistics.js";
import type { Steps } from "../math/steps.js";
import {
  areaOf,
  UnionFind,
  type Island,
  type Point,
  type SplitSurface,
  subtract,
  uvOf,
  worldPointOf,
} from "./islands.js";

/** One endpoint of an edge on the boundary of a UV island, in world space. */
interface EdgeEnd {
  point: Point;
  uv: Point;
  /**
   * Unit vectors: `along` points along the edge, and `inward` is perpendicular to the edge and points into its
   * triangle.
   */
  along: Point;
  inward: Point;
  length: number;
  /** The change in UV per world unit along the edge. */
  uvPerUnit: Point;
  /** The width of one tile of the texture, in world units. */
  tileWidth: number;
  island: Island;
}

/**
 * An edge where two UV islands meet and their UVs differ by `jump`, a whole number of tiles. `area` is the world area
 * of a strip along the seam, one tile wide.
 */
interface Seam {
  jump: Point;
  area: number;
  islands: Island[];
}

/**
 * The tolerance, in tiles, for a UV difference to count as whole tiles and for two points to coincide. Quantized meshes
 * are not exact.
 */
const TOLERANCE = 0.01;
/**
 * Two triangles form a corner, which hides a seam, if the cosine between their inward directions exceeds this value.
 */
const CORNER_COSINE = -0.35;
/**
 * The penalty for an area where the pattern repeats, relative to the same area of visible seam. The penalty is low
 * because the original texture repeated too, while a seam would be a new defect.
 */
const REPEAT_WEIGHT = 0.1;
/** The largest UV extent, in tiles, of a mesh that is treated as a piece of a modular kit. */
const LARGEST_PIECE = 4;
const MAX_EDGES = 100_000;
/** The most edge endpoints that are compared at one point. More coincide only where copies of a mesh overlap. */
const MAX_AT_A_POINT = 32;

/**
 * Chooses the `wrap` option: the pattern's period along u and v, in tiles, that hides the meshes' UV seams. An axis
 * gets 0 (no period) if it has no seams, or if hiding the seams would make a far larger area repeat.
 */
export function* wrapFor(surfaces: readonly SplitSurface[]): Steps<[number, number]> {
  const seams = yield* seamsAmong(yield* edgeEndsOf(surfaces));
  // Merge islands whose UVs continue from one to the next without a jump, since the texture tiles across such islands
  // as across one larger island.
  const groups = new UnionFind<Island>();
  for (const { jump, islands } of seams) if (!jump.some(Boolean)) groups.join(islands[0], islands[1]);
  const stretches = new Map<Island, Island>();
  for (const island of surfaces.flatMap(({ islands }) => islands)) {
    const { low, high, area } = stretches.get(groups.rootOf(island)) ?? { ...island, area: 0 };
    stretches.set(groups.rootOf(island), {
      ...island,
      low: low.map((end, axis) => Math.min(end, island.low[axis])),
      high: high.map((end, axis) => Math.max(end, island.high[axis])),
      area: area + island.area,
    });
  }
  const islands = [...stretches.values()];
  const [kitU, kitV] = kitSizeOf(islands) ?? [0, 0];
  return [periodAlong(0, seams, islands) || kitU, periodAlong(1, seams, islands) || kitV];
}

/**
 * Returns the size, in texture tiles, of a piece of a modular kit (such as a wall section), or undefined if the UV
 * islands do not all span the same few whole tiles. Kit pieces are put together only in the game, so their seams cannot
 * be found here. A pattern with this size as its period does not repeat within a piece.
 */
function kitSizeOf(islands: Island[]): Point | undefined {
  const sizes = islands.map(({ low, high }) => subtract(high, low));
  const tiles = sizes.at(0)?.map(Math.round);
  const isPiece = tiles?.every(
    (count, axis) =>
      count >= 1 && count <= LARGEST_PIECE && sizes.every((size) => Math.abs(size[axis] - count) < TOLERANCE),
  );
  return isPiece ? tiles : undefined;
}

function periodAlong(axis: number, seams: Seam[], islands: Island[]): number {
  const spanOf = ({ low, high }: Island): number => high[axis] - low[axis];
  const areaByJump = new Map<number, number>();
  for (const { jump, area } of seams)
    if (jump[axis]) areaByJump.set(Math.abs(jump[axis]), area + (areaByJump.get(Math.abs(jump[axis])) ?? 0));
  const gainOf = (period: number): number =>
    sum([...areaByJump].map(([jump, area]) => (jump % period === 0 ? area : 0))) -
    REPEAT_WEIGHT * sum(islands.map((island) => island.area * Math.max(0, 1 - period / spanOf(island))));
  const jumps = [...areaByJump]
    .sort((a, b) => b[1] - a[1])
    .slice(0, 16)
    .map(([jump]) => jump);
  const periods = new Set([1, ...jumps.flatMap((first) => jumps.map((second) => greatestDivisor(first, second)))]);
  const [best] = [...periods]
    .map((period) => ({ period, gain: gainOf(period) }))
    .sort((a, b) => b.gain - a.gain || b.period - a.period);
  return best.gain > 0 ? best.period : 0;
}

function* edgeEndsOf(surfaces: readonly SplitSurface[]): Steps<EdgeEnd[]> {
  const ends: EdgeEnd[] = [];
  const scaled = (vector: Point, factor: number): Point => vector.map((part) => part * factor);
  const count = sum(surfaces.map(({ border, worlds }) => border.length * worlds.length));
  for (const surface of surfaces)
    for (const world of surface.worlds.slice(0, Math.ceil((surface.worlds.length * MAX_EDGES) / count)))
      for (const { vertices, island } of surface.border.slice(0, MAX_EDGES)) {
        if (ends.length % 2048 === 0) yield 0;
        const points = vertices.map((vertex) => worldPointOf(surface, vertex, world));
        const uvs = vertices.map((vertex) => uvOf(surface, vertex));
        const [edge, toThird] = [subtract(points[1], points[0]), subtract(points[2], points[0])];
        const [length, tileWidth] = [Math.hypot(...edge), Math.sqrt(areaOf(points) / areaOf(uvs))];
        if (!(tileWidth > 0 && tileWidth < Infinity)) continue;
        const across = subtract(toThird, scaled(edge, dot(toThird, edge) / length ** 2));
        const shared = { inward: scaled(across, 1 / Math.hypot(...across)), length, tileWidth, island };
        for (const end of [0, 1]) {
          const perUnit = (end ? -1 : 1) / length;
          const [along, uvPerUnit] = [scaled(edge, perUnit), scaled(subtract(uvs[1], uvs[0]), perUnit)];
          ends.push({ ...shared, point: points[end], uv: uvs[end], along, uvPerUnit });
        }
      }
  return ends;
}

/**
 * Finds the seams between the border edges of UV islands. The search matches endpoints, not whole edges, so edges of
 * different lengths match too.
 */
function* seamsAmong(ends: EdgeEnd[]): Steps<Seam[]> {
  const widths = Float64Array.from(ends, ({ tileWidth }) => tileWidth).sort();
  const reach = TOLERANCE * widths[widths.length >> 1];
  const [cells, seams] = [new Map<string, EdgeEnd[]>(), [] as Seam[]];
  for (const [count, end] of ends.entries()) {
    if (count % 1024 === 0) yield 0;
    const cellOf = (shifts: Point): string =>
      end.point.map((along, axis) => Math.floor((along + shifts[axis]) / (4 * reach))).join();
    const around = Array.from({ length: 8 }, (_, corner) =>
      cellOf([0, 1, 2].map((axis) => ((corner >> axis) & 1 ? reach : -reach))),
    );
    for (const other of [...new Set(around)].flatMap((cell) => cells.get(cell) ?? [])) {
      const seam = Math.hypot(...subtract(end.point, other.point)) <= reach && seamBetween(end, other);
      if (seam) seams.push(seam);
    }
    const cell = cellOf([0, 0, 0]);
    cells.set(cell, [end, ...(cells.get(cell) ?? []).slice(0, MAX_AT_A_POINT)]);
  }
  return seams;
}

/**
 * Returns the seam between two coinciding edge endpoints. Returns undefined at a corner, and where the original texture
 * was discontinuous too, since the model already has that defect.
 */
function seamBetween(first: EdgeEnd, second: EdgeEnd): Seam | undefined {
  if (dot(first.along, second.along) < 0.99 || dot(first.inward, second.inward) > CORNER_COSINE) return undefined;
  const [length, offset] = [Math.min(first.length, second.length), subtract(first.uv, second.uv)];
  const jump = offset.map(Math.round);
  const drift = length * Math.hypot(...subtract(first.uvPerUnit, second.uvPerUnit));
  if (Math.hypot(...subtract(offset, jump)) > TOLERANCE || drift > 2 * TOLERANCE || Math.hypot(...jump) > 1e6)
    return undefined;
  return {
    jump,
    area: (length / 2) * Math.min(first.tileWidth, second.tileWidth),
    islands: [first.island, second.island],
  };
}

function greatestDivisor(a: number, b: number): number {
  return b ? greatestDivisor(b, a % b) : a;
}
