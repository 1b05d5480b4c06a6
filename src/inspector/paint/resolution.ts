// Changes the voxel size of a painted map, so that no earlier stroke decides what a later one can paint.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import { BRICK } from "../../synthesis/plan/voxel-layout.js";
import { keyOf } from "../../synthesis/value/voxels.js";
import { freeing } from "../state/free-textures.js";
import { assignment, type Step, together } from "../state/history.js";
import type { Workspace } from "../state/workspace.js";
import { type Place, upload } from "./maps.js";
import { coarsened, coarsenedShared, type PlacedBrick, refined, refinedShared } from "./resample-bricks.js";
import type { PaintSpace } from "./space.js";
import { cellsUnder } from "./surface-cells.js";
import { createVoxelTexture, MOST_BRICKS, REST, VoxelMap } from "./voxel-map.js";

/** A map is made finer only while that leaves it at most half full. */
const MOST_REFINED_BRICKS = MOST_BRICKS / 2;
/** The surfaces are searched for a map's bricks only if the ground is at most so many bricks wide. */
const WIDEST_SEARCH = 512;

/** Where a stroke takes place. */
export interface Site {
  workspace: Workspace;
  space: PaintSpace;
  /** A point of the ground, in that space. */
  point: Vector3;
}

/** Halves a map's voxels until they are no larger than `wanted`, as far as there is room. No step if nothing changes. */
export function refineMap(site: Site, place: Place, wanted: number): Step | undefined {
  const canRefine = (size: number, count: number): boolean => size > wanted && 8 * count <= MOST_REFINED_BRICKS;
  const map = new VoxelMap(place.texture);
  let voxelSize = place.voxelSize!;
  let bricks = canRefine(voxelSize, map.keys.length) ? placedBricksOf(site, place) : undefined;
  if (!bricks) return undefined;
  const { bytes: rest } = map.read(REST);
  const refine = place.id === undefined ? refined : refinedShared;
  for (; canRefine(voxelSize, bricks.length); voxelSize /= 2)
    bricks = refine(bricks).filter(({ bytes }) => bytes.some((byte, at) => byte !== rest[at]));
  return replaceMap(site.workspace, place.texture, bricks, voxelSize);
}

export function canCoarsen(site: Site, place: Place): boolean {
  return placedBricksOf(site, place) !== undefined;
}

/** Doubles a map's voxels, which leaves about a quarter of its bricks. Ask `canCoarsen` first. */
export function coarsenMap(site: Site, place: Place): Step {
  const coarsen = place.id === undefined ? coarsened : coarsenedShared;
  return replaceMap(site.workspace, place.texture, coarsen(placedBricksOf(site, place)!), 2 * place.voxelSize!);
}

/** All bricks but the rest. Cells that an older map does not hold are looked for. Undefined if one is not found. */
function placedBricksOf({ workspace, space, point }: Site, { texture, voxelSize }: Place): PlacedBrick[] | undefined {
  const [map, brickSize] = [new VoxelMap(texture), BRICK * voxelSize!];
  const bricks = new Map(map.keys.filter((key) => key !== REST).map((key) => [key, map.read(key)]));
  const arePlaced = (): boolean => [...bricks.values()].every(({ cell }) => cell);
  const width = workspace.ground.size / brickSize;
  if (!arePlaced() && width <= WIDEST_SEARCH) {
    const centre = point.scale(1 / brickSize);
    for (const cell of cellsUnder({ start: centre, end: centre, radius: 2 * width }, space, brickSize)) {
      const brick = bricks.get(keyOf(cell));
      if (brick) brick.cell ??= cell;
    }
  }
  return arePlaced() ? ([...bricks.values()] as PlacedBrick[]) : undefined;
}

/** The material gets a new texture. The old one stays as it is, for undo and for any clone of the material. */
function replaceMap(workspace: Workspace, old: BaseTexture, bricks: PlacedBrick[], voxelSize: number): Step {
  const { scene, targets, terrain } = workspace;
  const texture = createVoxelTexture(old.name, scene);
  const map = new VoxelMap(texture);
  map.write(REST, new VoxelMap(old).read(REST));
  for (const brick of bricks) map.write(keyOf(brick.cell), brick);
  upload(texture);

  /** A rule or a `vary`, whose fields name their textures under `name`. */
  const moved = <Fields extends object>(fields: Fields, name: "texture" | "from"): Fields => {
    const move = (field: Record<string, unknown>): unknown =>
      field?.[name] === old ? { ...field, [name]: texture, voxelSize } : field;
    return Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, move(field)])) as Fields;
  };
  // Layer by layer, a terrain would follow both textures for a moment, and need another shader for that.
  const atOnce = (change: () => void): void => {
    for (const { noise } of terrain?.layers ?? []) noise.onChange = undefined;
    change();
    terrain?.stack.setLayers(terrain.stack.layers);
  };
  const steps = [freeing([old, texture])];
  atOnce(() => {
    for (const target of targets) {
      if (target.rule) steps.push(assignment(target, "rule", moved(target.rule, "texture")));
      steps.push(assignment(target, "vary", moved(target.vary, "from")));
    }
  });
  const [{ undo, redo, release }, { width, height }] = [together(steps), old.getSize()];
  return { undo: () => atOnce(undo), redo: () => atOnce(redo), release, bytes: 4 * width * height };
}
