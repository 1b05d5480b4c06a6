import { unmutedBands } from "../../../asset/bands.js";
import { decodeStructure } from "../../../asset/structure/decode.js";
import { fittedOf } from "../../../asset/structure/fitted.js";
import { COLOR_NAMES, EXTRA_PLANES, FACTOR_PLANES, type FactorPlane } from "../../../asset/maps.js";
import { OCTAVES } from "../../../asset/structure/format.js";
import { brightnessOf, eachMap, entriesOf, type Maps, meansOf } from "../../../asset/structure/maps.js";
import { offsetsToCentres } from "../../../asset/structure/pieces.js";
import { slopesOf, rmsSlope, rmsSlopeOfHeights } from "../../../asset/structure/slopes.js";
import type { GaborAsset, Structure, Symmetry } from "../../../asset/types.js";
import { clamp, lerp, wrap } from "../../../math/numbers.js";
import { addConstant, addScaled, blur, createRaster, type Raster, stretch } from "../../../math/raster.js";
import { dot, meanOf } from "../../../math/statistics.js";
import type { Steps } from "../../../math/steps.js";
import { DEFAULT_SLOPE } from "../moments.js";
import type { ShapeRequest } from "../request.js";
import { coursingOf } from "./courses.js";
import { restoreCoverage } from "./cut-out.js";
import { addedNoise, equalizerFor } from "./equalizer.js";
import { grainNoise } from "./grain-noise.js";
import type { TileLayout } from "./layout.js";
import { recolor } from "./recolor.js";
import { reconstruct } from "./reconstruct.js";
import { tonesOf } from "./tones.js";

/** An asset's tile of the photo, decoded to float images, together with the layout of the tile's copies. */
export interface ShapeTile extends TileLayout, Required<Pick<Structure, "rotation" | "slow">> {
  /**
   * The tile's maps. The height is always present, and is derived from the brightness if the asset has none. `tiltX`
   * and `tiltY` hold the total slope, including the height's gradient.
   */
  maps: Maps & Record<"height" | "tiltX" | "tiltY", Raster>;
}

/** The fraction of a morph's range over which one piece (such as a stone) of the second tile fades in. */
const PIECE_FADE = 0.15;
const MAX_ANISOTROPY = 0.3;

/** How many of the finest wavelet octaves are left out of a coarse (preview) tile. */
const COARSE_OCTAVES = 2;

export function* buildShapeTile(asset: GaborAsset, request: ShapeRequest): Steps<ShapeTile> {
  const { share = 1, other } = asset.structure!;
  const otherShare = other ? (other.share ?? 1) : 0;
  const total = Math.min(1, share + otherShare);
  const tile = yield* editedTile(asset, asset.structure!, total, request);
  if (!other) return tile;
  const both = morphTiles(
    tile,
    yield* editedTile(asset, other, total, request),
    otherShare / (share + otherShare || 1),
  );
  // For rows of stones, `pieces` holds the maps that randomize each stone's brightness. A morph's stones match neither
  // tile's maps, so zero the maps, which leaves the stones' brightness unchanged.
  const { width, height } = both.pieces[0];
  return both.coursing ? { ...both, pieces: [createRaster(width, height), createRaster(width, height)] } : both;
}

