// Where a model relies on its texture to repeat: round a cylinder, or from one wall panel to the next.
import { sum } from "../math/numbers.js";
import { dot } from "../math/statistics.js";
import type { Steps } from "../math/steps.js";
import { areaOf, Groups, type Island, type Point, type SplitSurface, subtract, uvOf, worldPointOf } from "./islands.js";

/** One end of an island's border edge, in the world. */
interface EdgeEnd {
  point: Point;
  uv: Point;
  /** Unit vectors: along the edge, and across it into its triangle. */
  along: Point;
  inward: Point;
  length: number;
  /** How the UVs change for each unit along the edge. */
  uvPerUnit: Point;
  /** The width of one tile of the texture, in the world. */
  tileWidth: number;
  island: Island;
}

/** Two islands meet where their UVs differ by whole tiles. `area` is that of a band, one tile wide, along the seam. */
interface Seam {
  jump: Point;
  area: number;
  islands: Island[];
}

/** UVs that are this near to whole tiles apart count as that, and points this many tiles apart as one. Quantized ones are not exact. */
const SLACK = 0.01;
/** The cosine between two triangles' inward directions above which they form a corner. A corner hides a seam. */
const CORNER = -0.35;
/** A seam is a new fault, while a repeat was there before. So a repeating area counts only this much against a seam's. */
const REPEAT_WEIGHT = 0.1;
/** In tiles. */
const LARGEST_PIECE = 4;
const MOST_EDGES = 100_000;
/** Of the ends at one point, so many are compared. More meet only where copies of a mesh are piled up. */
const MOST_AT_A_POINT = 32;

/** The option `wrap` that closes the seams which would show, unless that would make a far larger area repeat. */
export function* wrapFor(surfaces: readonly SplitSurface[]): Steps<[number, number]> {
  const seams = yield* seamsAmong(yield* edgeEndsOf(surfaces));
  // Meshes whose UVs go on from one to the next repeat as one.
  const groups = new Groups<Island>();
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

/** A piece of a kit spans a few whole tiles, and meets its like only in the game. Closing it at its size makes nothing repeat. */
function kitSizeOf(islands: Island[]): Point | undefined {
  const sizes = islands.map(({ low, high }) => subtract(high, low));
  const tiles = sizes.at(0)?.map(Math.round);
  const isPiece = tiles?.every(
    (count, axis) =>
      count >= 1 && count <= LARGEST_PIECE && sizes.every((size) => Math.abs(size[axis] - count) < SLACK),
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
    for (const world of surface.worlds.slice(0, Math.ceil((surface.worlds.length * MOST_EDGES) / count)))
      for (const { vertices, island } of surface.border.slice(0, MOST_EDGES)) {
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

/** Ends are matched, and not whole edges, so that edges of different lengths meet too. */
function* seamsAmong(ends: EdgeEnd[]): Steps<Seam[]> {
  const widths = Float64Array.from(ends, ({ tileWidth }) => tileWidth).sort();
  const reach = SLACK * widths[widths.length >> 1];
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
    cells.set(cell, [end, ...(cells.get(cell) ?? []).slice(0, MOST_AT_A_POINT)]);
  }
  return seams;
}

/** No seam where the texture did not go on either: the model has that fault already. */
function seamBetween(first: EdgeEnd, second: EdgeEnd): Seam | undefined {
  if (dot(first.along, second.along) < 0.99 || dot(first.inward, second.inward) > CORNER) return undefined;
  const [length, offset] = [Math.min(first.length, second.length), subtract(first.uv, second.uv)];
  const jump = offset.map(Math.round);
  const drift = length * Math.hypot(...subtract(first.uvPerUnit, second.uvPerUnit));
  if (Math.hypot(...subtract(offset, jump)) > SLACK || drift > 2 * SLACK || Math.hypot(...jump) > 1e6) return undefined;
  return {
    jump,
    area: (length / 2) * Math.min(first.tileWidth, second.tileWidth),
    islands: [first.island, second.island],
  };
}

function greatestDivisor(a: number, b: number): number {
  return b ? greatestDivisor(b, a % b) : a;
}
