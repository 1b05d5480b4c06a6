// Changes the voxel size of a painted map, so that earlier strokes do not limit the detail or extent of later strokes.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import { BRICK } from "../../synthesis/plan/voxel-layout.js";
import { keyOf } from "../../synthesis/value/voxels.js";
import { disposeOnRelease } from "../state/free-textures.js";
import { assignment, type Step, combineSteps } from "../state/history.js";
import type { Workspace } from "../state/workspace.js";
import { type Place, upload } from "./maps.js";
import { coarsened, coarsenedShared, type PlacedBrick, refined, refinedShared } from "./resample-bricks.js";
import type { PaintSpace } from "./space.js";
import { cellsUnder } from "./surface-cells.js";
import { createVoxelTexture, MAX_BRICKS, REST, VoxelMap } from "./voxel-map.js";

/** The most bricks (blocks of voxels) that a map may have after its voxel size is halved: half the map's capacity. */
const MAX_REFINED_BRICKS = MAX_BRICKS / 2;
/**
 * Some older maps lack their bricks' coordinates, which are then recovered by searching the ground's surfaces. This is
 * the widest ground that is searched, measured in bricks.
 */
const WIDEST_SEARCH = 512;

/** The location of a stroke. */
export interface Site {
  workspace: Workspace;
  space: PaintSpace;
  /** A point on the painted surface, in `space`. */
  point: Vector3;
}

/**
 * Halves a map's voxel size repeatedly, until the size is at most `wanted` or the map has no more room. Returns the
 * undo step, or undefined if nothing changed.
 */
export function refineMap(site: Site, place: Place, wanted: number): Step | undefined {
  const canRefine = (size: number, count: number): boolean => size > wanted && 8 * count <= MAX_REFINED_BRICKS;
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

/** Doubles a map's voxel size, which leaves about a quarter as many bricks. Check `canCoarsen` first. */
export function coarsenMap(site: Site, place: Place): Step {
  const coarsen = place.id === undefined ? coarsened : coarsenedShared;
  return replaceMap(site.workspace, place.texture, coarsen(placedBricksOf(site, place)!), 2 * place.voxelSize!);
}

/**
 * Returns a map's bricks (blocks of voxels) with their grid coordinates, leaving out the default brick, which stands
 * for unpainted space. An older map does not store the coordinates, so they are recovered by searching the meshes'
 * surfaces. Returns undefined if the coordinates of any brick are not found.
 */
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

/**
 * Writes `bricks` to a new texture that replaces `old` in the material, and returns the undo step. The old texture is
 * left unchanged, for undo and for any clone of the material.
 */
function replaceMap(workspace: Workspace, old: BaseTexture, bricks: PlacedBrick[], voxelSize: number): Step {
  const { scene, targets, terrain } = workspace;
  const texture = createVoxelTexture(old.name, scene);
  const map = new VoxelMap(texture);
  map.write(REST, new VoxelMap(old).read(REST));
  for (const brick of bricks) map.write(keyOf(brick.cell), brick);
  upload(texture);

  /**
   * Copies a terrain rule or a `vary` option. In the copy, each field that refers to the old texture through its
   * property `name` refers to the new texture and voxel size instead.
   */
  const moved = <Fields extends object>(fields: Fields, name: "texture" | "from"): Fields => {
    const move = (field: Record<string, unknown>): unknown =>
      field?.[name] === old ? { ...field, [name]: texture, voxelSize } : field;
    return Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, move(field)])) as Fields;
  };
  // Update all layers in one batch, or the terrain would briefly use both textures and need another shader.
  const atOnce = (change: () => void): void => {
    for (const { noise } of terrain?.layers ?? []) noise.onChange = undefined;
    change();
    terrain?.stack.setLayers(terrain.stack.layers);
  };
  const steps = [disposeOnRelease([old, texture])];
  atOnce(() => {
    for (const target of targets) {
      if (target.rule) steps.push(assignment(target, "rule", moved(target.rule, "texture")));
      steps.push(assignment(target, "vary", moved(target.vary, "from")));
    }
  });
  const [{ undo, redo, release }, { width, height }] = [combineSteps(steps), old.getSize()];
  return { undo: () => atOnce(undo), redo: () => atOnce(redo), release, bytes: 4 * width * height };
}
