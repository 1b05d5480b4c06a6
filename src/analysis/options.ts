import * as v from "valibot";
import { between, whole } from "../asset/fields.js";
import type { GaborImage } from "../asset/image.js";
import { LIMITS } from "../asset/limits.js";
import { LAYOUTS } from "../asset/structure/layout.js";
import type { FitMethod, Layout } from "../asset/types.js";
import { faultOfCorners } from "./prepare/corners.js";
import type { HeightConvention, NormalConvention } from "./prepare/relief-conventions.js";
import type { Crop } from "./prepare/source.js";

export type ColorSpace = "independent" | "pca" | "rgb";

/** Options for fitting a photo. All except `onProgress` are plain data. */
export interface AnalyzeOptions {
  /**
   * Whether to store the photo's shapes (a coded tile) as well as its noise. `"auto"` stores the shapes if noise alone
   * would not look like the photo. The default is `"auto"`, or `false` if `method`, `kappa` or `maxGaussians` is set.
   */
  structure?: "auto" | boolean;
  /**
   * How copies of the shapes (the coded tile) are placed: anywhere (`"free"`), shifted along their rows (`"rows"`), or
   * as in the photo (`"repeat"`). The default, `"auto"`, picks the most random layout that cuts no lines or stones. Any
   * other value turns shapes on.
   */
  layout?: "auto" | Layout;
  /**
   * The maximum file size in bytes. The default is 40,000 with shapes (a coded tile), or 80,000 for a material.
   * `"auto"` picks the smallest size from 10,000 to 200,000 at which the asset looks like its photo.
   */
  maxBytes?: number | "auto";
  /** The noise model to fit. Default `"sparse"`. */
  method?: FitMethod;
  /**
   * The colour axes that become channels. Default `"independent"`, or `"pca"` for the methods `"ellipses"` and
   * `"wavelet"`, whose papers use PCA.
   */
  colorSpace?: ColorSpace;
  /** The sparse fit's sparsity: from 1 (no Gaussians) towards 0 (the closest fit that `maxGaussians` allows). */
  kappa?: number;
  /**
   * The sparse fit's maximum number of Gaussians over all channels. Default: as many as keep the file under 8 KB, or 10
   * KB for a material.
   */
  maxGaussians?: number;
  /** Whether the sparse fit measures errors relative to the spectrum, which preserves fine detail. Default true. */
  weighted?: boolean;
  /** Reproduce the photo's distribution of colours. Default true. */
  histogram?: boolean;
  /** Remove lighting gradients that span the whole photo. Default true. */
  removeLighting?: boolean;
  /** Turn sharp spectral peaks, such as those of woven fabric, into cosine waves. Default true. */
  waves?: boolean;
  /** The part of the photo to fit; for a material, in pixels of its albedo. */
  crop?: Crop;
  /**
   * Whether to leave cast shadows, objects and dark edges out of the fit. The default, `"auto"`, leaves out the obvious
   * cases, unless there is a `mask`. `true` also leaves out doubtful cases. `false` uses the photo as it is, without
   * correcting its slant either.
   */
  clean?: "auto" | boolean;
  /** An image that is white where the photo should be used. It is stretched to the photo's size. */
  mask?: GaborImage;
  /**
   * The corners of a rectangle on the surface, clockwise from its top left, in pixels of the photo: eight numbers, or
   * four pairs. The rectangle is rectified, and the asset's `size` is the size of the rectified rectangle. Without
   * corners, a clear slant is detected and corrected.
   */
  corners?: readonly number[] | readonly (readonly [x: number, y: number])[];
  /**
   * Whether white is high (`"height"`) or low (`"depth"`) in a height map. The default, `"auto"`, infers this from the
   * normal map.
   */
  heightConvention?: HeightConvention;
  /** Whether green points up (`"opengl"`) or down (`"directx"`) in a normal map. Default `"auto"`. */
  normalConvention?: NormalConvention;
  /**
   * How to read the colour image's alpha. The default, `"transparency"`, leaves transparent pixels out of the fit.
   * `"ignore"` fits all pixels. `"height"` and `"opacity"` use the alpha as that map.
   */
  alpha?: "transparency" | "ignore" | "height" | "opacity";
  /** A name to store in the asset. */
  name?: string;
  /** Called with the fit's progress, which rises from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

/** How an option is written as text: on the command line, and in the query of an import. */
export type FitControl =
  /**
   * A boolean flag. `off` is the help text of the flag's `--no-` form. An option that is on by default has only that
   * form.
   */
  | { kind: "switch"; off: string }
  | { kind: "choice"; words: readonly string[] }
  /** Comma-separated numbers, named by `parts`. With `areFields`, the value is an object with those keys. */
  | { kind: "numbers"; parts: readonly string[]; areFields?: boolean }
  | { kind: "number" | "text" | "file" | "code" };

/** Describes one fit option for validation, the loaders, the command line and the bundler plugin. */
export interface FitOptionSpec<Value = unknown> {
  schema: v.GenericSchema;
  /** A description of the valid values, for error messages. */
  expected: string;
  default?: Value;
  control: FitControl;
  /** The option's description in `--help`. */
  help?: string;
  /** Whether the option applies only to importing one photo or material, and not to converting a whole model. */
  isForImports?: boolean;
}

/**
 * The smallest allowed `maxBytes`. A file of this size holds little more than a photo's colour transform and curves.
 */
export const MIN_BYTES = 2000;

type Kind = Pick<FitOptionSpec, "schema" | "expected" | "control">;

const oneOf = (...words: string[]): Kind => ({
  schema: v.picklist(words),
  expected: `one of "${words.join('", "')}"`,
  control: { kind: "choice", words },
});
const onOrOff = (off: string): Kind => ({
  schema: v.boolean(),
  expected: "true or false",
  control: { kind: "switch", off },
});
const autoOnOrOff = (off: string): Kind => ({
  ...onOrOff(off),
  schema: v.union([v.literal("auto"), v.boolean()]),
  expected: '"auto", true or false',
});
const [offset, side, place] = [whole(0, 2 ** 31), whole(LIMITS.minImageSide, 2 ** 31), between(-1e6, 1e6)];

export const FIT_OPTIONS: { [Name in keyof AnalyzeOptions]-?: FitOptionSpec<AnalyzeOptions[Name]> } = {
  structure: {
    ...autoOnOrOff("fit noise alone"),
    help: "keep the photo's shapes (default: if noise alone would not look like the photo)",
  },
  layout: {
    ...oneOf("auto", ...LAYOUTS),
    default: "auto",
    help: "how copies of the shapes are placed (default: the most random layout that cuts no lines or stones)",
  },
  maxBytes: {
    schema: v.union([v.literal("auto"), whole(MIN_BYTES, LIMITS.assetBytes)]),
    expected: `a whole number from ${MIN_BYTES} to ${LIMITS.assetBytes}, or "auto"`,
    control: { kind: "number" },
    help: "the maximum file size in bytes, or auto for the smallest that looks like the photo (default: 40000, or 80000 for a material)",
  },
  method: { ...oneOf("sparse", "ellipses", "rings", "wavelet"), default: "sparse", help: "the noise model" },
  colorSpace: { ...oneOf("independent", "pca", "rgb"), help: "the colour axes that become noise channels" },
  kappa: {
    schema: v.pipe(between(0, 1), v.gtValue(0)),
    expected: "a number above 0 and at most 1",
    default: 1 / 1024,
    control: { kind: "number" },
    help: "the sparsity of the fit, from 1 (smallest file) towards 0 (closest fit), such as 1/256",
  },
  maxGaussians: {
    schema: whole(1, LIMITS.gaussians),
    expected: `a whole number from 1 to ${LIMITS.gaussians}`,
    control: { kind: "number" },
    help: "the maximum number of Gaussians over all channels (default: as many as fit in 8 KB)",
  },
  weighted: { ...onOrOff("fit by plain least squares, as in Gabor Noise by Example"), default: true },
  histogram: { ...onOrOff("do not match the photo's distribution of colours"), default: true },
  removeLighting: { ...onOrOff("keep lighting gradients that span the photo"), default: true },
  waves: { ...onOrOff("fit sharp spectral peaks as noise instead of cosine waves"), default: true },
  crop: {
    schema: v.object({ x: offset, y: offset, width: side, height: side }),
    expected: `{ x, y, width, height } in whole pixels, at least ${LIMITS.minImageSide} wide and high`,
    control: { kind: "numbers", parts: ["x", "y", "width", "height"], areFields: true },
    help: "the part of the photo to fit, in pixels",
  },
  clean: {
    ...autoOnOrOff("take the photo as it is, with its shadows, objects and slant"),
    default: "auto",
    help: "also leave out doubtful shadows and objects (default: only obvious ones)",
    isForImports: true,
  },
  mask: {
    // The loaders also accept a file or a URL as the mask, and decode it before the fit checks its pixels.
    schema: v.custom((value) => Boolean(value) && (typeof value === "object" || typeof value === "string")),
    expected: "an image",
    control: { kind: "file" },
    help: "an image that is white where the photo is to be used",
    isForImports: true,
  },
  corners: {
    schema: v.pipe(
      v.union([v.pipe(v.array(place), v.length(8)), v.pipe(v.array(v.strictTuple([place, place])), v.length(4))]),
      v.transform((corners) => corners.flat()),
    ),
    expected: "x and y of four corners, clockwise from the top left",
    control: { kind: "numbers", parts: [..."xyxyxyxy"] },
    help: "the corners of a rectangle to rectify, clockwise from its top left, in pixels (default: detect a clear slant)",
    isForImports: true,
  },
  normalConvention: {
    ...oneOf("auto", "opengl", "directx"),
    default: "auto",
    help: "whether the normal map's green points up (opengl) or down (directx)",
    isForImports: true,
  },
  heightConvention: {
    ...oneOf("auto", "height", "depth"),
    default: "auto",
    help: "whether white is high or low in the height map (default: inferred from the normal map)",
    isForImports: true,
  },
  alpha: {
    ...oneOf("transparency", "ignore", "height", "opacity"),
    help: "how to read the colour image's alpha",
    isForImports: true,
  },
  name: {
    schema: v.pipe(v.string(), v.maxLength(4096)),
    expected: "text of at most 4096 characters",
    control: { kind: "text" },
    help: "a name to store in the asset (default: the file's name)",
    isForImports: true,
  },
  onProgress: { schema: v.function(), expected: "a function", control: { kind: "code" } },
};

export const FIT_SPECS = /* @__PURE__ */ Object.entries(FIT_OPTIONS) as [keyof AnalyzeOptions, FitOptionSpec][];

/**
 * These options tune the noise. Setting any of them turns the shapes (the coded tile) off, unless `structure` is given.
 */
const TUNING = ["maxGaussians", "kappa", "method"] as const;

type WithDefault =
  | "layout"
  | "method"
  | "kappa"
  | "weighted"
  | "histogram"
  | "removeLighting"
  | "waves"
  | "clean"
  | "structure"
  | "normalConvention"
  | "heightConvention";

export interface ResolvedAnalyzeOptions
  extends Omit<AnalyzeOptions, WithDefault>, Required<Pick<AnalyzeOptions, WithDefault>> {
  corners?: readonly number[];
  /**
   * The noise-tuning option that implicitly turned the shapes (the coded tile) off. Set only if `structure` was not
   * given.
   */
  shapesOffBy?: (typeof TUNING)[number];
}

/**
 * Validates the options and fills in the defaults. The result holds only options of `analyze`, always in the same
 * order, and resolving it again changes nothing.
 */
export function resolveAnalyzeOptions(
  given: { [Name in keyof AnalyzeOptions]?: unknown } = {},
): ResolvedAnalyzeOptions {
  if (typeof given !== "object" || given === null) throw new Error("The options of a fit must be an object");
  const entries = FIT_SPECS.flatMap(([name, spec]) => {
    const value = given[name] === undefined ? spec.default : checked(name, spec, given[name]);
    return value === undefined ? [] : [[name, value]];
  });
  const { structure, ...options } = Object.fromEntries(entries) as ResolvedAnalyzeOptions;
  const isLaid = options.layout !== "auto";
  if (isLaid && structure === false)
    throw new Error(
      "The option layout is for shapes, which structure: false leaves out: remove one of the two options",
    );
  if (options.corners && options.crop)
    throw new Error("The options corners and crop both choose a part of the photo: give one");
  const fault = options.corners && faultOfCorners(options.corners);
  if (fault) throw new Error(`The option corners is invalid, because ${fault}`);
  if (isLaid) return { structure: true, ...options };
  const shapesOffBy =
    structure === undefined
      ? TUNING.find((name) => given[name] !== undefined)
      : (given as ResolvedAnalyzeOptions).shapesOffBy;
  return { structure: structure ?? (shapesOffBy ? false : "auto"), ...options, ...(shapesOffBy && { shapesOffBy }) };
}

function checked(name: string, { schema, expected }: FitOptionSpec, value: unknown): unknown {
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  const shown = typeof value === "object" || typeof value === "string" ? JSON.stringify(value) : String(value);
  throw new Error(`The option ${name} must be ${expected}, not ${shown.slice(0, 80)}`);
}
