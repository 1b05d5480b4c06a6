// Writes the shader parameters that only a noise layer has. The values come from the layer's precomputed `Plan`.
import { EXTRA_PLANES } from "../../../asset/maps.js";
import { ANCHOR } from "../../../synthesis/plan/strides.js";
import { clockOf, HEADER_ROW, texelAt } from "../../../synthesis/plan/table.js";
import type { NoiseLayer } from "../../properties.js";
import type { PlacedNoise } from "../placed.js";
import type { LayerRecords } from "./data.js";
import { LISTED_GRIDS } from "./declarations.js";

export function writeNoise(
  records: LayerRecords,
  { settings }: NoiseLayer,
  { plan, row, tileSlice }: PlacedNoise,
  isAlone: boolean,
): void {
  const { outputs, transfer, envelope, tile, sharedRow } = plan;
  const [grids, waves, rings, octaves] = [plan.gridCount, plan.waveCount, plan.ringCount, plan.octaveCount];
  records.write("counts", { firstRow: row, grids, waves, sharedRow, rings, octaves });
  records.write("kernels", { ...envelope, clock: clockOf(settings.time), decay: Math.LOG2E * envelope.falloff });
  for (let grid = 0; isAlone && grid < Math.min(grids, LISTED_GRIDS); grid++) {
    const [cells, rest] = [0, 1].map((part) => [
      ...plan.table.subarray(texelAt(2 * grid + part, HEADER_ROW)).subarray(0, 4),
    ]);
    records.write("gridHeader", { cells, rest }, grid);
  }
  records.write("cache", {
    slice: tileSlice,
    tilesPerPixel: 1 / (plan.tileSize || 1),
    cellsPerAnchor: (2 * ANCHOR) / (plan.tileSize || 1),
    flatFrom: plan.flatFrom ?? 1,
    variogram: tile?.variogram ?? [],
    valueRange: 255 * (tile?.valueStep ?? 0),
    slopeRange: 255 * (tile?.slopeStep ?? 0),
  });
  records.write("transfer", { ...transfer, isNonlinear: transfer.isNonlinear.map(Number) });
  records.write("weights", {
    red: outputs.red.weights,
    green: outputs.green.weights,
    blue: outputs.blue.weights,
    roughness: outputs.roughness.weights,
    occlusion: outputs.occlusion.weights,
    relief: plan.relief,
  });
  EXTRA_PLANES.forEach((plane, index) => records.write("extraWeights", { channels: outputs[plane].weights }, index));
  records.write("mixing", { matrix: plan.mixing.flat() });
}
