// How the bytes of a file are shared out.
import type { Fit } from "./fits/fit.js";

/** The most that a file with shapes takes by default. */
const WITH_SHAPES = { photo: 40_000, material: 80_000 };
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
}

export function budgetFor(fit: Fit, isMaterial: boolean, maxBytes: number | undefined, labelBytes: number): Budget {
  const kind = isMaterial ? "material" : "photo";
  const file = (maxBytes ?? WITH_SHAPES[kind]) - Math.max(LABEL_BYTES, labelBytes);
  return { file, noise: Math.min(file, fit.bytes[kind]) };
}

/** The room for bands beside shapes, in a file that has `bare` bytes without either. */
export function roomBesideShapes({ file, noise }: Budget, bare: number): number {
  return Math.min(noise - bare, Math.max(LEAST_BAND_BYTES, NOISE_SHARE * file - bare));
}

export function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}

/** What a name and a credit add to a file. */
export function labelBytesOf(name?: string, credit?: string): number {
  return byteLength(JSON.stringify({ name, credit })) + 8;
}
