// The tables by which a pixel finds the few layers that may cover it, however many lie elsewhere: see shaders/reach.glsl.
// A set of layers is a number with a bit for each. The tables may name too many layers, but never too few.
import { clamp } from "../../math/numbers.js";
import type { ParameterData } from "../gpu/parameters/data.js";
import { FEW_LAYERS, HEIGHT_BINS, MAX_MAPS, SLOPE_BINS } from "../gpu/parameters/declarations.js";
import { FIRST_MAP_SOURCE, type Ramp } from "../gpu/parameters/sources.js";
import { FAR } from "./rule.js";

/** Where a layer that is switched on may cover anything. */
export interface Reach {
  /** Bounds on its heights and on its slopes. It has none if it shows only where it is painted. */
  heights?: number[];
  slopes: number[];
  /** How much higher and lower its patches reach on a wall. */
  spread: number;
  /** The channels that must not be zero, and the one that paints it. */
  splats: Ramp[];
  paint?: Ramp;
  hasWeight: boolean;
}

/** There is none for a layer that is switched off. */
type Reaches = (Reach | undefined)[];
type Scale = Record<"start" | "gain" | "binsPerOctave", number>;

/** In bins: a shader's floats may land so far from these doubles. */
const SLACK = 0.05;
/** How many times as wide the last bin of heights may be as the first. A shore has narrow layers, and a mountain wide ones. */
const WIDENINGS = [0.01, 4, 32, 256, 2048];

const isBound = (end: number): boolean => Math.abs(end) < FAR / 4;

function binOf(value: number, { start, gain, binsPerOctave }: Scale): number {
  return 1 + binsPerOctave * Math.log2(Math.max(1e-9, 1 + (value - start) * gain));
}

/** The scale that spreads the ends of some ranges over the most bins. Its first bin ends right below the lowest end. */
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

/** For each layer's range, the first and the last bin that the range touches. */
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
  // The shader widens all ranges by one spread, times the steepness. A layer with a greater spread has the rest added here.
  const spreads = reaches.flatMap((reach) => (reach?.heights?.some(isBound) ? reach.spread : [])).sort((a, b) => a - b);
  const onWalls = spreads[spreads.length >> 1] ?? 0;
  const widen = ({ heights, spread }: Reach): number[] | undefined =>
    heights?.map((end, i) => end + (i ? 1 : -1) * Math.max(0, spread - onWalls));
  const widened = reaches.map((reach) => reach && { ...reach, heights: widen(reach) });
  tables.write("patchSpread", { onWalls });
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
  // The vertex colour is the source before the first map.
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
