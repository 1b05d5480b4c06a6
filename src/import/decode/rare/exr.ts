import parseExr from "parse-exr";
import type { GaborImage } from "../../../asset/image.js";
import { messageOf, Unsupported } from "../../errors.js";
import type { Bytes, Content } from "../../platform.js";
import { indexInHeader } from "../header.js";
import { fromFloats } from "./floats.js";

/** The library's names for what it gives. */
const [FLOATS, HALVES, RGBA] = [1015, 1016, 1023] as const;
const CHANNEL_LIST = "channels\0chlist\0";
const LINE_ORDER = "lineOrder\0lineOrder\0";
/** After each channel's name. The first of them is its type, 1 for halves. */
const CHANNEL_BYTES = 16;

export function decodeExr(given: Bytes, content: Content): GaborImage {
  const bytes = new Uint8Array(given);
  const channels = channelsOf(bytes);
  // The library takes a lone channel only by the name Y.
  if (channels.length === 1 && channels[0].name.length === 1) bytes[channels[0].at] = "Y".charCodeAt(0);
  if (bytes[indexInHeader(bytes, LINE_ORDER) + LINE_ORDER.length + 4] === 1) throw unsupported("its rows run upwards");
  const colors = channels.filter(({ name }) => /^[RGBAY]$/.test(name));
  if (new Set(colors.map(({ isHalf }) => isHalf)).size > 1) throw unsupported("its channels differ in depth");
  const areHalves = (colors[0] ?? channels[0]).isHalf;
  try {
    const { width, height, data, format } = parseExr(bytes.buffer, areHalves ? HALVES : FLOATS);
    const row = width * (format === RGBA ? 4 : 1);
    const halves = areHalves && new Float32Array(65536).map((_, bits) => fromHalf(bits));
    // The library gives the bottom row first.
    const stored = (index: number): number => data[(height - 1 - 2 * Math.floor(index / row)) * row + index];
    const read = halves ? (index: number): number => halves[stored(index)] : stored;
    return fromFloats({ width, height, channels: row / width, read, isPremultiplied: true }, content);
  } catch (error) {
    const message = messageOf(error).replace(/^EXRLoader\S*: /, "");
    throw /unsupported/.test(message) ? unsupported(message.replace(/\.$/, "")) : error;
  }
}

function unsupported(reason: string): Error {
  return new Unsupported(`this kind of EXR is not read (${reason}): save it with ZIP compression as RGB or grey`);
}

function channelsOf(bytes: Bytes): { name: string; at: number; isHalf: boolean }[] {
  const channels = [];
  for (let at = indexInHeader(bytes, CHANNEL_LIST) + CHANNEL_LIST.length + 4; bytes[at] > 0;) {
    const end = bytes.indexOf(0, at);
    if (end < 0) break;
    channels.push({ name: new TextDecoder().decode(bytes.subarray(at, end)), at, isHalf: bytes[end + 1] === 1 });
    at = end + 1 + CHANNEL_BYTES;
  }
  return channels;
}

function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  const size =
    exponent === 31 ? Infinity : exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  return bits >> 15 ? -size : size;
}
