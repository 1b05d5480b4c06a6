// Tests lowering the resolution of a `sharedPaint` map, the sparse voxel map in which a terrain's layers are painted.
// Doing so merges bricks (blocks of 8³ voxels) that hold different layers.
import { coarsenedShared } from "../../src/inspector/paint/resample-bricks.js";
import { brickOf, paintsOf } from "../../src/inspector/paint/shared-bricks.js";

/**
 * Lowers the resolution of a row of voxel bricks along x. Each entry of `rows` describes one brick, and maps layer ids
 * to a paint value that fills the brick.
 */
function coarsen(rows) {
  const bricks = rows.map((paints, x) => {
    const samples = new Map(
      Object.entries(paints).map(([id, paint]) => [Number(id), new Float32Array(729).fill(paint)]),
    );
    return brickOf(samples, [...samples.keys()], [x, 0, 0]);
  });
  return coarsenedShared(bricks).map(paintsOf);
}

test("each layer keeps its place, whichever channel it had", () => {
  const [paints] = coarsen([{ 7: 1 }, { 2: -1, 31: 0.5 }]);
  expect([7, 2, 31].map((id) => [paints.get(id)[1], paints.get(id)[7]])).toEqual([
    [1, 0],
    [0, -1],
    [0, expect.toBeNear(0.5, 0.01)],
  ]);
});

test("of five layers the weakest goes, and fades out across the next brick", () => {
  const [first, second] = coarsen([{ 1: 0.5, 2: 0.5 }, { 3: 0.4, 4: 0.4, 5: 0.2 }, { 5: 0.2 }, { 5: 0.2 }]);
  expect([...first.keys()].sort()).toEqual([1, 2, 3, 4]);
  expect([...second.get(5).slice(0, 9)]).toEqual([...Array(9).keys()].map((x) => expect.toBeNear(0.025 * x, 0.01)));
});
