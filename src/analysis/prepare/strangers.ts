// What does not belong to a photo's main texture: cast shadows, objects and dark edges.
import { complementOf, dilated, distancesTo, regionsOf, setWhere } from "../../math/regions.js";
import { dot, meanOf } from "../../math/statistics.js";
import type { Cells } from "./cells.js";
import { type Departures, departuresOf, UNLIKE } from "./main-texture.js";

/** How likely the photo is to be a snapshot. One that tiles was made by an artist, with all that it shows. */
export type Suspicion = "tiles" | "open" | "snapshot";

/** The standard deviations from which a region is taken for a shadow, and for an object. */
const LEAST_DISTANCES: Record<Suspicion, { shadow: number; object: number }> = {
  tiles: { shadow: 7, object: 16 },
  open: { shadow: 6, object: 9.5 },
  snapshot: { shadow: 4.3, object: 6 },
};
/** The least shares of the photo for a region and for a shadow, and the most for an object in a photo that tiles. */
const [SMALLEST, SMALLEST_SHADOW, LARGEST_IN_TILE] = [0.002, 0.015, 0.2];
/** A shadow is darker, no warmer, and keeps most of its contrast. These are its ranges of each feature's residual. */
const SHADOW = [
  [-Infinity, -0.15],
  [-0.2, 0.06],
  [-0.06, Infinity],
  [-0.6, 0.28],
];
/** Another region is a peer if it departs in the same direction, by this cosine, and at least this share as far. */
const [SAME_WAY, AS_FAR] = [0.85, 0.55];
/** A region with so many peers is one of the texture's own patches, unless it is so many times as large as each. */
const [RECURRING, MOTIFS, GIANT] = [2, 4, 5];
/** A texture that falls into so many parts with this share of it each, none with most of it, is a pattern of large stones. */
const [STONES, STONE_SHARE, MOST] = [3, 0.08, 0.6];
/** In cells: how far a penumbra or a thin shadow is followed, the widest gap that is closed, and the margin. */
const [REACH, GAP, MARGIN] = [8, 3, 1.5];
/** From so many standard deviations, a darker cell beside a stranger is its penumbra. */
const PENUMBRA = 2.2;
/** A smaller share of the photo between strangers is not worth keeping. */
const SMALLEST_ISLAND = 0.02;

/** Cells that hang together and are unlike the main texture. Its figures are those of its most unlike quarter. */
interface Region {
  cells: number[];
  share: number;
  distance: number;
  residuals: number[];
}

/** The set of cells to leave out, or undefined if there is none. */
export function findStrangers(cells: Cells, suspicion: Suspicion): Uint8Array | undefined {
  const { width } = cells;
  const { coarse, fine } = departuresOf(cells);
  const unlike = setWhere(coarse.distances, (distance) => distance > UNLIKE);
  const regions = regionsOf(unlike, width)
    .filter(({ length }) => length >= SMALLEST * unlike.length)
    .map((members) => describeRegion(members, coarse));
  const sure = regions.filter((region) => isStranger(region, suspicion) && !recurs(region, regions, suspicion));
  if (sure.length === 0) return undefined;
  if (suspicion !== "snapshot" && isPattern(complementOf(unlike), width)) return undefined;

  // One stranger shows that the photo is a snapshot, so the doubtful regions go too.
  const strangers = new Uint8Array(unlike.length);
  const others = regions.filter((region) => !sure.includes(region));
  const doubtful = others.filter((region) => isStranger(region, "snapshot") && !recurs(region, others, suspicion));
  for (const region of [...sure, ...doubtful]) for (const cell of region.cells) strangers[cell] = 1;
  return withMargin(withPenumbras(strangers, width, coarse, fine), width);
}

function describeRegion(cells: number[], { distances, residuals }: Departures): Region {
  const count = Math.max(SMALLEST * distances.length, cells.length / 4);
  const core = cells.toSorted((a, b) => distances[b] - distances[a]).slice(0, Math.ceil(count));
  const inCore = (values: Float32Array): number => meanOf(core.map((cell) => values[cell]));
  return {
    cells,
    share: cells.length / distances.length,
    distance: inCore(distances),
    residuals: residuals.map(inCore),
  };
}

function isStranger({ share, distance, residuals }: Region, suspicion: Suspicion): boolean {
  const { shadow, object } = LEAST_DISTANCES[suspicion];
  const isShaded = residuals.every((residual, i) => residual >= SHADOW[i][0] && residual <= SHADOW[i][1]);
  if (isShaded && share >= SMALLEST_SHADOW && distance >= shadow) return true;
  return distance >= object && (suspicion !== "tiles" || share <= LARGEST_IN_TILE);
}

/** Moss, a lighter stone or a knot has others like it. */
function recurs(region: Region, regions: Region[], suspicion: Suspicion): boolean {
  // Contrast is left aside, since it varies most among things of one kind.
  const colorOf = ({ residuals }: Region): number[] => residuals.slice(0, 3);
  const cosine = (a: number[], b: number[]): number => dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
  const peers = regions.filter(
    (other) =>
      other !== region &&
      other.distance >= AS_FAR * region.distance &&
      GIANT * other.share >= region.share &&
      cosine(colorOf(other), colorOf(region)) >= SAME_WAY,
  );
  // A few things that are wholly unlike the ground are litter, unless the photo tiles. Many are the motifs of a print.
  const mayBeLitter = suspicion !== "tiles" && region.distance >= LEAST_DISTANCES.tiles.object;
  return peers.length >= (mayBeLitter ? MOTIFS : RECURRING);
}

function isPattern(texture: Uint8Array, width: number): boolean {
  const areas = regionsOf(texture, width).map(({ length }) => length);
  const shares = areas.map((area) => area / (areas.length * meanOf(areas)));
  return shares.filter((share) => share >= STONE_SHARE).length >= STONES && Math.max(...shares) < MOST;
}

function withPenumbras(strangers: Uint8Array, width: number, coarse: Departures, fine: Departures): Uint8Array {
  const isDark = ({ distances, residuals }: Departures, cell: number, least: number): boolean =>
    distances[cell] > least && residuals[0][cell] < 0;
  const near = setWhere(
    distancesTo(strangers, width),
    (distance, cell) =>
      distance === 0 || (distance <= REACH && (isDark(coarse, cell, PENUMBRA) || isDark(fine, cell, UNLIKE))),
  );
  for (const region of regionsOf(near, width))
    if (!region.some((cell) => strangers[cell])) for (const cell of region) near[cell] = 0;
  return near;
}

function withMargin(strangers: Uint8Array, width: number): Uint8Array {
  const kept = dilated(complementOf(dilated(strangers, width, GAP + MARGIN)), width, GAP);
  for (const region of regionsOf(kept, width))
    if (region.length < SMALLEST_ISLAND * kept.length) for (const cell of region) kept[cell] = 0;
  return complementOf(kept);
}
