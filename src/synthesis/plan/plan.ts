import { unmutedBands } from "../../asset/bands.js";
import { LUMA } from "../../asset/image.js";
import { byName, FACTOR_PLANES, factorOf, OUTPUT_NAMES } from "../../asset/maps.js";
import type { GaborAsset, Output, Outputs, WavesBand } from "../../asset/types.js";
import { bisect, sum } from "../../math/numbers.js";
import { FILTER_VARIANCE } from "../noise-tuning.js";
import { depthFrequenciesFor } from "./depth-frequencies.js";
import { type Envelope, envelopeFor } from "./envelope.js";
import { gatherGrids, type Grid, type Placed } from "./grids.js";
import { type Allocated, allocateImpulses, isRing } from "./impulse-budget.js";
import { planShared } from "./kinds/shared-table.js";
import { writeWaves } from "./kinds/waves.js";
import { DEFAULT_SLOPE, deviationsOf, lobesOf, slopeOf, TILE_FILTER_VARIANCE, writeDeviationRow } from "./moments.js";
import { drawnAs, type PlanRequest } from "./request.js";
import { type Mixing, mixingOf, reliefChannelOf } from "./slots.js";
import { type SpectrumEnds, spectrumEndsOf } from "./spectrum-ends.js";
import { FIRST_GRID_ROW, texelAt } from "./table.js";
import type { Tile, TileRequest } from "./tile.js";
import { linearWeights, type Transfer, writeTransfer } from "./transfer.js";
import { writeGrid } from "./write-grid.js";

/** An asset's noise, ready to evaluate: the table and constants that the CPU evaluator and the shaders both read. */
export interface Plan extends PlanRequest {
  table: Float32Array;
  gridCount: number;
  waveCount: number;
  /** The table row with the headers of rings and wavelet octaves. The next two fields count those headers. */
  sharedRow: number;
  ringCount: number;
  octaveCount: number;
  /**
   * The channel mixing matrix, applied to rings and wavelet octaves. Other bands have it baked into their amplitudes.
   */
  mixing: Mixing;
  envelope: Envelope;
  transfer: Transfer;
  outputs: Required<Outputs> & { brightness: Output };
  means: Record<keyof Outputs, number>;
  hasRoughness: boolean;
  ends: SpectrumEnds;
  /**
   * How much each noise channel contributes to the height, counting only the linear part of the transfer curves.
   * Normals are computed from these weights.
   */
  relief: number[];
  /** The input of `makeTile`, set only with `mode: "cached"`. `tile` holds the noise tile once it has been built. */
  tileRequest?: TileRequest;
  tile?: Tile;
  /**
   * The pixel footprint, in pixels of the photo, beyond which filtering flattens the noise tile's slopes so much that
   * the shader does not fetch them.
   */
  flatFrom?: number;
}

/** A relief counts as flat once filtering has reduced its slope to this fraction. */
const FLAT = 0.05;

/**
 * Builds the table and constants from which an asset's noise is drawn. The noise tile of `mode: "cached"` takes far
 * longer, and is built separately by `makeTile`.
 */
export function buildPlan(asset: GaborAsset, request: PlanRequest): Plan {
  const { tileSize, volume } = request;
  const bands = asset.channels.flatMap((owner, channel) =>
    unmutedBands(asset, owner).map((band) => ({ band, channel })),
  );
  const noisy = bands.filter(({ band }) => drawnAs(band, request) === "gabor");
  const steady = bands.filter((placed): placed is Placed<WavesBand> => drawnAs(placed.band, request) === "waves");
  const lattices = tileSize ? [] : gatherGrids(noisy, request);
  const allocate = (rings: Grid[]): Allocated[] => allocateImpulses([...lattices, ...rings], request.impulses);
  const { rows, allocated, ...counts } = request.isotropic
    ? planShared(bands, request, allocate)
    : { rows: [], allocated: allocate([]), ringCount: 0, octaveCount: 0 };
  const grids = allocated.filter((grid) => !isRing(grid));

  const depthFrequencies = volume === "solid" ? depthFrequenciesFor(grids) : undefined;
  const sharedRow = FIRST_GRID_ROW + grids.length * (depthFrequencies ? 2 : 1);
  const table = new Float32Array(texelAt(0, sharedRow) + rows.length);
  table.set(rows, texelAt(0, sharedRow));
  const [mixing, envelope, lobes] = [mixingOf(asset), envelopeFor(request.error), lobesOf(bands)];
  const context = {
    table,
    mixing,
    reliefChannel: reliefChannelOf(asset),
    envelope,
    upright: Boolean(volume),
    thinned: request.levels && !volume,
    gridCount: grids.length,
  };
  grids.forEach((grid, index) =>
    writeGrid(grid, index, { ...context, depthFrequency: depthFrequencies?.get(grid.stream) }),
  );
  const waveCount = writeWaves(steady, table, mixing);
  writeDeviationRow(lobes, mixing, tileSize ? TILE_FILTER_VARIANCE : FILTER_VARIANCE, table);

  const transfer = writeTransfer(asset, table);
  const outputs = outputsOf(asset, transfer, (output) => slopeOf(lobes, mixing, linearWeights(output, transfer)));
  const relief = linearWeights(outputs.height, transfer);
  const layout = { ...counts, gridCount: grids.length, waveCount, sharedRow };
  const means = byName(OUTPUT_NAMES, (name) => outputs[name].mean);
  const look = { outputs, means, relief, hasRoughness: Boolean(asset.outputs.roughness) };
  const plan: Plan = { ...request, ...layout, ...look, table, mixing, envelope, transfer, ends: spectrumEndsOf(asset) };
  if (!tileSize) return plan;
  const ranges = { deviation: Math.max(...deviationsOf(lobes, mixing)), slope: slopeOf(lobes, mixing, relief) };
  const slopeLeft = (footprint: number): number =>
    slopeOf(lobes, mixing, relief, TILE_FILTER_VARIANCE * footprint ** 2);
  const flatFrom = 2 ** bisect((octaves) => slopeLeft(2 ** octaves) - FLAT * ranges.slope, 0, 12, 10);
  return { ...plan, flatFrom, tileRequest: { bands: noisy, size: tileSize, mixing, relief, ...ranges } };
}

function outputsOf({ outputs }: GaborAsset, transfer: Transfer, slope: (output: Output) => number): Plan["outputs"] {
  const colors = [outputs.red, outputs.green, outputs.blue].map(transfer.rebase);
  const luma = (read: (output: Output) => number): number => sum(colors.map((color, i) => LUMA[i] * read(color)));
  const brightness = {
    mean: luma((color) => color.mean),
    weights: [0, 1, 2, 3].map((c) => luma((color) => color.weights[c])),
  };
  const rise = DEFAULT_SLOPE / Math.max(slope(brightness), 1e-6);
  return {
    red: colors[0],
    green: colors[1],
    blue: colors[2],
    brightness,
    height: outputs.height
      ? transfer.rebase(outputs.height)
      : { mean: 0, weights: brightness.weights.map((w) => w * rise) },
    ...byName(FACTOR_PLANES, (name) =>
      outputs[name] ? transfer.rebase(outputs[name]) : { mean: factorOf(name).absent, weights: [0, 0, 0, 0] },
    ),
  };
}
