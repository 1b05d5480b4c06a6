// Finds "strangers": regions that do not belong to a photo's main texture, such as cast shadows, objects and dark
// edges.
import { complementOf, dilated, distancesTo, regionsOf, maskWhere } from "../../math/regions.js";
import { dot, meanOf } from "../../math/statistics.js";
import type { Cells } from "./cells.js";
import { type Departures, departuresOf, OUTLIER_DISTANCE } from "./main-texture.js";

/**
 * How likely the photo is to be a casual snapshot: `"tiles"` means unlikely, because a seamless photo was made by an
 * artist and all its content is intended. `"open"` means unknown, and `"snapshot"` means certain.
 */
export type Suspicion = "tiles" | "open" | "snapshot";

/**
 * The distances from the main texture, in standard deviations, at which a region counts as a shadow or as an object.
 */
const MIN_DISTANCES: Record<Suspicion, { shadow: number; object: number }> = {
  tiles: { shadow: 7, object: 16 },
  open: { shadow: 6, object: 9.5 },
  snapshot: { shadow: 4.3, object: 6 },
};
/**
 * Area limits as fractions of the photo: the smallest region, the smallest shadow, and the largest object in a photo
 * that tiles.
 */
const [SMALLEST, SMALLEST_SHADOW, LARGEST_IN_TILE] = [0.002, 0.015, 0.2];
/**
 * The ranges of a shadow's residuals (its differences from the main texture) in log brightness, red/green, blue/green
 * and contrast. A shadow is darker than the texture, is no warmer in colour, and keeps most of the texture's contrast.
 */
const SHADOW = [
  [-Infinity, -0.15],
  [-0.2, 0.06],
  [-0.06, Infinity],
  [-0.6, 0.28],
];
/**
 * An outlier region counts as similar to another (its peer) on two conditions. Their colour differences from the main
 * texture have a cosine similarity of at least `PEER_COSINE`, and the peer is at least `PEER_DISTANCE_RATIO` times as
 * far from the main texture as the other region.
 */
const [PEER_COSINE, PEER_DISTANCE_RATIO] = [0.85, 0.55];
/**
 * An outlier region belongs to the texture if the photo has 2 similar regions (peers). A region that is extremely
 * unlike the texture needs 4 peers. A peer counts only if it has at least a fifth of the region's area.
 */
const [RECURRING, MOTIFS, GIANT] = [2, 4, 5];
/**
 * The photo is a pattern of large stones if its main texture splits into at least 3 parts of 8% or more each, and no
 * part reaches 60%.
 */
const [STONES, STONE_SHARE, MOST] = [3, 0.08, 0.6];
/**
 * Distances in grid cells: how far a left-out region is extended into a penumbra or thin shadow, the radius that closes
 * gaps between left-out regions, and the margin added around those regions.
 */
const [REACH, GAP, MARGIN] = [8, 3, 1.5];
/**
 * A darker cell next to a shadow or object counts as penumbra if the cell is more than this many standard deviations
 * from the main texture.
 */
const PENUMBRA = 2.2;
/** An island of texture between left-out regions is dropped too if it is smaller than this fraction of the photo. */
const SMALLEST_ISLAND = 0.02;

/**
 * A connected region of outlier cells. `distance` and `residuals` are means over the quarter of its cells that is
 * farthest from the main texture.
 */
interface Region {
  cells: number[];
  share: number;
  distance: number;
  residuals: number[];
}

/** Returns a mask of the cells to leave out as shadows or objects, or undefined if there are none. */
export function findStrangers(cells: Cells, suspicion: Suspicion): Uint8Array | undefined {
  const { width } = cells;
  const { coarse, fine } = departuresOf(cells);
  const unlike = maskWhere(coarse.distances, (distance) => distance > OUTLIER_DISTANCE);
  const regions = regionsOf(unlike, width)
    .filter(({ length }) => length >= SMALLEST * unlike.length)
    .map((members) => describeRegion(members, coarse));
  const sure = regions.filter((region) => isStranger(region, suspicion) && !recurs(region, regions, suspicion));
  if (sure.length === 0) return undefined;
  if (suspicion !== "snapshot" && isPattern(complementOf(unlike), width)) return undefined;

  // One certain shadow or object shows that the photo is a snapshot, so leave out the doubtful regions too.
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
  const { shadow, object } = MIN_DISTANCES[suspicion];
  const isShaded = residuals.every((residual, i) => residual >= SHADOW[i][0] && residual <= SHADOW[i][1]);
  if (isShaded && share >= SMALLEST_SHADOW && distance >= shadow) return true;
  return distance >= object && (suspicion !== "tiles" || share <= LARGEST_IN_TILE);
}

/**
 * Whether enough similar regions exist for `region` to be part of the texture, like moss, a lighter stone or a knot.
 */
function recurs(region: Region, regions: Region[], suspicion: Suspicion): boolean {
  // Compare colour only, since contrast varies most among things of the same kind.
  const colorOf = ({ residuals }: Region): number[] => residuals.slice(0, 3);
  const cosine = (a: number[], b: number[]): number => dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
  const peers = regions.filter(
    (other) =>
      other !== region &&
      other.distance >= PEER_DISTANCE_RATIO * region.distance &&
      GIANT * other.share >= region.share &&
      cosine(colorOf(other), colorOf(region)) >= PEER_COSINE,
  );
  // A few extreme outliers are litter, unless the photo tiles. So an extreme region needs more similar regions before
  // it counts as a printed motif.
  const mayBeLitter = suspicion !== "tiles" && region.distance >= MIN_DISTANCES.tiles.object;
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
  const near = maskWhere(
    distancesTo(strangers, width),
    (distance, cell) =>
      distance === 0 || (distance <= REACH && (isDark(coarse, cell, PENUMBRA) || isDark(fine, cell, OUTLIER_DISTANCE))),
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
