import type { GaborImage } from "../asset/image.js";
import type { ImageFormat } from "./sniff.js";

export type Bytes = Uint8Array<ArrayBuffer>;

/** What an image's samples are. Colour is converted to sRGB, and data keeps its numbers. Heights may have any range. */
export type Content = "color" | "data" | "heights";

/** Gives upright pixels. */
export type Decoder = (bytes: Bytes, format: ImageFormat, content: Content) => Promise<GaborImage>;

/** A file that can be read in parts, so that a large ZIP is never held whole. */
export interface SeekableFile {
  size: number;
  /** Gives fewer bytes where the file ends. */
  read(start: number, length: number): Promise<Bytes>;
}

/** What stands in for the browser elsewhere. The package's entry for Node fills it, so no bundle holds Node code. */
export const platform: {
  loadDecoder?: () => Promise<Decoder>;
  /** Opens a path or a `file:` URL. */
  openFile?: (path: string) => Promise<SeekableFile>;
  /** The paths of all images in a folder, or nothing if the path is no folder. */
  listFolder?: (path: string) => Promise<string[] | undefined>;
  /** A path made absolute. */
  resolve?: (path: string) => string;
} = {};
