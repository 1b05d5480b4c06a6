// Reads TIFF files with geotiff, and works around two places where geotiff assumes little-endian byte order.
import { fromArrayBuffer, type GeoTIFFImage, getDecoder, type Pool } from "geotiff";

type DecoderParameters = Parameters<typeof getDecoder>[1];

/** The code of TIFF's floating-point predictor. It stores byte planes whose order does not depend on endianness. */
const FLOAT_PREDICTOR = 3;

export async function openTiff(bytes: Uint8Array): Promise<GeoTIFFImage> {
  const file = await fromArrayBuffer(new Uint8Array(bytes).buffer);
  // Parse the tags eagerly: geotiff would read long strip tables lazily, and in the wrong byte order.
  file.parser.eager = true;
  return file.getImage();
}

/**
 * Reads the first `channels` samples of each pixel, interleaved. geotiff undoes predictors as if every file were
 * little-endian, so a big-endian file's blocks are byte-swapped between decompression and the predictor.
 */
export async function readTiffSamples(image: GeoTIFFImage, channels: number): Promise<ArrayLike<number>> {
  const isBigEndian = !image.littleEndian;
  const sampleBytes = image.getBitsPerSample() / 8;
  const bindParameters = (compression: number, parameters: DecoderParameters): unknown => ({
    async decode(packed: ArrayBuffer): Promise<ArrayBufferLike> {
      const decoder = await getDecoder(compression, parameters);
      const block = await decoder.decodeBlock(packed);
      if (isBigEndian && parameters.predictor !== FLOAT_PREDICTOR) swapBytes(new Uint8Array(block), sampleBytes);
      decoder.decodeBlock = () => block;
      return decoder.decode(packed);
    },
  });
  image.littleEndian = true;
  const samples = Array.from({ length: channels }, (_, sample) => sample);
  const pool = { bindParameters } as unknown as Pool;
  return (await image.readRasters({ interleave: true, samples, pool })) as unknown as ArrayLike<number>;
}

function swapBytes(bytes: Uint8Array, sampleBytes: number): void {
  for (let start = 0; start < bytes.length; start += sampleBytes)
    for (let low = start, high = start + sampleBytes - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
}
