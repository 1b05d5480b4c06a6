import type { GaborImage } from "../asset/image.js";
import type { ImageFormat } from "./sniff.js";

export type Bytes = Uint8Array<ArrayBuffer>;

/** What an image's samples are. Colour is converted to sRGB, and data keeps its numbers. Heights may have any range. */
export type Content = "color" | "data" | "heights";

/** Gives upright pixels. */
export type Decoder = (bytes: Bytes, format: ImageFormat, content: Content) => Promise<GaborImage>;

/** What stands in for the browser elsewhere. The package's entry for Node fills it, so no bundle holds Node code. */
export const platform: {
  loadDecoder?: () => Promise<Decoder>;
  /** Reads a path or a `file:` URL. */
  readFile?: (path: string) => Promise<Bytes>;
  /** The paths of all images in a folder, or nothing if the path is no folder. */
  listFolder?: (path: string) => Promise<string[] | undefined>;
  /** A path made absolute. */
  resolve?: (path: string) => string;
} = {};