function* editedTile(asset: GaborAsset, structure: Structure, share: number, request: ShapeRequest): Steps<ShapeTile> {
  const { span = structure.size, means, fitted = fittedOf(asset), slow = [0, 0, 0, 0] } = structure;
  const { rotation = 0, cells, periods = [0, 0], softness } = structure;
  const { isCoarse } = request;
  const skipped = isCoarse ? COARSE_OCTAVES : 0;
  const [pieceSize, ...size] = [structure.pieceSize, ...structure.size].map((texels) => texels / 2 ** skipped);
  const { gains, added } = equalizerFor(asset, fitted, share);
  yield 0;
  const decoded = yield* decodeStructure(structure);
  decoded.coefficients.length = 1 + OCTAVES - skipped;
  const bands = unmutedBands(asset, asset.channels[0]);
  const grain = isCoarse ? undefined : yield* grainNoise(bands, Boolean(structure.courses));
  // The wavelet transform preserves energy, so each skipped octave doubles the values. Scale the gains to undo this.
  const mapsWith = (own: number[]): Steps<Maps> =>
    reconstruct(
      decoded,
      own.map((gain) => gain / 2 ** skipped),
      grain,
    );
  const maps = yield* mapsWith(gains);
  const courses = request.hasCourses ? structure.courses : undefined;
  const isEqualized = gains.some((gain) => gain !== 1);
  // Find the pieces (such as stones) in the unedited tile, so that no edit moves a border between pieces. A morph fades
  // the pieces in one by one, so it needs them even if the tile is laid in rows.
  const unedited = isEqualized ? yield* mapsWith(gains.map(() => 1)) : maps;
  const isScattered = !courses || asset.structure!.other;
  const offsets = isScattered ? yield* offsetsToCentres(unedited, pieceSize, periods.some(Boolean)) : undefined;
  yield 0;
  for (const own of new Set([maps, unedited]))
    for (const [name, { values }] of entriesOf(own)) addConstant(values, meansOf(structure)[name]!);
  const pieces =
    offsets ?? (yield* tonesOf(unedited, { ...structure, courses: { ...courses!, ...(isCoarse && { tone: 0 }) } }));
  const noises: (Float32Array | undefined)[] = [];
  for (const [channel, variances] of isCoarse ? [] : added.entries())
    noises.push((yield* addedNoise(asset, channel, variances, size))?.values);
  yield 0;
  const height = maps.height ?? (yield* heightFromBrightness(maps, span));
  yield 0;
  recolor(
    COLOR_NAMES.map((name) => maps[name].values),
    asset,
    fitted,
    noises,
    share,
  );
  const { occlusionStrength = 1 } = structure;
  if (maps.occlusion && occlusionStrength !== 1) {
    addScaled(maps.occlusion.values, maps.occlusion.values, occlusionStrength - 1);
    addConstant(maps.occlusion.values, 1 - occlusionStrength);
  }
  for (const name of ["height", ...FACTOR_PLANES] as const) {
    const output = asset.outputs[name];
    const isExtra = EXTRA_PLANES.includes(name as FactorPlane);
    if (!output || (isExtra && !maps[name] && !output.weights.some(Boolean))) continue;
    const { values } = (maps[name] ??= name === "height" ? height : filled(size, isExtra ? output.mean : 1));
    // In a morph towards an asset without a tile, shift the map so that its mean is the morphed asset's mean.
    if (share < 1) addConstant(values, output.mean - meanOf(values));
    noises.forEach((noise, c) => noise && addScaled(values, noise, output.weights[c]));
  }
  const { coverage } = asset.outputs.opacity ?? {};
  if (maps.opacity && coverage) restoreCoverage(maps.opacity.values, coverage);

  yield 0;
  const [tiltX, tiltY] = slopesOf(height, span);
  yield 0;
  if (maps.tiltX) addScaled(tiltX.values, maps.tiltX.values, 1);
  if (maps.tiltY) addScaled(tiltY.values, maps.tiltY.values, 1);
  if (structure.slope && !isCoarse && !isEqualized && !noises.some(Boolean)) {
    const excess = structure.slope / (rmsSlope([tiltX, tiltY]) || structure.slope) - 1;
    for (const { values } of [tiltX, tiltY]) addScaled(values, values, excess);
  }

  // Colour edits also apply to the low-frequency variation. So recolour two colours, the mean and the mean plus one
  // standard deviation of that variation, and take their difference.
  const leeway = (value: number): number => Math.max(0.01, value * (1 - value));
  const ends = COLOR_NAMES.map((name, i) => Float32Array.of(means[name], means[name] + slow[i] * leeway(means[name])));
  recolor(ends, asset, fitted);
  const changes = [...ends.map(([mean, above]) => clamp((above - mean) / leeway(mean), -1, 1)), slow[3]];
  const symmetries = preservedSymmetries(structure.symmetries ?? [], noises, size);
  const coursing = courses && coursingOf({ ...structure, courses });
  // Spectrum edits also scale the stones' fine noise by the finest subband's gain, and the stones' brightness offsets
  // by the coarsest subband's gain.
  if (coursing) coursing.grain *= gains.at(-1)!;
  if (!offsets) for (const { values } of pieces) addScaled(values, values, Math.min(1, gains[0]) - 1);
  const layout = { span, rotation, cells, periods, symmetries, pieces, softness, coursing };
  return {
    ...layout,
    maps: { ...maps, height, tiltX, tiltY },
    slow: changes.map((change) => gains[0] * change) as ShapeTile["slow"],
  };
}

