// Finds the chunks of an EXR file and decompresses them. Only the codecs of the hdrify library are used, because
// hdrify's EXR reader supports neither tiles nor most channel layouts.
import { decompressB44 } from "hdrify/dist/exr/decompressB44.js";
import { decompressDwa } from "hdrify/dist/exr/decompressDwa.js";
import { decompressPiz } from "hdrify/dist/exr/decompressPiz.js";
import { decompressRleBlock } from "hdrify/dist/exr/decompressRle.js";
import { decompressZip } from "hdrify/dist/exr/decompressZip.js";
import { unsupported } from "../../errors.js";
import { type ExrChannel, type ExrHeader, pixelBytes } from "../exr-header.js";
import { viewOf } from "../header.js";
import { decompressPxr24 } from "./exr-pxr24.js";

/** A tile or a run of scanlines. Each row of `samples` holds all of one channel, then all of the next. */
export interface ExrChunk {
  left: number;
  top: number;
  width: number;
  height: number;
  samples: DataView;
}

type Codec = (packed: Uint8Array, width: number, channels: ExrChannel[], size: number, height: number) => Uint8Array;

const decompressRle: Codec = (packed, width, channels, _size, height) =>
  decompressRleBlock(packed, width * height * pixelBytes(channels));

/** EXR compression methods, indexed by their code: none, RLE, ZIPS, ZIP, PIZ, PXR24, B44, B44A, DWAA and DWAB. */
const COMPRESSIONS: [scanlinesInChunk: number, Codec][] = [
  [1, (packed) => packed],
  [1, decompressRle],
  [1, decompressZip],
  [16, decompressZip],
  [32, decompressPiz],
  [16, decompressPxr24],
  [32, decompressB44],
  [32, decompressB44],
  [32, decompressDwa],
  [256, decompressDwa],
];
const HTJ2K = [10, 11];
export const EXR_ADVICE = "save it as RGB or grey, with ZIP compression";

/** Yields the decompressed chunks of an EXR file's full-size image, skipping any mipmaps. */
export function* chunksOf(bytes: Uint8Array, header: ExrHeader): Generator<ExrChunk> {
  const { channels, compression, tileSize } = header;
  if (!COMPRESSIONS[compression])
    throw unsupported("EXR", `compression ${HTJ2K.includes(compression) ? "HTJ2K" : compression}`, EXR_ADVICE);
  const [scanlines, decompress] = COMPRESSIONS[compression];
  if (decompress === decompressPiz && new Set(channels.map(({ pixelType }) => pixelType)).size > 1)
    throw unsupported("EXR", "PIZ compression on channels of different depths", EXR_ADVICE);
  const [chunkWidth, chunkHeight] = tileSize ?? [header.width, scanlines];
  if (chunkWidth < 1 || chunkHeight < 1) throw new Error("its tiles have no size");
  const view = viewOf(bytes);
  // The offset table lists the chunks from the top left, whatever their order in the file.
  let entry = header.tableStart;
  for (let top = 0; top < header.height; top += chunkHeight)
    for (let left = 0; left < header.width; left += chunkWidth, entry += 8) {
      const place = tileSize ? [left / chunkWidth, top / chunkHeight, 0, 0] : [header.top + top];
      const label = header.hasParts ? [0, ...place] : place;
      const offset = Number(view.getBigUint64(entry, true));
      if (label.some((value, index) => view.getInt32(offset + 4 * index, true) !== value))
        throw new Error("a chunk is not where the table says");
      const start = offset + 4 * label.length + 4;
      const size = view.getUint32(start - 4, true);
      if (start + size > bytes.length) throw new Error("a chunk is cut off");

      const [width, height] = [Math.min(chunkWidth, header.width - left), Math.min(chunkHeight, header.height - top)];
      const plainSize = width * height * pixelBytes(channels);
      const packed = new Uint8Array(bytes.subarray(start, start + size));
      // A chunk that compression would not have made smaller is stored as it is.
      const plain = size === plainSize ? packed : decompress(packed, width, channels, size, height);
      if (plain.length !== plainSize) throw new Error("a chunk has the wrong size");
      yield { left, top, width, height, samples: viewOf(plain) };
    }
}
