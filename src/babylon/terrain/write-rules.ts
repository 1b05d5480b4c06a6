// Turns the terrain layers' rules into the defines and parameters that shaders/rules.glsl reads.
import type { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.pure.js";
import { TAU, wrap } from "../../math/numbers.js";
import { meanScale, PLANE_AXES } from "../../synthesis/placement.js";
import { showsShapes } from "../../synthesis/plan/request.js";
import type { Rules } from "../gpu/drawing.js";
import type { LayerRecords, ParameterData } from "../gpu/parameters/data.js";
import { MAX_LAYERS, RULE_NOISE } from "../gpu/parameters/declarations.js";
import { type Ramp, rampFor, type Surroundings, writeNoisePlace } from "../gpu/parameters/sources.js";
import { BORDERS, COARSE_SHARE, oddsOf, patchNoiseOf } from "./borders.js";
import type { RuledNoise } from "./layer.js";
import type { TerrainBlend, TerrainQuality } from "./options.js";
import { blendsOf, FAR, finiteRule, type RuleMap, type TerrainRule } from "./rule.js";
import { type Reach, writeReach } from "./write-reach.js";

/** An editor's temporary view settings for a terrain. They are not saved. */
export interface Preview {
  /** If set, only this layer is drawn. */
  solo?: RuledNoise;
  /** For each layer, a plain colour to draw it in. */
  colors?: readonly (readonly number[])[];
}

/** A layer's rule, resolved against the other layers, the blend mode and the editor's preview. */
interface Resolved {
  rule: TerrainRule;
  isShown: boolean;
  isBase: boolean;
  hasWeight: boolean;
  /**
   * Two numbers: the size of the noise patches that break up the layer's border (0 for none), and the fraction of that
   * noise's variance that is low-frequency.
   */
  patches: number[];
}

/** The number of noise patches per photo width along a border that cannot be blended by the layers' height maps. */
const FALLBACK_PATCHES = 32;
/** A ramp that is 1 everywhere. */
const ALWAYS: Ramp = { source: 0, component: 0, start: -FAR, gain: 1 };

/**
 * The terrain material's properties that the rules depend on. `metallic` and `emissiveColor` may change at any time.
 */
export interface RuledMaterial extends Pick<PBRMaterial, "metallic" | "emissiveColor"> {
  blend: TerrainBlend;
  quality: TerrainQuality;
  preview: Preview;
}

/**
 * Returns a layer's metalness factor, or undefined to use the material's. A terrain's `metallic` defaults to 0, which
 * would hide an asset's metalness map, so a layer with such a map then gets 1.
 */
export function metallicOf({ traits, asset }: RuledNoise, material: RuledMaterial): number | undefined {
  return traits.metallic ?? (asset.outputs.metalness ? material.metallic || 1 : undefined);
}

export function rulesOf(layers: readonly RuledNoise[], material: RuledMaterial): Rules {
  const {
    blend,
    preview: { solo, colors },
  } = material;
  const isEnabled = (layer: RuledNoise): boolean =>
    layers.some(({ original }) => original === solo) ? layer.original === solo : layer.traits.enabled;
  const base = Math.max(0, layers.findIndex(isEnabled));
  const isLow = material.quality === "low";
  // Low quality does not blend by height maps, so small noise patches shape the borders instead. All layers use one
  // patch size, so that the shader reads the patch noise only once.
  const finest = Math.min(...layers.map(({ settings }) => meanScale(settings.scale))) / FALLBACK_PATCHES;
  const twins = layers.map((layer, index) =>
    layers.slice(0, index).filter((other) => hasCorrelatedRelief(layer, other, blend)),
  );
  const resolve = (layer: RuledNoise, index: number): Resolved => {
    const [{ rule }, enabled] = [layer.traits, isEnabled(layer)];
    const { splat, vertexColor } = rule;
    const [isBase, hasWeight] = [index === base, blend === "weights" && enabled && Boolean(splat ?? vertexColor)];
    if (isBase)
      return { rule: hasWeight ? { splat, vertexColor } : {}, isShown: true, isBase, hasWeight, patches: [0, 0] };
    const fallbackSize = isLow ? finest : fallbackPatchSize(layer, twins[index]);
    const patches = rule.patchSize ? [rule.patchSize, COARSE_SHARE] : [fallbackSize, 0];
    return { rule, isShown: enabled, isBase, hasWeight, patches };
  };
  // Derive the defines from all rules, including the rules of hidden layers, so that hiding a layer does not recompile
  // the shader.
  const rules = layers.map(({ traits }) => traits.rule);
  const uses = (name: keyof TerrainRule): boolean => rules.some((rule) => rule[name]);
  const wander = Math.min(
    ...rules.map(
      ({ splat, paint, patchSize }) => ([splat, paint].some((map) => map && !map.voxelSize) && patchSize) || Infinity,
    ),
  );
  return {
    maps: rules.flatMap(({ splat, paint, sharedPaint, patchSize }) => [
      ...[splat, paint].flatMap((map) =>
        map ? { ...map, wanders: Boolean(patchSize), paints: map === paint ? [map.channel ?? "r"] : [] } : [],
      ),
      ...(sharedPaint ? [{ ...sharedPaint, hasPalettes: true }] : []),
    ]),
    defines: {
      GABOR_LOW: isLow,
      GABOR_FINISH: layers.some(({ traits }) => traits.roughness !== 1),
      GABOR_METAL: Boolean(colors) || layers.some((layer) => metallicOf(layer, material) !== undefined),
      GABOR_PATCHES: uses("patchSize") || twins.flat().length > 0 || (isLow && layers.length > 1),
      GABOR_WANDER: wander < Infinity,
      GABOR_SPLAT_WEIGHTS: blend === "weights",
      GABOR_PAINT: rules.some(({ paint, cover = 1 }) => paint ?? cover < 1),
      GABOR_SOFT: layers.some(({ traits }) => traits.softness > 0 || traits.opacity < 1),
      GABOR_BY_COLOR: uses("vertexColor"),
      GABOR_BY_CURVATURE: uses("curvature"),
      GABOR_BY_ASPECT: uses("aspect"),
      GABOR_BY_NOISE: uses("noise"),
    },
    write(data, around, watch) {
      watch.add(material, "metallic");
      watch.add(material, "emissiveColor");
      watch.addContents(material.emissiveColor);
      watch.addContents(rules);
      const all = layers.map(resolve);
      const patchSize = wander < Infinity ? wander : 0;
      const firstTakesRest = Number(!all[base].hasWeight);
      const patchLayer = Math.max(
        0,
        rules.findIndex((rule) => rule.patchSize === patchSize),
      );
      data.material.write("splats", { patchSize, patchLayer, firstTakesRest });
      data.material.write("glow", { fill: Number(material.emissiveColor.equalsFloats(0, 0, 0)) });
      const opacities = layers.map(({ traits }, index) => (index > base ? traits.opacity : 1));
      const reaches = layers.map((layer, index) => {
        data.layers[index].write("ruleEdge", {
          softness: layer.traits.softness,
          transparency: 1 - opacities[index],
          hasHoles: index > base && Boolean(layer.asset.outputs.opacity),
        });
        const metallic = metallicOf(layer, material);
        data.layers[index].write("finish", {
          roughness: layer.traits.roughness,
          metallic: metallic ?? 0,
          hasMetallic: Number(metallic !== undefined),
          hasMetalnessMap: Number(Boolean(layer.asset.outputs.metalness)),
          falseColor: colors?.[index] ?? [],
          showsFalseColor: Number(Boolean(colors)),
        });
        writePatchOrigins(data.layers[index], rules[index].patchSize || all[index].patches[0], index, around);
        return all[index].isShown ? writeRule(data.layers[index], index, all[index], around) : undefined;
      });
      writeReach(data, reaches);
      if (uses("sharedPaint")) writePalette(data, rules, all);
    },
  };
}

/**
 * Writes the table from `sharedPaint` ids to layers. The id of a disabled or removed layer maps to −1, and is ignored.
 */
function writePalette({ tables, layers }: ParameterData, rules: TerrainRule[], all: Resolved[]): void {
  for (let entry = 0; entry <= MAX_LAYERS; entry++) {
    const layer = rules.findLastIndex(({ sharedPaint }, index) => all[index].isShown && sharedPaint?.id === entry - 1);
    const edge = layers[layer]?.read("ruleEdge");
    tables.write(
      "paletteEntry",
      { layer, isOverlay: Number(layer >= 0 && (edge.transparency > 0 || edge.hasHoles)) },
      entry,
    );
  }
}

/**
 * Whether two layers' height maps may be correlated: both layers draw the same tile of shapes, or both draw noise under
 * the "weights" blend. Two noises with the same seed and scale are alike whatever their assets, but under the "stack"
 * blend they do not count, and their borders are left to coincide.
 */
function hasCorrelatedRelief(layer: RuledNoise, other: RuledNoise, blend: TerrainBlend): boolean {
  const [own, others] = [layer, other].map(
    ({ asset, settings }) => showsShapes(asset, settings) && asset.structure!.data,
  );
  return own === others && (Boolean(own) || blend === "weights");
}

/**
 * Returns the patch size for a layer's border if height blending would fail, or else 0. Height blending shows a layer
 * where its height map is the highest. That comparison fails if a lower layer has a correlated height map with the same
 * seed and transform.
 */
function fallbackPatchSize({ settings }: RuledNoise, twins: readonly RuledNoise[]): number {
  const placeOf = ({ seed, scale, rotation, offset }: typeof settings): string => `${[seed, scale, rotation, offset]}`;
  const isCovered = twins.some((twin) => placeOf(twin.settings) === placeOf(settings));
  return isCovered ? meanScale(settings.scale) / FALLBACK_PATCHES : 0;
}

/**
 * Writes the scale and texture offsets of a layer's patch noise. The offsets are reduced modulo 1 in double precision,
 * so the shader stays precise far from the origin.
 */
function writePatchOrigins(records: LayerRecords, size: number, index: number, { origin }: Surroundings): void {
  if (size === 0) return;
  const { PATCHES_PER_MAP, COARSE_COSINE: cos, COARSE_SINE: sin } = BORDERS;
  records.write("patchSize", { mapsPerUnit: 1 / (PATCHES_PER_MAP * size) });
  PLANE_AXES.forEach((axes, side) => {
    const [x, z] = axes.map((axis) => origin[axis] / (PATCHES_PER_MAP * size));
    records.write(
      "patchOrigin",
      { maps: [x, z, cos * x + sin * z, cos * z - sin * x].map((along) => (along + patchNoiseOf(index).shift) % 1) },
      side,
    );
  });
}

/** Returns linear ramps of the given widths that cross 0.5 at `ends`. A negative width gives a falling ramp. */
function rampsAround(ends: number[], widths: number[]): Record<"starts" | "gains", number[]> {
  return { starts: ends.map((end, i) => end - widths[i] / 2), gains: widths.map((width) => 1 / width) };
}

function writeRule(
  records: LayerRecords,
  index: number,
  { rule, isBase, hasWeight, patches }: Resolved,
  around: Surroundings,
): Reach {
  const { height = [-FAR, FAR], slope = [0, Math.PI], curvature = [-FAR, FAR], aspect, noise } = finiteRule(rule);
  const { splat, vertexColor, paint, cover = 1 } = rule;
  const blends = blendsOf(rule);
  const widths = [Math.max(1e-4, blends.height), Math.max(1e-4, blends.slope)];
  // A slope range that ends at 0 or 90° is made open-ended, so that level ground and sheer cliffs are fully inside it.
  const ends = [
    height[0] - around.baseHeight,
    slope[0] > 0 ? slope[0] : -FAR,
    height[1] - around.baseHeight,
    slope[1] < Math.PI / 2 ? slope[1] : FAR,
  ];
  records.write("ruleRanges", rampsAround(ends, [...widths, -widths[0], -widths[1]]));
  const { component, sign } = patchNoiseOf(index);
  const gain = patches[0] && 1 - BORDERS.RELIEF_SHARE;
  records.write("rulePatches", {
    pick: [0, 1, 2, 3].map((part) => (part === component ? sign : 0)),
    amounts: [1 - patches[1], patches[1]].map((share) => Math.sqrt(gain * share)),
    paces: patches[1] ? [patches[0] / widths[0], BORDERS.SLOPE_PER_PATCH / widths[1]] : [0, 0],
  });

  const range: [number, number] = [0, 1];
  const rampOf = (map?: RuleMap): Ramp => (map ? rampFor({ ...map, from: map.texture, range }, around) : ALWAYS);
  const maps = {
    splat: rampOf(splat),
    vertexColor: vertexColor ? rampFor({ from: "vertexColor", channel: vertexColor, range }, around) : ALWAYS,
  };
  records.write("ruleMaps", maps);
  records.write("rulePaint", { ...rampOf(paint), cover, isPainted: Number(Boolean(paint)) });

  const bend = Math.max(1e-7, blends.curvature);
  records.write("ruleCurvature", rampsAround(curvature, [bend, -bend]));
  if (aspect) {
    const reach = (aspect[1] - aspect[0] >= TAU ? 2 * TAU : wrap(aspect[1] - aspect[0], TAU)) / 2;
    const direction = [Math.cos(aspect[0] + reach), Math.sin(aspect[0] + reach)];
    records.write("ruleAspect", { direction, reach, gain: 1 / Math.max(1e-4, blends.aspect) });
  }
  if (noise) {
    writeNoisePlace(records, RULE_NOISE, noise, around);
    const softSquared = Math.max(0.01, blends.noise) ** 2;
    records.write("ruleNoise", {
      odds: oddsOf(noise.cover ?? 0.5),
      softSquared,
      sharpness: Math.sqrt(1 - softSquared),
    });
  }
  records.write("ruleBorder", {
    patchSize: patches[0],
    coarseShare: patches[1],
    hasWeight: Number(hasWeight),
    isBase: Number(isBase),
  });

  // Widen the layer's bounds, because the patch noise widens and displaces the layer's border: see `gaborCover`.
  const spread = patches[1] && BORDERS.BORDER_PATCHES / 2 + BORDERS.WANDER_LIMIT * BORDERS.WANDER_PATCHES;
  const slopeSpread = spread * BORDERS.SLOPE_PER_PATCH;
  return {
    heights: cover > 0 ? [ends[0] - widths[0] / 2, ends[2] + widths[0] / 2] : undefined,
    slopes: [(ends[1] - widths[1] / 2) / (1 + slopeSpread), (ends[3] + widths[1] / 2) / (1 - slopeSpread)],
    spread: spread * patches[0],
    splats: isBase ? [] : Object.values(maps),
    paint: paint && rampOf(paint),
    hasWeight,
  };
}
