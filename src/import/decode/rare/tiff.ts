import { fromArrayBuffer } from "geotiff";
import type { GaborImage } from "../../../asset/image.js";
import { Unsupported } from "../../errors.js";
import type { Bytes, Content } from "../../platform.js";
import { turnUpright } from "../orientation.js";
import { fromFloats } from "./floats.js";
import { isSrgbProfile } from "./profile.js";

/** None, LZW, Deflate by two numbers, and PackBits. */
const COMPRESSIONS = [1, 5, 8, 32946, 32773];
const [BLACK_IS_ZERO, RGB, FLOAT, PREMULTIPLIED, PROFILE_TAG] = [1, 2, 3, 1, 34675];

/** Grey and RGB, in floats or in 8 or 16 bits. In Node, sharp reads all but the floats. */
export async function decodeTiff(bytes: Bytes, content: Content): Promise<GaborImage> {
  const image = await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage();
  const tag = async (id: number): Promise<ArrayLike<number> | number | undefined> =>
    image.getFileDirectory().loadValue(id) as Promise<ArrayLike<number> | number | undefined>;
  const first = async (id: number, usual: number): Promise<number> => {
    const value = await tag(id);
    return typeof value === "number" ? value : (value?.[0] ?? usual);
  };
  const [compression, model, orientation, extra] = await Promise.all([
    first(259, 1),
    first(262, 1),
    first(274, 1),
    first(338, 0),
  ]);
  const [width, height, depth] = [image.getWidth(), image.getHeight(), image.getBitsPerSample()];
  const isFloat = image.getSampleFormat() === FLOAT;
  const profile = content === "color" && !isFloat && (await tag(PROFILE_TAG));
  const isPlain =
    [BLACK_IS_ZERO, RGB].includes(model) && (isFloat || ([8, 16].includes(depth) && image.getSampleFormat() === 1));
  if (
    !isPlain ||
    !COMPRESSIONS.includes(compression) ||
    (profile && !isSrgbProfile(Uint8Array.from(profile as number[])))
  )
    throw new Unsupported("this kind of TIFF is not read here: convert it with gabor import, or save it as PNG");

  const channels = Math.min(image.getSamplesPerPixel(), model === RGB ? 4 : 2);
  const wanted = Array.from({ length: channels }, (_, sample) => sample);
  const samples = (await image.readRasters({ interleave: true, samples: wanted })) as unknown as ArrayLike<number>;
  if (isFloat) {
    const floats = {
      width,
      height,
      channels,
      read: (at: number) => samples[at],
      isPremultiplied: extra === PREMULTIPLIED,
    };
    return turnUpright(fromFloats(floats, content), orientation);
  }
  const data = new (depth === 16 ? Uint16Array : Uint8Array)(4 * width * height);
  for (let to = 0, from = 0; to < data.length; to += 4, from += channels) {
    for (let c = 0; c < 3; c++) data[to + c] = samples[from + (channels > 2 ? c : 0)];
    data[to + 3] = channels % 2 === 0 ? samples[from + channels - 1] : 2 ** depth - 1;
  }
  return turnUpright({ width, height, data }, orientation);
}
