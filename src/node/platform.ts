import { platform } from "../import/platform.js";
import { readLimited } from "./files.js";

/** Lets `loadGaborAsync` read paths and decode images in Node. sharp is loaded with the first image. */
export function useNode(): void {
  platform.readFile = readLimited;
  platform.loadDecoder = async () => (await import("./decode.js")).decodeInNode;
}
