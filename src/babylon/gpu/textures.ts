import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { sum } from "../../math/numbers.js";
import { noiseMaps } from "../../synthesis/plan/noise-maps.js";
import { buildPlan, type Plan } from "../../synthesis/plan/plan.js";
import { isForShapes, type PlanRequest, type ShapeRequest } from "../../synthesis/plan/request.js";
import { buildShapePlan, type ShapePlan } from "../../synthesis/plan/shapes/shape-plan.js";
import { TABLE_WIDTH } from "../../synthesis/plan/table.js";
import { sliceCount, type Texels } from "../../synthesis/plan/texels.js";
import { type Lease, Shared } from "./shared.js";
import { createTextureArray } from "./texture-array.js";

const FORMAT_RGBA = 5;
const TYPE_FLOAT = 1;

/** A layer of noise: its first row in the table, and its first slice in the tiles, or −1. */
export interface PlacedNoise {
  plan: Plan;
  row: number;
  tileSlice: number;
}

/** A layer of shapes: its first slice among the shapes, its slice among the pieces, and the size of all slices. */
export interface PlacedShapes {
  shapes: ShapePlan;
  slice: number;
  pieceSlice: number;
  size: number[];
}

/** The plans of one or more layers, stacked in at most four textures however many they are. */
export interface NoiseTextures {
  /** By the name of their sampler. */
  textures: Record<string, Texture>;
  layers: (PlacedNoise | PlacedShapes)[];
  leases: Lease<Plan | ShapePlan>[];
}

export interface Wanted {
  assetText: string;
  request: PlanRequest | ShapeRequest;
}

const plans = new Shared<Plan | ShapePlan>();
const texturesByScene = new WeakMap<Scene, Shared<NoiseTextures>>();

function keyOf({ assetText, request }: Wanted): string {
  return JSON.stringify(request) + assetText;
}

/** Whoever in a scene wants the same assets in the same way gets the same textures. */
export function leaseTextures(scene: Scene, wanted: readonly Wanted[]): Lease<NoiseTextures> {
  const shared = texturesByScene.get(scene) ?? new Shared(free);
  texturesByScene.set(scene, shared);
  return shared.lease(wanted.map(keyOf).join(), () => upload(scene, wanted));
}

const noiseMapsByScene = new WeakMap<Scene, Shared<Texture | undefined>>();

export function leaseNoiseMaps(scene: Scene): Lease<Texture | undefined> {
  const shared = noiseMapsByScene.get(scene) ?? new Shared((texture) => texture?.dispose());
  noiseMapsByScene.set(scene, shared);
  const create = (): Texture =>
    Object.assign(createTextureArray("Gabor noise maps", [noiseMaps()], scene), { anisotropicFilteringLevel: 2 });
  return shared.lease("", () => (hasGpu(scene) ? create() : undefined));
}

function free({ textures, leases }: NoiseTextures): void {
  for (const texture of Object.values(textures)) texture.dispose();
  for (const lease of leases) lease.release();
}

/** Whether there is a GPU to draw on; a NullEngine has none. */
function hasGpu(scene: Scene): boolean {
  const engine = scene.getEngine();
  if (engine.isWebGPU || engine.version >= 2) return true;
  if (engine.getRenderingCanvas()?.getContext)
    throw new Error("babylon-gabor needs WebGL2 or WebGPU; this engine has WebGL1");
  return false;
}

/** Holds none of them if one cannot be built. */
function leasePlans(wanted: readonly Wanted[]): Lease<Plan | ShapePlan>[] {
  const leases: Lease<Plan | ShapePlan>[] = [];
  try {
    for (const one of wanted) {
      const { assetText, request } = one;
      const build = (): Plan | ShapePlan =>
        isForShapes(request)
          ? buildShapePlan(JSON.parse(assetText), request)
          : buildPlan(JSON.parse(assetText), request);
      leases.push(plans.lease(keyOf(one), build));
    }
    return leases;
  } catch (error) {
    for (const lease of leases) lease.release();
    throw error;
  }
}

function upload(scene: Scene, wanted: readonly Wanted[]): NoiseTextures {
  const gpu = hasGpu(scene);
  const leases = leasePlans(wanted);
  const distinct = [...new Set(leases.map((lease) => lease.value))];
  const noises = distinct.filter((plan): plan is Plan => !isForShapes(plan));
  const shaped = distinct.filter((plan): plan is ShapePlan => isForShapes(plan));
  const tiled = noises.filter((plan) => plan.tile);
  const before = <T>(list: T[], item: T): T[] => list.slice(0, list.indexOf(item));

  const textures: NoiseTextures["textures"] = {};
  if (noises.length > 0) textures.gaborTable = createTable(noises, scene);
  const arrays: Record<string, Texels[]> = {
    Tiles: tiled.map((plan) => plan.tile!.texels),
    Shapes: shaped.map((plan) => plan.texels),
    Pieces: shaped.map((plan) => plan.pieces),
  };
  for (const [name, parts] of Object.entries(arrays))
    if (gpu && parts.length > 0)
      textures[`gabor${name}`] = createTextureArray(`Gabor ${name.toLowerCase()}`, parts, scene);

  const size = (["width", "height"] as const).map((side) => Math.max(...arrays.Shapes.map((texels) => texels[side])));
  const layers = leases.map(({ value: plan }) =>
    isForShapes(plan)
      ? {
          shapes: plan,
          slice: sum(before(shaped, plan).map(({ texels }) => sliceCount(texels))),
          pieceSlice: shaped.indexOf(plan),
          size,
        }
      : { plan, row: rowsOf(before(noises, plan)), tileSlice: plan.tile ? 2 * tiled.indexOf(plan) : -1 },
  );
  return { textures, layers, leases };
}

function rowsOf(noises: Plan[]): number {
  return sum(noises.map((plan) => plan.table.length)) / 4 / TABLE_WIDTH;
}

function createTable(noises: Plan[], scene: Scene): RawTexture {
  const rows = new Float32Array(4 * TABLE_WIDTH * rowsOf(noises));
  noises.forEach(({ table }, index) => rows.set(table, 4 * TABLE_WIDTH * rowsOf(noises.slice(0, index))));
  return createFloatTexture("Gabor table", rows, TABLE_WIDTH, scene);
}

/** Four floats to a texel, for `texelFetch`. */
export function createFloatTexture(name: string, data: Float32Array, width: number, scene: Scene): RawTexture {
  const [height, nearest] = [data.length / 4 / width, Texture.NEAREST_SAMPLINGMODE];
  const texture = new RawTexture(data, width, height, FORMAT_RGBA, scene, false, false, nearest, TYPE_FLOAT);
  texture.name = name;
  texture.reservedDataStore = { hidden: true };
  return texture;
}
