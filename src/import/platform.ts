import type { GaborImage } from "../asset/image.js";
import type { ImageFormat } from "./sniff.js";

export type Bytes = Uint8Array<ArrayBuffer>;

/**
 * The meaning of an image's samples. "color" is converted to sRGB, "data" keeps its values, and "heights" may have any
 * range.
 */
export type Content = "color" | "data" | "heights";

/** A function that decodes an image file to pixels, with the EXIF orientation applied. */
export type Decoder = (bytes: Bytes, format: ImageFormat, content: Content) => Promise<GaborImage>;

/** A file that can be read in parts, so that a large ZIP is never held whole. */
export interface SeekableFile {
  size: number;
  /** Reads `length` bytes from offset `start`, or fewer if the file ends first. */
  read(start: number, length: number): Promise<Bytes>;
}

/**
 * Hooks that replace browser features on other platforms. The package's Node entry point sets the hooks, so that
 * browser bundles contain no Node code.
 */
export const platform: {
  loadDecoder?: () => Promise<Decoder>;
  /** Opens a path or a `file:` URL. */
  openFile?: (path: string) => Promise<SeekableFile>;
  /** Lists the paths of all images in a folder. Resolves to undefined if the path is not a folder. */
  listFolder?: (path: string) => Promise<string[] | undefined>;
  /** Makes a path absolute. */
  resolve?: (path: string) => string;
} = {};
