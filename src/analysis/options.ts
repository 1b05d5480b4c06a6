import * as v from "valibot";
import { between, whole } from "../asset/fields.js";
import { LIMITS } from "../asset/limits.js";
import { LAYOUTS } from "../asset/structure/layout.js";
import type { FitMethod, Layout } from "../asset/types.js";

export type ColorSpace = "independent" | "pca" | "rgb";

/** A rectangle in pixels, from the top left corner. */
export interface Crop {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** How a photo is fitted. All but `onProgress` are plain data. */
export interface AnalyzeOptions {
  /**
   * Whether the photo's shapes are kept beside its noise. `"auto"` keeps them where they would be missed. That is the
   * default, unless `method`, `kappa` or `maxGaussians` is given.
   */
  structure?: "auto" | boolean;
  /**
   * How copies of the shapes are laid: anywhere, shifted along their rows, or as the photo has them. The default,
   * `"auto"`, takes the freest that breaks no line and no stone. Naming one asks for shapes.
   */
  layout?: "auto" | Layout;
  /** The most that the file may take. By default 40,000 with shapes, or 80,000 for a material. */
  maxBytes?: number;
  /** The noise model. Default `"sparse"`. */
  method?: FitMethod;
  /** The colour axes that become channels. Default `"independent"`, or `"pca"` where the method's paper uses that. */
  colorSpace?: ColorSpace;
  /** Sparse fit: from 1 (no Gaussians) towards 0 (the closest fit that `maxGaussians` allows). */
  kappa?: number;
  /** Sparse fit: a cap over all channels. Default: as many as keep the file under 8 KB, or 10 KB for a material. */
  maxGaussians?: number;
  /** Sparse fit: count errors relative to the spectrum, which keeps fine detail. Default true. */
  weighted?: boolean;
  /** Reproduce the photo's distribution of colours. Default true. */
  histogram?: boolean;
  /** Take out gradients of light across the whole photo. Default true. */
  removeLighting?: boolean;
  /** Turn sharp peaks of the spectrum into steady waves, for a weave. Default true. */
  waves?: boolean;
  /** The part of the photo to fit; for a material, in pixels of its albedo. */
  crop?: Crop;
  /** Whether green points up (`"opengl"`) or down (`"directx"`) in a normal map. Default `"auto"`. */
  normalConvention?: "auto" | "opengl" | "directx";
  /** What the alpha of the colour is: `"transparency"` leaves pixels out of the fit, and is the default. */
  alpha?: "transparency" | "ignore" | "height";
  /** Stored in the asset. */
  name?: string;
  /** Called with rising fractions; the last is 1. */
  onProgress?: (fraction: number) => void;
}

/** What `analyze` does where its options are silent. */
export const ANALYZE_DEFAULTS = Object.freeze({
  layout: "auto",
  method: "sparse",
  kappa: 1 / 1024,
  weighted: true,
  histogram: true,
  removeLighting: true,
  waves: true,
  normalConvention: "auto",
} satisfies AnalyzeOptions);

export type ResolvedAnalyzeOptions = AnalyzeOptions &
  Required<Pick<AnalyzeOptions, keyof typeof ANALYZE_DEFAULTS | "structure">>;

/** Little more than the colour transform and the curves of a photo. */
export const LEAST_BYTES = 2000;

type Rule = [schema: v.GenericSchema, expected: string];

const oneOf = (...words: string[]): Rule => [v.picklist(words), `one of "${words.join('", "')}"`];
const flag: Rule = [v.boolean(), "true or false"];
const [offset, side] = [whole(0, 2 ** 31), whole(LIMITS.minImageSide, 2 ** 31)];

const RULES: Record<keyof AnalyzeOptions, Rule> = {
  structure: [v.union([v.literal("auto"), v.boolean()]), '"auto", true or false'],
  layout: oneOf("auto", ...LAYOUTS),
  maxBytes: [whole(LEAST_BYTES, LIMITS.assetBytes), `a whole number from ${LEAST_BYTES} to ${LIMITS.assetBytes}`],
  method: oneOf("sparse", "ellipses", "rings", "wavelet"),
  colorSpace: oneOf("independent", "pca", "rgb"),
  kappa: [v.pipe(between(0, 1), v.gtValue(0)), "a number above 0 and at most 1"],
  maxGaussians: [whole(1, LIMITS.gaussians), `a whole number from 1 to ${LIMITS.gaussians}`],
  weighted: flag,
  histogram: flag,
  removeLighting: flag,
  waves: flag,
  crop: [
    v.object({ x: offset, y: offset, width: side, height: side }),
    `{ x, y, width, height } in whole pixels, at least ${LIMITS.minImageSide} wide and high`,
  ],
  normalConvention: oneOf("auto", "opengl", "directx"),
  alpha: oneOf("transparency", "ignore", "height"),
  name: [v.pipe(v.string(), v.maxLength(4096)), "text of at most 4096 characters"],
  onProgress: [v.function(), "a function"],
};

export const ANALYZE_NAMES = /* @__PURE__ */ Object.keys(RULES);

/** Checks the options and fills in the defaults. The result has only options of `analyze`, always in one order. */
export function resolveAnalyzeOptions(options: AnalyzeOptions = {}): ResolvedAnalyzeOptions {
  if (typeof options !== "object" || options === null) throw new Error("The options of a fit must be an object");
  // Whoever tunes the noise wants to see it.
  const isTuned = (options.method ?? options.kappa ?? options.maxGaussians) !== undefined;
  const isLaid = (options.layout ?? "auto") !== "auto";
  if (isLaid && options.structure === false)
    throw new Error("The option layout is for shapes, which structure: false leaves out");
  const resolved: Record<string, unknown> = { structure: isTuned ? false : "auto", ...ANALYZE_DEFAULTS };
  for (const [name, [schema, expected]] of Object.entries(RULES)) {
    const value = options[name as keyof AnalyzeOptions];
    if (value === undefined) continue;
    const result = v.safeParse(schema, value);
    const shown = typeof value === "object" || typeof value === "string" ? JSON.stringify(value) : String(value);
    if (!result.success) throw new Error(`The option ${name} must be ${expected}, not ${shown.slice(0, 80)}`);
    resolved[name] = result.output;
  }
  if (isLaid) resolved.structure = true;
  return resolved as unknown as ResolvedAnalyzeOptions;
}
