import type { GaborImage } from "../asset/image.js";
import type { ImageFormat } from "./sniff.js";

export type Bytes = Uint8Array<ArrayBuffer>;

/** Gives upright pixels. A colour map is converted to sRGB; any other keeps its numbers. */
export type Decoder = (bytes: Bytes, format: ImageFormat, isColor: boolean) => Promise<GaborImage>;

/** What stands in for the browser elsewhere. The package's entry for Node fills it, so no bundle holds Node code. */
export const platform: {
  loadDecoder?: () => Promise<Decoder>;
  /** Reads a path or a `file:` URL. */
  readFile?: (path: string) => Promise<Bytes>;
} = {};
