// How the bytes of a file are shared out.
import type { FitContext } from "./bands/fit.js";
import type { ResolvedAnalyzeOptions } from "./options.js";

/** The most that a file with shapes takes by default. */
export const WITH_SHAPES = { photo: 40_000, material: 80_000 };
/** For `maxBytes: "auto"`. The least leaves the coder room to fall a little short of its aim, and still take 10,000. */
const AUTO = { least: 10_400, most: 200_000, first: { photo: 25_000, material: 50_000 } };
/** The most for noise alone, by its method. These leave 300 bytes of 8 and 10 KB for labels, and 60 of 2 and 4 KB. */
const SPARSE = { photo: 7700, material: 9700 };
const COMPACT = { photo: 1940, material: 3940 };
/** Kept free for a name and a credit, which may be added after the fit. */
export const LABEL_BYTES = 300;
/** Where `maxBytes` is small, the noise takes at most this share of a file with shapes, but no less than it needs. */
const NOISE_SHARE = 0.25;
const LEAST_BAND_BYTES = 500;

export interface Budget {
  /** For the whole file, less its labels. */
  file: number;
  /** For a file of noise alone. */
  noise: number;
  /** Whether `file` was asked for, and so holds against all other options. */
  isStrict: boolean;
  /** Where the fit chooses the size, up to `file`: the least that it takes with shapes, and the size that its tile is cut for. */
  auto?: { least: number; first: number };
}

export function budgetFor(
  { method, maxBytes }: ResolvedAnalyzeOptions,
  isMaterial: boolean,
  labelBytes: number,
): Budget {
  const kind = isMaterial ? "material" : "photo";
  const isStrict = typeof maxBytes === "number";
  const labels = Math.max(LABEL_BYTES, labelBytes);
  const file = (maxBytes === "auto" ? AUTO.most : (maxBytes ?? WITH_SHAPES[kind])) - labels;
  const auto = maxBytes === "auto" ? { least: AUTO.least, first: AUTO.first[kind] } : undefined;
  return { file, noise: Math.min(file, (method === "sparse" ? SPARSE : COMPACT)[kind]), isStrict, auto };
}

/** The bytes for the bands of a file that has `bare` bytes without bands or shapes. */
export function bytesForBands(
  { file, noise, isStrict, auto }: Budget,
  bare: number,
  hasShapes: boolean,
): Pick<FitContext, "room" | "limit"> {
  const besideShapes = hasShapes ? Math.max(LEAST_BAND_BYTES, NOISE_SHARE * (auto?.first ?? file) - bare) : Infinity;
  return {
    room: Math.min(noise - bare, besideShapes),
    limit: isStrict ? Math.min(file - bare, besideShapes) : Infinity,
  };
}

export function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}

/** What a name and a credit add to a file. */
export function labelBytesOf(name?: string, credit?: string): number {
  return byteLength(JSON.stringify({ name, credit })) + 8;
}
