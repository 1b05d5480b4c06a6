import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { RawTexture2DArray } from "@babylonjs/core/Materials/Textures/rawTexture2DArray.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { sum } from "../../math/numbers.js";
import { buildPlan, type Plan } from "../../synthesis/plan/plan.js";
import type { PlanRequest } from "../../synthesis/plan/request.js";
import { TABLE_WIDTH } from "../../synthesis/plan/table.js";
import { type Lease, Shared } from "./shared.js";

const FORMAT_RGBA = 5;
const TYPE_FLOAT = 1;

/** The plans of one or more layers, stacked in two textures however many they are. */
export interface NoiseTextures {
  table: RawTexture;
  tiles?: RawTexture2DArray;
  /** For each layer: its plan, its first row in the table, and its first layer in the tiles, or −1. */
  layers: { plan: Plan; row: number; tileLayer: number }[];
  leases: Lease<Plan>[];
}

export interface Wanted {
  assetText: string;
  request: PlanRequest;
}

const plans = new Shared<Plan>();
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

function free({ table, tiles, leases }: NoiseTextures): void {
  table.dispose();
  tiles?.dispose();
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

function upload(scene: Scene, wanted: readonly Wanted[]): NoiseTextures {
  const gpu = hasGpu(scene);
  const leases = wanted.map((one) => plans.lease(keyOf(one), () => buildPlan(JSON.parse(one.assetText), one.request)));
  const distinct = [...new Set(leases.map((lease) => lease.value))];
  const tiled = distinct.filter((plan) => plan.tile);
  const rowsOf = (some: Plan[]): number => sum(some.map((plan) => plan.table.length)) / 4 / TABLE_WIDTH;

  const rows = stack(distinct.map((plan) => plan.table));
  const nearest = Texture.NEAREST_SAMPLINGMODE;
  const table = new RawTexture(
    rows,
    TABLE_WIDTH,
    rowsOf(distinct),
    FORMAT_RGBA,
    scene,
    false,
    false,
    nearest,
    TYPE_FLOAT,
  );
  table.name = "Gabor table";
  table.reservedDataStore = { hidden: true };
  const layers = leases.map(({ value: plan }) => {
    return {
      plan,
      row: rowsOf(distinct.slice(0, distinct.indexOf(plan))),
      tileLayer: plan.tile ? 2 * tiled.indexOf(plan) : -1,
    };
  });
  if (!gpu || tiled.length === 0) return { table, layers, leases };

  const size = tiled[0].tileSize;
  const tiles = new RawTexture2DArray(
    stack(tiled.map((plan) => plan.tile!.texels)),
    size,
    size,
    2 * tiled.length,
    FORMAT_RGBA,
    scene,
  );
  tiles.name = "Gabor tiles";
  tiles.reservedDataStore = { hidden: true };
  return { table, tiles, layers, leases };
}

function stack<T extends Float32Array | Uint8Array>(parts: T[]): T {
  if (parts.length === 1) return parts[0];
  const all = new (parts[0].constructor as new (length: number) => T)(sum(parts.map((part) => part.length)));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}
