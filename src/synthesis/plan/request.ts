import { FACTOR_MAPS, type FactorMap, isExtra, MAPS } from "../../asset/maps.js";
import { layoutOf, leadingOf } from "../../asset/structure/layout.js";
import type { Band, GaborAsset } from "../../asset/types.js";
import { fillsVolume, type NoiseSettings } from "../options.js";
import { variesKernels } from "../vary.js";
import { layOutTexel, type TexelLayout } from "./shapes/texel-layout.js";

/** All that a plan depends on beside its asset. Other options only change what is passed to it. */
export interface PlanRequest {
  kind: "noise";
  /** The side of the tile in cached mode; 0 in direct mode. */
  tileSize: number;
  impulses: number;
  error: number;
  /** The kernels vary, so they use the hierarchy of grids, and waves become kernels. */
  levels: boolean;
  /** The kernels turn in place, which only round ones can. */
  turning: boolean;
  /** There are rings or wavelet octaves, and they are evaluated as they are, not as round kernels. */
  isotropic: boolean;
  /** The impulses fill space. */
  volume?: "surface" | "solid";
  /** The tile is a small one, which stands in while the whole one is built. */
  isCoarse?: boolean;
}

/** The same for an asset's shapes. */
export interface ShapeRequest extends TexelLayout {
  kind: "shapes";
  /** Scale or rotation vary. */
  warps: boolean;
  /** The rotation follows a flow map. */
  flows: boolean;
  /** The tile is laid in courses, and not scattered. Without this, it is laid as if it had none. */
  hasCourses: boolean;
  /** The tile has only its coarse octaves, and stands in while the whole one is built. */
  isCoarse?: boolean;
}

/** Shapes lie on a plane, stand still, and have no kernels whose frequency or bandwidth could change. */
export function showsShapes({ structure }: GaborAsset, settings: NoiseSettings<unknown>): boolean {
  const { mapping, time, vary } = settings;
  return Boolean(
    structure && settings.structure && !fillsVolume(mapping) && !time && !vary.frequency && !vary.bandwidth,
  );
}

/** `maps` says what is read beside the colour and its opacity: nothing, the maps that the asset has, or its slopes too. */
export function shapeRequest(
  asset: GaborAsset,
  { vary }: NoiseSettings<unknown>,
  maps: "none" | "own" | "own and slopes",
): ShapeRequest {
  const { outputs, structure } = asset;
  const held = [...(structure?.extra?.planes ?? []), ...(structure?.other?.extra?.planes ?? [])];
  // A flat extra is drawn from its mean, and needs no byte.
  const isStored = (map: FactorMap): boolean =>
    MAPS[map].planes.some(
      (plane) => outputs[plane] && (!isExtra(map) || held.includes(plane) || outputs[plane].weights.some(Boolean)),
    );
  const stored = (maps === "none" ? ["opacity" as const] : FACTOR_MAPS).filter(isStored);
  const [leading, warps] = [structure && leadingOf(structure), variesKernels(vary)];
  // Planes of a repeating tile meet along the outlines of its pieces, which only scattered copies know.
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

/** The side of a tile of noise that stands in while the whole one is built. */
const COARSE_TILE = 128;

/** A request that takes the same shader, and a small part of the time. */
export function coarseRequest(request: PlanRequest | ShapeRequest): PlanRequest | ShapeRequest {
  if (request.kind === "shapes") return { ...request, isCoarse: true };
  return request.tileSize ? { ...request, isCoarse: true, tileSize: COARSE_TILE } : request;
}

/** The kind of noise that stands for a band: its own, or Gabor kernels. In cached mode those go into the tile. */
export function drawnAs({ kind }: Band, { levels, isotropic }: PlanRequest): Band["kind"] {
  const asItIs = kind === "waves" ? !levels : kind !== "stretched" && isotropic;
  return asItIs ? kind : "gabor";
}

/** Both slices of the tile together take at most half the memory of a large photo. */
function tileSizeFor({ size }: GaborAsset): number {
  return size[0] * size[1] > 1536 ** 2 ? 1024 : 512;
}
