import type { GaborImage } from "../../asset/image.js";
import { pool, type Script } from "../../threads/worker-pool.js";
import { type Bytes, type Content, platform } from "../platform.js";
import { canReadCanvas } from "./canvas.js";
import { checkHeader } from "./header.js";

const script: Script = () => import("./rare/decode-worker.js?worker");

/**
 * Decodes an image file that `decodeImage` cannot read in this browser (EXR, TIFF, or JPEG when canvas readback is
 * blocked) and returns its pixels. Returns the bytes of any other file unchanged.
 */
export async function decodeAhead(bytes: Bytes, content: Content): Promise<Bytes | GaborImage> {
  const format = checkHeader(bytes, content === "color");
  if (platform.loadDecoder || typeof createImageBitmap !== "function") return bytes;
  if (format !== "EXR" && format !== "TIFF" && (format !== "JPEG" || canReadCanvas())) return bytes;
  const file = { bytes, format, content };
  return pool.run({
    script,
    name: "decode",
    makeInputs: () => [{ ...file, bytes: new Uint8Array(bytes) }],
    runOnPage: async () => (await import("./rare/decode-rare.js")).decodeRare(file),
  });
}