/**
 * Returns those of the tile's symmetries that also hold for the noise that spectrum edits have added. If that noise is
 * directional, mirrored or transposed copies of the tile would show the noise's stripes in conflicting directions.
 */
function preservedSymmetries(
  symmetries: Symmetry[],
  noises: (Float32Array | undefined)[],
  [width, height]: number[],
): Symmetry[] {
  const broken = noises.flatMap((values) => {
    if (!values) return [];
    const [x, y] = slopesOf({ width, height, values }, [width, height]).map((slope) => slope.values);
    const [xx, yy, xy] = [dot(x, x), dot(y, y), dot(x, y)];
    const most = MAX_ANISOTROPY * (xx + yy);
    return [
      ...(2 * Math.abs(xy) > most ? ["mirrorX", "mirrorY"] : []),
      ...(Math.abs(xx - yy) > most ? ["transpose"] : []),
    ];
  });
  return symmetries.filter((name) => !broken.includes(name));
}

function filled([width, height]: number[], value: number): Raster {
  return { width, height, values: new Float32Array(width * height).fill(value) };
}

function* heightFromBrightness(maps: Maps, span: number[]): Steps<Raster> {
  const height = blur(brightnessOf(maps), 1);
  yield 0;
  const [mean, rise] = [meanOf(height.values), DEFAULT_SLOPE / Math.max(1e-4, rmsSlopeOfHeights(height, span))];
  addConstant(height.values, -mean);
  addScaled(height.values, height.values, rise - 1);
  return height;
}

/**
 * Morphs between two tiles: as `t` rises from 0 to 1, the second tile's pieces (such as stones) appear on the first
 * tile, one by one. The tile's size, `span`, is interpolated, while the number of lattice cells per tile does not
 * depend on `t`.
 */
function morphTiles(first: ShapeTile, second: ShapeTile, t: number): ShapeTile {
  const [width, height] = (["width", "height"] as const).map((side) =>
    Math.max(first.maps.red[side], second.maps.red[side]),
  );
  const [below, above] = [first, second].map(({ maps }) => eachMap(maps, (map) => stretch(map, width, height)));
  const [under, over] = [first, second].map(({ pieces }) => stretchedPieces(pieces, width / 2, height / 2));
  const [across, down] = over;
  const coarse = createRaster(across.width, across.height);
  coarse.values.forEach((_, at) => {
    const x = wrap(2 * (at % coarse.width) + across.values[at], width);
    const y = wrap(2 * Math.floor(at / coarse.width) + down.values[at], height);
    coarse.values[at] = clamp((t * (1 + PIECE_FADE) - wrap(0.7548 * x + 0.5698 * y, 1)) / PIECE_FADE, 0, 1);
  });
  const cover = stretch(coarse, width, height).values;
  const maps = eachMap(below, ({ values }, name) => {
    const top = above[name]?.values ?? values;
    return { width, height, values: values.map((value, at) => value + cover[at] * (top[at] - value)) };
  });
  const mixed = <T extends number[]>(own: T, others: T, mix: (a: number, b: number) => number): T =>
    own.map((value, i) => mix(value, others[i])) as T;
  return {
    ...(t < 0.5 ? first : second),
    maps: maps as ShapeTile["maps"],
    pieces: under.map((own, axis) => ({
      ...own,
      values: own.values.map((value, at) => (coarse.values[at] > 0.5 ? over[axis].values[at] : value)),
    })),
    span: mixed(first.span, second.span, (a, b) => a * (b / a) ** t),
    cells: mixed(first.cells, second.cells, Math.min),
    periods: mixed(first.periods, second.periods, (a, b) => (t < 0.5 ? a || b : b || a)),
    symmetries: first.symmetries.filter((name) => second.symmetries.includes(name)),
    slow: mixed(first.slow, second.slow, (a, b) => lerp(a, b, t)),
  };
}

function stretchedPieces(pieces: Raster[], width: number, height: number): Raster[] {
  return pieces.map((offsets, axis) => {
    const gain = axis ? height / offsets.height : width / offsets.width;
    return { width, height, values: stretch(offsets, width, height).values.map((value) => gain * value) };
  });
}
