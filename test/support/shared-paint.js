// Runs in the page: fills a terrain's `sharedPaint` voxel map from code, without the Inspector's brush.
import { NAME, upload } from "../../src/inspector/paint/maps.js";
import { brickOf } from "../../src/inspector/paint/shared-bricks.js";
import { createVoxelTexture, REST, VoxelMap } from "../../src/inspector/paint/voxel-map.js";
import { keyOf } from "../../src/synthesis/value/voxels.js";

/**
 * Each entry of `bricks` is `[cell, paints]`, and describes a block of 8³ voxels at the grid position `cell`. `paints`
 * maps a layer's index to a function that gives the paint at a sample's x, y and z. A brick without a cell is the
 * default for all cells that have no brick.
 */
export function paintBricks(terrain, voxelSize, bricks) {
  const texture = createVoxelTexture(NAME, terrain.getScene());
  const map = new VoxelMap(texture);
  for (const [cell, paints] of bricks) {
    const samples = Object.entries(paints).map(([id, paintAt]) => [
      Number(id),
      Float32Array.from({ length: 729 }, (_, at) => paintAt(at % 9, Math.floor(at / 81), Math.floor(at / 9) % 9)),
    ]);
    map.write(cell ? keyOf(cell) : REST, brickOf(new Map(samples), Object.keys(paints).map(Number), cell));
  }
  upload(texture);
  terrain.layers.forEach((layer, id) => (layer.rule = { ...layer.rule, sharedPaint: { texture, voxelSize, id } }));
}

export const paintEverywhere = (terrain, voxelSize, paints) => paintBricks(terrain, voxelSize, [[undefined, paints]]);
