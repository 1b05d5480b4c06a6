import type { GaborImage } from "../../asset/image.js";
import { type Bytes, type Content, platform } from "../platform.js";
import { canReadCanvas } from "./canvas.js";
import { checkHeader } from "./header.js";
import type { RareFile } from "./rare/decode-rare.js";
import type { DecodeMessage } from "./rare/decode-worker.js";

/** The pixels of a file that `decodeImage` cannot read in this browser, and else its bytes as they are. */
export async function decodeAhead(bytes: Bytes, content: Content): Promise<Bytes | GaborImage> {
  const format = checkHeader(bytes, content === "color");
  if (platform.loadDecoder || typeof createImageBitmap !== "function") return bytes;
  if (format !== "EXR" && format !== "TIFF" && (format !== "JPEG" || canReadCanvas())) return bytes;
  const file = { bytes, format, content };
  const answer = await askWorker(file).catch(() => undefined);
  if (!answer) return (await import("./rare/decode-rare.js")).decodeRare(file);
  if ("error" in answer) throw new Error(answer.error);
  return answer.image;
}

/** Rejects where the platform or a Content Security Policy refuses workers. */
async function askWorker(file: RareFile): Promise<DecodeMessage> {
  const { default: script } = await import("./rare/decode-worker.js?worker");
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  let worker: Worker | undefined;
  try {
    return await new Promise((resolve, reject) => {
      worker = new Worker(url, { name: "babylon-gabor" });
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = (event) => {
        event.preventDefault();
        reject(new Error(event.message));
      };
      const bytes = new Uint8Array(file.bytes);
      worker.postMessage({ ...file, bytes }, [bytes.buffer]);
    });
  } finally {
    worker?.terminate();
    URL.revokeObjectURL(url);
  }
}
