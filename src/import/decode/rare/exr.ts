import { getHalfToFloatLut } from "hdrify/dist/exr/halfFloat.js";
import type { GaborImage } from "../../../asset/image.js";
import { unsupported } from "../../errors.js";
import type { Bytes, Content } from "../../platform.js";
import { type ExrChannel, type ExrHeader, PIXEL_TYPES, pixelBytes, readExrHeader } from "../exr-header.js";
import { chunksOf, EXR_ADVICE } from "./exr-chunks.js";
import { fromFloats } from "./floats.js";

/** Sets of EXR channel names that form an image, in order of preference. Blender names normal channels X, Y and Z. */
const LAYOUTS = [["r", "g", "b"], ["red", "green", "blue"], ["x", "y", "z"], ["r", "g"], ["y"]];

export function decodeExr(bytes: Bytes, content: Content): GaborImage {
  const header = readExrHeader(bytes);
  if (header.isDeep) throw unsupported("EXR", "deep pixels", EXR_ADVICE);
  if (header.channels.some(({ xSampling, ySampling }) => xSampling > 1 || ySampling > 1))
    throw unsupported("EXR", "subsampled channels", EXR_ADVICE);
  const picked = pickChannels(header.channels);
  if (picked.some((channel) => channel?.pixelType === PIXEL_TYPES.integer))
    throw unsupported("EXR", "integer channels", "save it in halves or floats");
  const { width, height } = header;
  const read = readSamples(bytes, header, picked);
  return fromFloats({ width, height, channels: picked.length, read, isPremultiplied: true }, content);
}

/**
 * Picks the EXR channels to read: grey or RGB, followed by alpha if present. For a map with only red and green, the
 * entry for blue is undefined. Names such as "diffuse.R" belong to EXR layers, and the first layer that holds an image
 * is used.
 */
function pickChannels(channels: ExrChannel[]): (ExrChannel | undefined)[] {
  const layerOf = ({ name }: ExrChannel): string => name.slice(0, name.lastIndexOf(".") + 1);
  for (const layer of new Set(["", ...channels.map(layerOf)])) {
    const members = channels.filter((channel) => layerOf(channel) === layer);
    const named = (wanted: string): ExrChannel | undefined =>
      members.find(({ name }) => name.slice(layer.length).toLowerCase() === wanted);
    const alpha = channels.length > 1 ? (named("a") ?? named("alpha")) : undefined;
    const others = members.filter((channel) => channel !== alpha);
    // A lone channel is grey, whatever its name.
    const colors = others.length === 1 ? others : LAYOUTS.find((names) => names.every(named))?.map(named);
    if (colors) return [...colors, ...(colors.length === 2 ? [undefined] : []), ...(alpha ? [alpha] : [])];
  }
  throw unsupported("EXR", `the channels ${channels.map(({ name }) => name).join(", ")}`, EXR_ADVICE);
}

/**
 * Interleaves the picked channels and returns a function that reads a sample by index. If all channels are half floats
 * they stay 16-bit in memory, which halves the memory use.
 */
function readSamples(bytes: Bytes, header: ExrHeader, picked: (ExrChannel | undefined)[]): (index: number) => number {
  const fromHalf = getHalfToFloatLut();
  const keepsHalves = picked.every((channel) => !channel || channel.pixelType === PIXEL_TYPES.half);
  const stride = picked.length;
  const data = new (keepsHalves ? Uint16Array : Float32Array)(header.width * header.height * stride);
  for (const { left, top, width, height, samples } of chunksOf(bytes, header))
    for (const [slot, channel] of picked.entries()) {
      if (!channel) continue;
      const rowBytes = width * pixelBytes(header.channels);
      const startInRow = width * pixelBytes(header.channels.slice(0, header.channels.indexOf(channel)));
      for (let y = 0; y < height; y++) {
        const from = y * rowBytes + startInRow;
        for (let x = 0, to = ((top + y) * header.width + left) * stride + slot; x < width; x++, to += stride) {
          if (channel.pixelType !== PIXEL_TYPES.half) data[to] = samples.getFloat32(from + 4 * x, true);
          else if (keepsHalves) data[to] = samples.getUint16(from + 2 * x, true);
          else data[to] = fromHalf[samples.getUint16(from + 2 * x, true)];
        }
      }
    }
  return keepsHalves ? (index) => fromHalf[data[index]] : (index) => data[index];
}
