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
  /**
   * The most that the file may take. By default 40,000 with shapes, or 80,000 for a material. `"auto"` takes the fewest,
   * from 10,000 to 200,000, at which the asset passes for its photo.
   */
  maxBytes?: number | "auto";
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
  /**
   * Whether cast shadows, objects and dark edges are left out. The default, `"auto"`, does so where they are plain to see
   * and there is no `mask`. `true` also takes the doubtful ones. `false` takes the photo as it is, and leaves its slant too.
   */
  clean?: "auto" | boolean;
  /** White where the photo is to be used. It is stretched over the photo. */
  mask?: GaborImage;
  /**
   * A rectangle on the surface, clockwise from its top left, in pixels of the photo: eight numbers, or four pairs. It is
   * rectified, and the asset's `size` spans it. Without corners, a clear slant is found and undone.
   */
  corners?: readonly number[] | readonly (readonly [x: number, y: number])[];
  /** Whether white is high (`"height"`) or low (`"depth"`) in a height map. The default, `"auto"`, asks the normal map. */
  heightConvention?: HeightConvention;
  /** Whether green points up (`"opengl"`) or down (`"directx"`) in a normal map. Default `"auto"`. */
  normalConvention?: NormalConvention;
  /** What the alpha of the colour is: `"transparency"` leaves pixels out of the fit, and is the default. `"opacity"` keeps the holes. */
  alpha?: "transparency" | "ignore" | "height" | "opacity";
  /** Stored in the asset. */
  name?: string;
  /** Called with rising fractions; the last is 1. */
  onProgress?: (fraction: number) => void;
}

/** How an option is written as text: on the command line, and in the query of an import. */
export type FitControl =
  /** `off` is the help of its `--no-` flag. One that is on by default has no other flag. */
  | { kind: "switch"; off: string }
  | { kind: "choice"; words: readonly string[] }
  /** `parts` name several numbers between commas. With `areFields`, the option is an object of them. */
  | { kind: "numbers"; parts: readonly string[]; areFields?: boolean }
  | { kind: "number" | "text" | "file" | "code" };

/** All that validation, the loaders, the command line and the bundler plugin need to know of an option of the fit. */
export interface FitOptionSpec<Value = unknown> {
  schema: v.GenericSchema;
  /** What the schema allows, for errors. */
  expected: string;
  default?: Value;
  control: FitControl;
  /** For `--help`. */
  help?: string;
  /** It describes one photo or download, and means nothing for all the materials of a model. */
  isForImports?: boolean;
}

/** Little more than the colour transform and the curves of a photo. */
export const LEAST_BYTES = 2000;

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
    help: "keep the photo's shapes (default: where they would be missed)",
  },
  layout: {
    ...oneOf("auto", ...LAYOUTS),
    default: "auto",
    help: "how the shapes are laid (default: the freest that breaks nothing)",
  },
  maxBytes: {
    schema: v.union([v.literal("auto"), whole(LEAST_BYTES, LIMITS.assetBytes)]),
    expected: `a whole number from ${LEAST_BYTES} to ${LIMITS.assetBytes}, or "auto"`,
    control: { kind: "number" },
    help: "the most that the file may take, or auto for the fewest that pass (default: 40000, or 80000 for a material)",
  },
  method: { ...oneOf("sparse", "ellipses", "rings", "wavelet"), default: "sparse", help: "the noise model" },
  colorSpace: { ...oneOf("independent", "pca", "rgb"), help: "the axes that become channels" },
  kappa: {
    schema: v.pipe(between(0, 1), v.gtValue(0)),
    expected: "a number above 0 and at most 1",
    default: 1 / 1024,
    control: { kind: "number" },
    help: "from 1 (smallest file) towards 0 (closest fit), such as 1/256",
  },
  maxGaussians: {
    schema: whole(1, LIMITS.gaussians),
    expected: `a whole number from 1 to ${LIMITS.gaussians}`,
    control: { kind: "number" },
    help: "a cap over all channels (default: what fits in 8 KB)",
  },
  weighted: { ...onOrOff("fit by plain least squares, as the paper does"), default: true },
  histogram: { ...onOrOff("leave out the photo's distribution of colours"), default: true },
  removeLighting: { ...onOrOff("keep gradients of light across the photo"), default: true },
  waves: { ...onOrOff("leave sharp peaks as noise, not steady waves"), default: true },
  crop: {
    schema: v.object({ x: offset, y: offset, width: side, height: side }),
    expected: `{ x, y, width, height } in whole pixels, at least ${LIMITS.minImageSide} wide and high`,
    control: { kind: "numbers", parts: ["x", "y", "width", "height"], areFields: true },
    help: "the part of the photo to fit, in pixels",
  },
  clean: {
    ...autoOnOrOff("take the photo as it is, with its shadows, objects and slant"),
    default: "auto",
    help: "also leave out doubtful shadows and objects (default: those that are plain to see)",
    isForImports: true,
  },
  mask: {
    // The loaders also take a file or its URL, and have decoded that by the time the fit checks the pixels.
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
    help: "a rectangle on the surface, clockwise from its top left, in pixels (default: a clear slant is found)",
    isForImports: true,
  },
  normalConvention: {
    ...oneOf("auto", "opengl", "directx"),
    default: "auto",
    help: "where green points",
    isForImports: true,
  },
  heightConvention: {
    ...oneOf("auto", "height", "depth"),
    default: "auto",
    help: "whether white is high or low in the height map (default: as the normal map says)",
    isForImports: true,
  },
  alpha: {
    ...oneOf("transparency", "ignore", "height", "opacity"),
    help: "what the colour's alpha is",
    isForImports: true,
  },
  name: {
    schema: v.pipe(v.string(), v.maxLength(4096)),
    expected: "text of at most 4096 characters",
    control: { kind: "text" },
    help: "stored in the asset (default: the file's name)",
    isForImports: true,
  },
  onProgress: { schema: v.function(), expected: "a function", control: { kind: "code" } },
};

export const FIT_SPECS = /* @__PURE__ */ Object.entries(FIT_OPTIONS) as [keyof AnalyzeOptions, FitOptionSpec][];

/** These options tune the noise. Setting one turns the shapes off, unless `structure` is given. */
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
  /** The option that switched the shapes off, where `structure` was not given. */
  shapesOffBy?: (typeof TUNING)[number];
}

/**
 * Checks the options and fills in the defaults. The result has only options of `analyze`, always in one order, and
 * resolves to itself.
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
    throw new Error("The option layout is for shapes, which structure: false leaves out");
  if (options.corners && options.crop)
    throw new Error("The options corners and crop both choose a part of the photo: give one");
  const fault = options.corners && faultOfCorners(options.corners);
  if (fault) throw new Error(`The option corners is wrong, since ${fault}`);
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
