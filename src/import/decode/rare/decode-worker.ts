// The script of a Web Worker that decodes one file; bundling.mjs turns it and all it imports into one string.
import type { GaborImage } from "../../../asset/image.js";
import { messageOf } from "../../errors.js";
import { decodeRare, type RareFile } from "./decode-rare.js";

export type DecodeMessage = { image: GaborImage } | { error: string };

self.onmessage = async ({ data }: MessageEvent<RareFile>) => {
  try {
    const image = await decodeRare(data);
    self.postMessage({ image } satisfies DecodeMessage, { transfer: [image.data.buffer as ArrayBuffer] });
  } catch (error) {
    self.postMessage({ error: messageOf(error) } satisfies DecodeMessage);
  }
};
