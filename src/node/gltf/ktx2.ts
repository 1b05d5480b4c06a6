// Decodes KTX2 images with Binomial's Basis Universal transcoder, which the build copies into the package.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { GaborImage } from "../../asset/image.js";
import { LIMITS } from "../../asset/limits.js";

interface Ktx2File {
  isValid(): boolean;
  getWidth(): number;
  getHeight(): number;
  startTranscoding(): boolean;
  transcodeImage(into: Uint8Array, ...levelLayerFaceFormatAndChannels: number[]): boolean;
  close(): void;
  delete(): void;
}

interface Transcoder {
  initializeBasis(): void;
  KTX2File: new (bytes: Uint8Array) => Ktx2File;
}

/** The Basis transcoder's format code for uncompressed RGBA. */
const RGBA32 = 13;

let loading: Promise<Transcoder> | undefined;

async function loadTranscoder(): Promise<Transcoder> {
  const create = createRequire(import.meta.url)("../../vendor/basis/transcoder.cjs");
  const wasmBinary = await readFile(new URL("../../vendor/basis/transcoder.wasm", import.meta.url));
  const transcoder: Transcoder = await create({ wasmBinary });
  transcoder.initializeBasis();
  return transcoder;
}

export async function decodeKtx2(bytes: Uint8Array): Promise<GaborImage> {
  const file = new (await (loading ??= loadTranscoder())).KTX2File(bytes);
  try {
    const [width, height] = file.isValid() ? [file.getWidth(), file.getHeight()] : [0, 0];
    if (width * height > LIMITS.imagePixels)
      throw new Error(`Its KTX2 image is too large, at ${width}×${height} pixels.`);
    const data = new Uint8Array(4 * width * height);
    if (data.length === 0 || !file.startTranscoding() || !file.transcodeImage(data, 0, 0, 0, RGBA32, 0, -1, -1))
      throw new Error("Its KTX2 image is damaged, or is neither ETC1S nor UASTC.");
    return { width, height, data };
  } finally {
    file.close();
    file.delete();
  }
}
