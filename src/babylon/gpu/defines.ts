import { CORE_SLICES, EXTRA_MAPS, hasMap } from "../../asset/maps.js";
import type { Band } from "../../asset/types.js";
import { hash } from "../../math/hash.js";
import { wrapOf } from "../../synthesis/options.js";
import { drawnAs, type PlanRequest } from "../../synthesis/plan/request.js";
import { fieldsOf, VARY_NAMES } from "../../synthesis/vary.js";
import type { NoiseLayer } from "../properties.js";
import type { Wanted } from "./build/layer-plan.js";
import { MAX_LAYERS, MAX_DRAWN_LAYERS } from "./parameters/declarations.js";
import type { SourceMap } from "./parameters/sources.js";

export type Defines = Record<string, boolean | number>;

/**
 * Defines that stay on once they have been set. A slider or an animation can take their options through zero, and
 * passing through zero should not recompile the shader.
 */
const STICKY = [
  "GABOR_BUMP",
  "GABOR_TIME",
  "GABOR_VARIATION",
  "GABOR_DETAIL",
  "GABOR_FINISH",
  "GABOR_METAL",
  "GABOR_PAINT",
  "GABOR_SOFT",
];

/** The defines that only a terrain sets, with their defaults. See shaders/rules.glsl. */
export const TERRAIN_DEFINES = {
  /** The number of layers that the shader's parameter array has room for. */
  GABOR_CAPACITY: 1,
  GABOR_LOW: false,
  GABOR_FINISH: false,
  GABOR_METAL: false,
  GABOR_PATCHES: false,
  GABOR_WANDER: false,
  GABOR_SPLAT_WEIGHTS: false,
  GABOR_PAINT: false,
  GABOR_SOFT: false,
  GABOR_BY_COLOR: false,
  GABOR_BY_CURVATURE: false,
  GABOR_BY_ASPECT: false,
  GABOR_BY_NOISE: false,
};

/**
 * The largest value of the option `impulses` for which the shader evaluates Gabor kernels in batches of two, not four.
 * Up to this value, most rows of the kernel lattice have only one or two kernels that overlap a given point.
 */
const FEW_IMPULSES = 32;

/**
 * Whether a spectrum band is an isotropic ring whose kernel oscillates too often under its Gaussian envelope for the
 * shaders' fast approximation of the Bessel function.
 */
function isSharp(band: Band): boolean {
  return band.kind === "ring" && band.frequency > 1.6 * band.bandwidth;
}

