// Writes the lookup tables with which a pixel finds the few terrain layers that may appear at its position: see
// shaders/reach.glsl. A set of layers is a bit mask. The tables are conservative: they may list too many layers, but
// never too few.
import { clamp } from "../../math/numbers.js";
import type { ParameterData } from "../gpu/parameters/data.js";
import { FEW_LAYERS, HEIGHT_BINS, MAX_MAPS, SLOPE_BINS } from "../gpu/parameters/declarations.js";
import { FIRST_MAP_SOURCE, type Ramp } from "../gpu/parameters/sources.js";
import { FAR } from "./rule.js";

/** Conservative bounds on where an enabled layer can appear. */
export interface Reach {
  /** The layer's height range and slope range. `heights` is undefined if the layer shows only where it is painted. */
  heights?: number[];
  slopes: number[];
  /** How far the noise on the layer's border can extend the layer's height range on a vertical wall. */
  spread: number;
  /** The splat channels that must be non-zero for the layer to show. The `paint` channel overrides the layer's rule. */
  splats: Ramp[];
  paint?: Ramp;
  hasWeight: boolean;
}

/** The bounds of each layer, or undefined for a disabled layer. */
type Reaches = (Reach | undefined)[];
type Scale = Record<"start" | "gain" | "binsPerOctave", number>;

/**
 * A safety margin, in bins, for the difference between the shader's single precision and the CPU's double precision.
 */
const SLACK = 0.05;
/**
 * Candidate ratios between the widths of the last and the first bin. Bins may widen with height, because a shore has
 * narrow layers and a mountain has wide ones.
 */
const WIDENINGS = [0.01, 4, 32, 256, 2048];

const isBound = (end: number): boolean => Math.abs(end) < FAR / 4;

function binOf(value: number, { start, gain, binsPerOctave }: Scale): number {
  return 1 + binsPerOctave * Math.log2(Math.max(1e-9, 1 + (value - start) * gain));
}

/** Returns the logarithmic bin scale that best separates the given range ends. Bin 0 ends just below the lowest end. */
function scaleFor(ends: number[], bins: number): Scale {
  const [lowest, highest] = ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : [0, 0];
  const scales = WIDENINGS.map((widening) => {
    const gain = widening / Math.max(highest - lowest, 1e-3 * (1 + Math.abs(lowest)));
    const binsPerOctave = (bins - 3) / Math.log2(1 + widening);
    return { start: lowest - (2 ** ((2 * SLACK) / binsPerOctave) - 1) / gain, gain, binsPerOctave };
  });
  const sorted = [...new Set(ends)].sort((a, b) => a - b);
  const crowding = (scale: Scale): number =>
    sorted.slice(1).reduce((sum, end, i) => sum + 1 / (1 + binOf(end, scale) - binOf(sorted[i], scale)), 0);
  return scales.sort((a, b) => crowding(a) - crowding(b))[0];
}

/** Chooses a bin scale for the layers' ranges, and returns it with the first and last bin that each range touches. */
function binned(ranges: (number[] | undefined)[], bins: number): { scale: Scale; spans: (number[] | undefined)[] } {
  const scale = scaleFor(
    ranges.flatMap((range) => range?.filter(isBound) ?? []),
    bins,
  );
  const spanOf = (range: number[]): number[] =>
    range.map((end, i) => Math.floor(clamp(binOf(end, scale) + (i ? SLACK : -SLACK), 0, bins - 1)));
  return { scale, spans: ranges.map((range) => range && spanOf(range)) };
}

function setOf(reaches: Reaches, test: (reach: Reach, index: number) => unknown): number {
  return reaches.reduce((bits, reach, index) => (reach && test(reach, index) ? bits | (1 << index) : bits), 0);
}

function writeBins({ tables }: ParameterData, reaches: Reaches): void {
  const heights = binned(
    reaches.map((reach) => reach?.heights),
    HEIGHT_BINS,
  );
  tables.write("heightScale", heights.scale);
  for (let bin = 0; bin < HEIGHT_BINS; bin++) {
    const started = setOf(reaches, (_, index) => heights.spans[index] && heights.spans[index][0] <= bin);
    const unended = setOf(reaches, (_, index) => heights.spans[index] && heights.spans[index][1] >= bin);
    tables.write("heightBin", { started, unended }, bin);
  }
  const slopes = binned(
    reaches.map((reach) => reach?.slopes),
    SLOPE_BINS,
  );
  tables.write("slopeScale", slopes.scale);
  for (let bin = 0; bin < SLOPE_BINS; bin++) {
    const layers = setOf(reaches, (_, index) => slopes.spans[index]![0] <= bin && slopes.spans[index]![1] >= bin);
    tables.write("slopeBin", { layers }, bin);
  }
}

function writeBounds({ tables }: ParameterData, reaches: Reaches): void {
  for (let index = 0; index < FEW_LAYERS; index++) {
    const { heights = [FAR, -FAR], slopes = [0, 0] } = reaches[index] ?? {};
    tables.write("siteBounds", { lows: [heights[0], slopes[0]], highs: [heights[1], slopes[1]] }, index);
  }
}

export function writeReach(data: ParameterData, reaches: Reaches): void {
  const { tables } = data;
  // Border noise lets a layer appear beyond its height range, by up to its `spread`. The shader widens all height
  // ranges by the median `spread` times the ground's steepness. If a layer's `spread` is above the median, add the
  // excess to that layer's range here.
  const spreads = reaches.flatMap((reach) => (reach?.heights?.some(isBound) ? reach.spread : [])).sort((a, b) => a - b);
  const wallSpread = spreads[spreads.length >> 1] ?? 0;
  const widen = ({ heights, spread }: Reach): number[] | undefined =>
    heights?.map((end, i) => end + (i ? 1 : -1) * Math.max(0, spread - wallSpread));
  const widened = reaches.map((reach) => reach && { ...reach, heights: widen(reach) });
  tables.write("patchSpread", { wallSpread });
  (data.layers.length > FEW_LAYERS ? writeBins : writeBounds)(data, widened);

  const byChannel = (
    source: number,
    rampsOf: (reach: Reach) => (Ramp | undefined)[],
  ): Record<"r" | "g" | "b" | "a", number> => {
    const [r, g, b, a] = [0, 1, 2, 3].map((component) =>
      setOf(reaches, (reach) => rampsOf(reach).some((ramp) => ramp?.source === source && ramp.component === component)),
    );
    return { r, g, b, a };
  };
  // Start at −1 for the vertex colour, which comes just before the first map in the shaders' sources.
  for (let map = -1; map < MAX_MAPS; map++) {
    tables.write(
      "splatLayers",
      byChannel(FIRST_MAP_SOURCE + map, ({ splats }) => splats),
      map + 1,
    );
    if (map >= 0)
      tables.write(
        "paintLayers",
        byChannel(FIRST_MAP_SOURCE + map, ({ paint }) => [paint]),
        map,
      );
  }
  tables.write("weighted", { layers: setOf(reaches, ({ hasWeight }) => hasWeight) });
}
