import { FACTOR_MAPS, type FactorMap, isExtra, MAPS } from "../../asset/maps.js";
import { layoutOf, dominantTileOf } from "../../asset/structure/layout.js";
import type { Band, GaborAsset } from "../../asset/types.js";
import { fillsVolume, type NoiseSettings } from "../options.js";
import { variesKernels } from "../vary.js";
import { layOutTexel, type TexelLayout } from "./shapes/texel-layout.js";

/**
 * Everything, apart from the asset, that affects a `Plan`: the precomputed tables from which noise is drawn. Other
 * options can change without a rebuild of those tables.
 */
export interface PlanRequest {
  kind: "noise";
  /** The side of the precomputed noise tile in texels, or 0 if kernels are summed at each pixel (`mode: "direct"`). */
  tileSize: number;
  impulses: number;
  error: number;
  /**
   * True if the kernels vary over the surface. The kernels' lattices then have levels of detail, and plain cosine waves
   * are converted to kernels.
   */
  levels: boolean;
  /** True if each kernel is rotated about its own centre, which is only possible for round kernels. */
  turning: boolean;
  /** True if the asset has rings or wavelet octaves that are evaluated natively, not converted to round kernels. */
  isotropic: boolean;
  /** Set for the mappings whose impulses fill 3D space. */
  volume?: "surface" | "solid";
  /** True for a small preview tile, which is shown while the full tile is built. */
  isCoarse?: boolean;
}

/** Everything, apart from the asset, that affects a `ShapePlan`: the photo's tile, decoded and ready to draw. */
export interface ShapeRequest extends TexelLayout {
  kind: "shapes";
  /** True if scale or rotation vary over the surface. */
  warps: boolean;
  /** True if the rotation follows a flow map. */
  flows: boolean;
  /**
   * True if the tile is laid in courses (rows of stones or planks). If false, copies of the tile are scattered, even if
   * the asset has courses.
   */
  hasCourses: boolean;
  /** True for a preview tile without the finest octaves, which is shown while the full tile is built. */
  isCoarse?: boolean;
}

/**
 * Returns whether the asset's shapes (its tile of the photo) are drawn with these settings. Shapes need a planar
 * mapping, cannot be animated, and have no kernels whose frequency or bandwidth could vary.
 */
export function showsShapes({ structure }: GaborAsset, settings: NoiseSettings<unknown>): boolean {
  const { mapping, time, vary } = settings;
  return Boolean(
    structure && settings.structure && !fillsVolume(mapping) && !time && !vary.frequency && !vary.bandwidth,
  );
}

/**
 * Returns the parameters for decoding an asset's tile of the photo. `maps` says which maps are needed besides colour
 * and opacity: nothing, the asset's own maps, or those maps and the slopes.
 */
export function shapeRequest(
  asset: GaborAsset,
  { vary }: NoiseSettings<unknown>,
  maps: "none" | "own" | "own and slopes",
): ShapeRequest {
  const { outputs, structure } = asset;
  const held = [...(structure?.extra?.planes ?? []), ...(structure?.other?.extra?.planes ?? [])];
  // A constant extra map (metalness, emission or opacity) is drawn from its mean, so it needs no byte in the texels.
  const isStored = (map: FactorMap): boolean =>
    MAPS[map].planes.some(
      (plane) => outputs[plane] && (!isExtra(map) || held.includes(plane) || outputs[plane].weights.some(Boolean)),
    );
  const stored = (maps === "none" ? ["opacity" as const] : FACTOR_MAPS).filter(isStored);
  const [leading, warps] = [structure && dominantTileOf(structure), variesKernels(vary)];
  // Where scale or rotation vary, differently transformed copies of a repeating tile must meet along the outlines of
  // stones. Only the scattered layout knows those outlines, so such a tile is scattered instead of laid in rows.
  const hasCourses = Boolean(leading?.courses && !(warps && layoutOf(leading) === "repeat"));
  return {
    kind: "shapes",
    ...layOutTexel(stored, maps === "own and slopes"),
    warps,
    flows: vary.rotation?.channel === "flow",
    hasCourses,
  };
}

export function planRequest(asset: GaborAsset, settings: NoiseSettings<unknown>): PlanRequest {
  const { impulses, error, mode, mapping, vary } = settings;
  const volume = fillsVolume(mapping) ? mapping : undefined;
  const plain = mode === "direct" && !variesKernels(vary) && volume !== "surface";
  const isotropic =
    plain && asset.channels.some(({ bands }) => bands.some(({ kind }) => kind === "ring" || kind === "wavelet"));
  const [levels, turning] = [variesKernels(vary) || Boolean(volume), Boolean(vary.rotation ?? volume)];
  const shared = { kind: "noise" as const, levels, turning, isotropic, volume };
  if (mode === "cached") return { ...shared, tileSize: tileSizeFor(asset), impulses: 0, error: 0.1 };
  return { ...shared, tileSize: 0, impulses, error };
}

/** The side, in texels, of the preview noise tile that is shown while the full tile is built. */
const COARSE_TILE = 128;

/**
 * Returns a version of the request that builds a low-resolution preview tile. The preview uses the same shader and
 * builds in a fraction of the time.
 */
export function coarseRequest(request: PlanRequest | ShapeRequest): PlanRequest | ShapeRequest {
  if (request.kind === "shapes") return { ...request, isCoarse: true };
  return request.tileSize ? { ...request, isCoarse: true, tileSize: COARSE_TILE } : request;
}

/**
 * Returns the kind of noise with which a band is drawn: the band's own kind, or Gabor kernels. With `mode: "cached"`
 * the Gabor kernels are baked into the noise tile.
 */
export function drawnAs({ kind }: Band, { levels, isotropic }: PlanRequest): Band["kind"] {
  const asItIs = kind === "waves" ? !levels : kind !== "stretched" && isotropic;
  return asItIs ? kind : "gabor";
}

/**
 * Returns the cached tile's side in texels. For a large photo, the tile's two texture array slices use at most half the
 * photo's memory.
 */
function tileSizeFor({ size }: GaborAsset): number {
  return size[0] * size[1] > 1536 ** 2 ? 1024 : 512;
}