/** Returns the defines that switch on the shader code these layers need. With no layers, returns the defaults. */
export function definesFor(
  layers: readonly NoiseLayer[],
  wanted: readonly Wanted[],
  maps: readonly SourceMap[],
  before: Defines = {},
  terrain = TERRAIN_DEFINES,
  colorOnly = false,
): Defines {
  const requests = wanted.map(({ request }) => request);
  const some = (test: (layer: NoiseLayer, request: PlanRequest) => unknown): boolean =>
    requests.some((own, i) => own.kind === "noise" && test(layers[i], own));
  const shapes = requests.filter((own) => own.kind === "shapes");
  const { space, up, perInstance = false } = layers[0]?.settings ?? {};
  const fields = layers.flatMap((layer) => fieldsOf(layer.settings.vary));
  const follows = (source: string): boolean => fields.some((field) => field.from === source);
  const mapped = (mapping: string): boolean => layers.some(({ settings }) => settings.mapping === mapping);
  // Muted (switched off) spectrum bands are included, so that muting a band does not recompile the shader.
  const has = ({ asset }: NoiseLayer, request: PlanRequest, kind: Band["kind"]): boolean =>
    asset.channels.some(({ bands }) => bands.some((band) => drawnAs(band, request) === kind));
  const defines: Defines = {
    ...terrain,
    // All terrains with more than `MAX_DRAWN_LAYERS` layers get the same layer count, so that they share one shader.
    GABOR_LAYERS: layers.length > MAX_DRAWN_LAYERS ? MAX_LAYERS : layers.length,
    GABOR_CROWDED: layers.length > MAX_DRAWN_LAYERS && !terrain.GABOR_LOW,
    // Placeholders: `Drawing` sets these two defines from the number of layers that it has room for.
    GABOR_SLOTS: 0,
    GABOR_DATA_TEXTURE: false,
    GABOR_MAPS: maps.length,
    GABOR_VOXEL_MAPS: maps.reduce((bits, map, index) => bits | (map.voxelSize ? 1 << index : 0), 0),
    /**
     * The 1-based index of the texture in `maps` that is a terrain's `sharedPaint` voxel map, or 0 if there is none.
     */
    GABOR_PALETTE_MAP: 1 + maps.findIndex((map) => map.hasPalettes),
    GABOR_NOISE: shapes.length < layers.length,
    GABOR_SHAPES: shapes.length > 0,
    GABOR_SCATTER: shapes.some((request) => !request.hasCourses),
    GABOR_COURSES: shapes.some((request) => request.hasCourses),
    GABOR_SHAPE_DATA: shapes.some((request) => request.slices > 1),
    GABOR_SHAPE_EXTRAS: shapes.some((request) => Object.keys(request.extraBytes).length > 0),
    GABOR_EXTRA_SLICES: Math.max(0, ...shapes.map((request) => request.slices - CORE_SLICES)),
    GABOR_LARGE_SLICES: Math.max(0, ...wanted.map(({ largeSlices = 0 }) => largeSlices)),
    GABOR_SHAPE_WARP: shapes.some((request) => request.warps),
    GABOR_KERNELS: some((layer, request) => !request.tileSize && has(layer, request, "gabor")),
    // Both batch sizes draw the same picture, so keep the previous size and avoid a recompile when `impulses` changes.
    GABOR_BATCH: before.GABOR_KERNELS ? before.GABOR_BATCH : some((_, { impulses }) => impulses > FEW_IMPULSES) ? 4 : 2,
    GABOR_RINGS: some((layer, request) => has(layer, request, "ring")),
    GABOR_SHARP_RINGS: some(
      ({ asset }, request) => request.isotropic && asset.channels.some(({ bands }) => bands.some(isSharp)),
    ),
    GABOR_WAVELETS: some((layer, request) => has(layer, request, "wavelet")),
    GABOR_WAVES: some((layer, request) => has(layer, request, "waves")),
    GABOR_TILE: some((_, request) => request.tileSize),
    GABOR_LEVELS: some((_, request) => request.levels && !request.tileSize),
    GABOR_WARP: some((_, request) => request.levels && request.tileSize),
    GABOR_WRAP: layers.some(({ settings }) => wrapOf(settings).some(Boolean)),
    GABOR_OBJECT: space === "object",
    GABOR_RADIAL: up === "radial",
    GABOR_PER_INSTANCE: perInstance,
    GABOR_VOLUME: some((_, request) => request.volume),
    GABOR_SOLID: mapped("solid"),
    GABOR_UV: mapped("uv"),
    GABOR_TRIPLANAR: mapped("triplanar"),
    GABOR_TEXCOORDS: mapped("uv") || follows("u") || follows("v") || maps.some((map) => !map.bounds && !map.voxelSize),
    GABOR_BUMP: !colorOnly && layers.some((layer) => layer.bump),
    GABOR_OCCLUSION: layers.some(({ asset }) => asset.outputs.occlusion),
    GABOR_TIME: some(({ settings }) => settings.time),
    GABOR_VARY: fields.length > 0,
    GABOR_COLOR: follows("vertexColor") || terrain.GABOR_BY_COLOR,
    GABOR_CURVATURE: follows("curvature") || terrain.GABOR_BY_CURVATURE,
    GABOR_FROM_SLOPE: follows("slope"),
    GABOR_FROM_ASPECT: follows("aspect"),
    GABOR_FROM_CURVATURE: follows("curvature"),
    GABOR_FROM_DISTANCE: follows("distance"),
    GABOR_WORLD_NOISE: follows("noise") || terrain.GABOR_BY_NOISE,
    GABOR_VARIATION: layers.some(({ settings }) => settings.variation),
    GABOR_DETAIL: layers.some(({ settings }) => settings.detail),
    GABOR_FLOW: fields.some((field) => field.channel === "flow"),
  };
  const extras = EXTRA_MAPS.filter(
    (map) => (!colorOnly || map === "opacity") && layers.some(({ asset }) => hasMap(asset.outputs, map)),
  );
  for (const map of EXTRA_MAPS) defines[`GABOR_${map.toUpperCase()}`] = extras.includes(map);
  defines.GABOR_EXTRAS = extras.length > 0;
  for (const name of VARY_NAMES)
    defines[`GABOR_VARY_${name.toUpperCase()}`] = layers.some(({ settings }) => settings.vary[name]);
  const unfiltered = some(({ settings }, request) => request.tileSize && !settings.filter);
  for (const name of STICKY) defines[name] ||= layers.length > 0 && (before[name] ?? false);
  if (terrain.GABOR_LOW) defines.GABOR_VARIATION = defines.GABOR_DETAIL = false;
  defines.GABOR_OWN_SPACE = defines.GABOR_VOLUME || defines.GABOR_OBJECT || defines.GABOR_RADIAL;
  defines.GABOR_COORDINATES =
    defines.GABOR_TEXCOORDS || defines.GABOR_CURVATURE || (perInstance && !defines.GABOR_OWN_SPACE);
  defines.GABOR_BRANCHES =
    defines.GABOR_WARP || defines.GABOR_WRAP || defines.GABOR_TRIPLANAR || layers.length > 1 || unfiltered;
  defines.GABOR_TERRAIN = layers.length > 1 || defines.GABOR_FINISH || defines.GABOR_METAL;
  const isContinued = defines.GABOR_VARIATION || defines.GABOR_DETAIL;
  defines.GABOR_CONTINUES_BY_PLANE = isContinued && defines.GABOR_TERRAIN && !defines.GABOR_WRAP;
  const isStraight = !defines.GABOR_TERRAIN && !defines.GABOR_TRIPLANAR && !defines.GABOR_VOLUME && !defines.GABOR_WRAP;
  defines.GABOR_PLAIN_FETCHES = defines.GABOR_VARIATION && isStraight && layers[0].settings.filter;
  defines.GABOR_NOISE_MAPS = isContinued || defines.GABOR_PATCHES;
  // GABOR_SHADER is a hash of all other defines. The hash matches a compiled shader to the `Drawing` that holds the
  // shader's textures and parameters.
  const values = Object.values(defines).map(Number);
  defines.GABOR_SHADER = layers.length && (values.reduce((bits, value) => hash(bits + value + 1), 0) >>> 2) + 1;
  return defines;
}

export const NO_LAYERS = /* @__PURE__ */ definesFor([], [], []);

/** Formats defines as `#define` lines, and omits those that are false. */
export function defineLines(defines: Defines): string[] {
  const entries = Object.entries(defines).filter(([, value]) => value !== false);
  return entries.map(([name, value]) => (value === true ? `#define ${name}` : `#define ${name} ${value}`));
}
