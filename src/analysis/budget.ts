// Divides an asset file's byte budget among its noise, its shapes (a coded tile of the photo) and its labels (name and
// credit).
import type { FitContext } from "./bands/fit.js";
import type { ResolvedAnalyzeOptions } from "./options.js";

/** The default size limit of a file with shapes (a coded tile of the photo), in bytes. */
export const WITH_SHAPES = { photo: 40_000, material: 80_000 };
/**
 * File sizes in bytes for `maxBytes: "auto"`: the allowed range, and (`first`) the file size that is assumed when
 * choosing the coded tile's width and height. The minimum has a margin, so that a file takes at least 10,000 bytes even
 * if the encoder undershoots.
 */
const AUTO = { least: 10_400, most: 200_000, first: { photo: 25_000, material: 50_000 } };
/**
 * Size limits in bytes of a noise-only file, for the sparse method and for the others. To leave room for a name and a
 * credit, the sparse limits are 300 bytes under 8 and 10 KB, and the other limits are 60 bytes under 2 and 4 KB.
 */
const SPARSE = { photo: 7700, material: 9700 };
const COMPACT = { photo: 1940, material: 3940 };
/** The bytes reserved for a name and a credit, which may be added after the fit. */
export const LABEL_BYTES = 300;
/**
 * In a file with shapes (a coded tile), the noise may take this fraction of the bytes, but the noise's bands always get
 * at least `MIN_BAND_BYTES`.
 */
const NOISE_SHARE = 0.25;
const MIN_BAND_BYTES = 500;

export interface Budget {
  /** The size limit of the whole file in bytes, excluding its name and credit. */
  file: number;
  /** The size limit in bytes of a file that has only noise. */
  noise: number;
  /** Whether the caller set `maxBytes` to a number, which makes `file` a hard limit that no other option overrides. */
  isStrict: boolean;
  /**
   * Set for `maxBytes: "auto"`, where the fit picks a size up to `file`: the minimum size of a file with a coded tile,
   * and the file size that is assumed when choosing the tile's width and height. Both are in bytes.
   */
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

/**
 * Returns the byte budgets of the bands, given that the file takes `bare` bytes without bands or shapes (the coded
 * tile).
 */
export function bytesForBands(
  { file, noise, isStrict, auto }: Budget,
  bare: number,
  hasShapes: boolean,
): Pick<FitContext, "room" | "limit"> {
  const besideShapes = hasShapes ? Math.max(MIN_BAND_BYTES, NOISE_SHARE * (auto?.first ?? file) - bare) : Infinity;
  return {
    room: Math.min(noise - bare, besideShapes),
    limit: isStrict ? Math.min(file - bare, besideShapes) : Infinity,
  };
}

export function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}

/** Returns the number of bytes that a name and a credit add to a file. */
export function labelBytesOf(name?: string, credit?: string): number {
  return byteLength(JSON.stringify({ name, credit })) + 8;
}
