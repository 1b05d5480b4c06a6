import type { GeoTIFFImage } from "geotiff";
import type { GaborImage } from "../../../asset/image.js";
import { unsupported } from "../../errors.js";
import type { Bytes, Content } from "../../platform.js";
import { turnUpright } from "../orientation.js";
import { type FloatImage, fromFloats } from "./floats.js";
import { isSrgbProfile } from "./profile.js";
import { openTiff, readTiffSamples } from "./tiff-samples.js";

const TAGS = {
  compression: 259,
  model: 262,
  fillOrder: 266,
  orientation: 274,
  predictor: 317,
  extraSample: 338,
  profile: 34675,
};
const [WHITE_IS_ZERO, BLACK_IS_ZERO, RGB] = [0, 1, 2];
const [UNSIGNED, FLOAT] = [1, 3];
const PREMULTIPLIED = 1;
const INTEGER_PREDICTOR = 2;
/** The supported TIFF compression codes: none, LZW, Deflate (which has two codes) and PackBits. */
const COMPRESSIONS = [1, 5, 8, 32946, 32773];

/**
 * An unsupported TIFF feature, for error messages: the feature's name, and whether the command line can read such a
 * file with the sharp library.
 */
type Feature = [name: string, isReadInNode?: boolean];
const OTHER_COMPRESSIONS: Record<number, Feature> = {
  3: ["fax compression", true],
  4: ["fax compression", true],
  7: ["JPEG compression", true],
  34712: ["JPEG 2000 compression"],
  34887: ["LERC compression"],
  34925: ["LZMA compression"],
  50000: ["Zstandard compression"],
  50001: ["WebP compression", true],
};
const OTHER_MODELS: Record<number, Feature> = {
  3: ["a palette", true],
  5: ["CMYK", true],
  6: ["YCbCr", true],
  8: ["Lab colours", true],
};

/**
 * Decodes a grey or RGB TIFF with float, 8-bit or 16-bit samples. In Node this decoder is needed only for floats, since
 * the sharp library reads the other TIFFs.
 */
export async function decodeTiff(bytes: Bytes, content: Content): Promise<GaborImage> {
  const image = await openTiff(bytes);
  const [feature, isReadInNode] = (await unreadableFeature(image, content)) ?? [];
  if (feature)
    throw unsupported("TIFF", feature, `${isReadInNode ? "convert it with gabor import, or " : ""}save it as PNG`);

  const model = await numberIn(image, TAGS.model, BLACK_IS_ZERO);
  const channels = Math.min(image.getSamplesPerPixel(), model === RGB ? 4 : 2);
  const samples = await readTiffSamples(image, channels);
  const layout = {
    width: image.getWidth(),
    height: image.getHeight(),
    channels,
    isPremultiplied: (await numberIn(image, TAGS.extraSample, 0)) === PREMULTIPLIED,
  };
  const pixels =
    image.getSampleFormat() === FLOAT
      ? fromFloats({ ...layout, read: (at) => samples[at] }, content)
      : fromIntegers(samples, layout, image.getBitsPerSample(), model === WHITE_IS_ZERO);
  return turnUpright(pixels, await numberIn(image, TAGS.orientation, 1));
}

async function numberIn(image: GeoTIFFImage, tag: number, usual: number): Promise<number> {
  const value = (await image.getFileDirectory().loadValue(tag)) as ArrayLike<number> | number | undefined;
  return typeof value === "number" ? value : (value?.[0] ?? usual);
}

/** Describes a TIFF compression code for an error message. Returns undefined if every platform supports the code. */
export function rareCompression(compression: number): Feature | undefined {
  if (COMPRESSIONS.includes(compression)) return undefined;
  return OTHER_COMPRESSIONS[compression] ?? [`compression ${compression}`];
}

async function unreadableFeature(image: GeoTIFFImage, content: Content): Promise<Feature | undefined> {
  const compression = rareCompression(await numberIn(image, TAGS.compression, 1));
  if (compression) return compression;
  const [format, bits] = [image.getSampleFormat(), image.getBitsPerSample()];
  const model = await numberIn(image, TAGS.model, BLACK_IS_ZERO);
  if (model > RGB) return OTHER_MODELS[model] ?? [`colour model ${model}`];
  if ((await numberIn(image, TAGS.fillOrder, 1)) !== 1) return ["reversed bits", format === UNSIGNED];
  if (format === FLOAT && model === WHITE_IS_ZERO) return ["floats with white at zero"];
  if (bits === 64 && (await numberIn(image, TAGS.predictor, 1)) === INTEGER_PREDICTOR)
    return ["the integer predictor on 64 bits"];
  if (format === FLOAT) return [16, 32, 64].includes(bits) ? undefined : [`${bits}-bit floats`];
  if (format !== UNSIGNED) return ["signed or complex samples"];
  if (bits !== 8 && bits !== 16) return [`${bits}-bit integers`, bits < 8];
  const profile = content === "color" && (await image.getFileDirectory().loadValue(TAGS.profile));
  return profile && !isSrgbProfile(Uint8Array.from(profile as number[])) ? ["a colour profile", true] : undefined;
}

function fromIntegers(
  samples: ArrayLike<number>,
  { width, height, channels, isPremultiplied }: Omit<FloatImage, "read">,
  bits: number,
  isInverted: boolean,
): GaborImage {
  const data = new (bits === 16 ? Uint16Array : Uint8Array)(4 * width * height);
  const full = 2 ** bits - 1;
  for (let to = 0, from = 0; to < data.length; to += 4, from += channels) {
    const alpha = channels % 2 === 0 ? samples[from + channels - 1] : full;
    const gain = isPremultiplied && alpha > 0 ? full / alpha : 1;
    for (let c = 0; c < 3; c++) {
      const level = Math.min(full, gain * samples[from + (channels > 2 ? c : 0)]);
      data[to + c] = isInverted ? full - level : level;
    }
    data[to + 3] = alpha;
  }
  return { width, height, data };
}
