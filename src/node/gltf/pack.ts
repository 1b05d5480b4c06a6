import { BufferUtils, type JSONDocument } from "@gltf-transform/core";
import { bufferBytes, mimeTypeOf } from "./model.js";

type Slice = { buffer: number; byteOffset?: number };

/** The model as one .gltf, with its buffers and images in data URIs. */
export function packGltf(model: JSONDocument): string {
  const json = structuredClone(model.json);
  const dataUri = (type: string, bytes: Uint8Array): string =>
    `data:${type};base64,${Buffer.from(bytes).toString("base64")}`;
  json.buffers?.forEach((buffer, index) => {
    const bytes = bufferBytes(model, index)?.subarray(0, buffer.byteLength);
    if (bytes) buffer.uri = dataUri("application/octet-stream", bytes);
  });
  for (const image of json.images ?? [])
    if (image.uri) image.uri = dataUri(mimeTypeOf(model, image), model.resources[image.uri]);
  return JSON.stringify(json);
}

/** The model as one .glb, with all its buffers and images in the binary chunk. */
export function packGlb(model: JSONDocument): Uint8Array {
  const json = structuredClone(model.json);
  const [parts, merged] = [[] as Uint8Array[], { ...json.buffers?.[0], uri: undefined, byteLength: 0 }];
  const append = (bytes: Uint8Array): Required<Slice> => {
    const byteOffset = merged.byteLength;
    parts.push(BufferUtils.pad(bytes));
    merged.byteLength += BufferUtils.padNumber(bytes.length);
    return { buffer: 0, byteOffset };
  };

  const old = json.buffers ?? [];
  const buffers: typeof old = [merged];
  const moved = old.map((buffer, index) => {
    const bytes = bufferBytes(model, index);
    if (bytes && bytes.length < buffer.byteLength) throw new Error(`its buffer ${index} is cut off`);
    return bytes ? append(bytes) : { buffer: buffers.push(buffer) - 1, byteOffset: 0 };
  });
  // Meshopt compression points into buffers from an extension of the view.
  const slices = json.bufferViews?.flatMap((view) => [view, ...Object.values(view.extensions ?? {})]) as Slice[];
  for (const slice of slices?.filter(({ buffer }) => buffer in moved) ?? []) {
    const { buffer, byteOffset } = moved[slice.buffer];
    Object.assign(slice, { buffer, byteOffset: byteOffset + (slice.byteOffset ?? 0) });
  }
  for (const image of json.images ?? []) {
    if (!image.uri) continue;
    const bytes = model.resources[image.uri];
    const bufferView = (json.bufferViews ??= []).push({ ...append(bytes), byteLength: bytes.length }) - 1;
    Object.assign(image, { mimeType: mimeTypeOf(model, image), bufferView, uri: undefined });
  }
  if (parts.length > 0) json.buffers = buffers;

  const text = BufferUtils.pad(Buffer.from(JSON.stringify(json)), 0x20);
  const binary = parts.length > 0 ? [words(merged.byteLength), Buffer.from("BIN\0"), ...parts] : [];
  const chunks = Buffer.concat([words(text.length), Buffer.from("JSON"), text, ...binary]);
  return Buffer.concat([Buffer.from("glTF"), words(2, 12 + chunks.length), chunks]);
}

function words(...values: number[]): Uint8Array {
  return new Uint8Array(Uint32Array.from(values).buffer);
}
