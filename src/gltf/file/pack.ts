import { BufferUtils, ImageUtils, type JSONDocument } from "@gltf-transform/core";
import { bufferBytes, copyOf, imageBytes, mimeTypeOf, slicesOf } from "./model.js";
import { replaceImages } from "./remove.js";

/** Serializes the model as a single .gltf, with its buffers and images in data URIs. */
export function packGltf(model: JSONDocument, toBase64: (bytes: Uint8Array) => string): string {
  return JSON.stringify(withUris(model, (bytes, type) => `data:${type};base64,${toBase64(bytes)}`));
}

/**
 * Serializes the model as a .gltf plus external files, keyed by name. Each image is a separate file, so that a loader
 * fetches only the images that are drawn.
 */
export function packSeparate(given: JSONDocument, stem: string): { text: string; files: Map<string, Uint8Array> } {
  const [model, files] = [copyOf(given), new Map<string, Uint8Array>()];
  const images = [...(model.json.images ?? []).keys()];
  replaceImages(
    model,
    new Map(images.map((index) => [index, { bytes: imageBytes(model, index), mimeType: mimeTypeOf(model, index) }])),
  );
  const json = withUris(model, (bytes, type, index) => {
    const ending = type.startsWith("image/")
      ? `_${index}.${ImageUtils.mimeTypeToExtension(type).replace(/\W/g, "")}`
      : `${index ? `_${index}` : ""}.bin`;
    files.set(stem + ending, bytes);
    return encodeURIComponent(stem + ending);
  });
  return { text: JSON.stringify(json), files };
}

function withUris(
  model: JSONDocument,
  uriOf: (bytes: Uint8Array, type: string, index: number) => string,
): JSONDocument["json"] {
  const json = structuredClone(model.json);
  json.buffers?.forEach((buffer, index) => {
    const bytes = bufferBytes(model, index);
    if (bytes) buffer.uri = uriOf(bytes, "application/octet-stream", index);
  });
  json.images?.forEach((image, index) => {
    if (image.uri) image.uri = uriOf(imageBytes(model, index), mimeTypeOf(model, index), index);
  });
  return json;
}

/** Serializes the model as a single .glb, with all its buffers and images in the binary chunk. */
export function packGlb(model: JSONDocument): Uint8Array<ArrayBuffer> {
  const json = structuredClone(model.json);
  const [parts, merged] = [[] as Uint8Array[], { ...json.buffers?.[0], uri: undefined, byteLength: 0 }];
  const append = (bytes: Uint8Array): { buffer: number; byteOffset: number } => {
    const byteOffset = merged.byteLength;
    parts.push(BufferUtils.pad(bytes));
    merged.byteLength += BufferUtils.padNumber(bytes.length);
    return { buffer: 0, byteOffset };
  };

  const old = json.buffers ?? [];
  const buffers: typeof old = [merged];
  const moved = old.map((buffer, index) => {
    const bytes = bufferBytes(model, index);
    return bytes ? append(bytes) : { buffer: buffers.push(buffer) - 1, byteOffset: 0 };
  });
  for (const slice of slicesOf(json).filter(({ buffer }) => buffer in moved)) {
    const { buffer, byteOffset } = moved[slice.buffer];
    Object.assign(slice, { buffer, byteOffset: byteOffset + (slice.byteOffset ?? 0) });
  }
  json.images?.forEach((image, index) => {
    if (!image.uri) return;
    const bytes = imageBytes(model, index);
    const bufferView = (json.bufferViews ??= []).push({ ...append(bytes), byteLength: bytes.length }) - 1;
    Object.assign(image, { mimeType: mimeTypeOf(model, index), bufferView, uri: undefined });
  });
  if (parts.length > 0) json.buffers = buffers;

  const { encodeText, concat } = BufferUtils;
  const text = BufferUtils.pad(encodeText(JSON.stringify(json)), 0x20);
  const binary = parts.length > 0 ? [words(merged.byteLength), encodeText("BIN\0"), ...parts] : [];
  const chunks = concat([words(text.length), encodeText("JSON"), text, ...binary]);
  return concat([encodeText("glTF"), words(2, 12 + chunks.length), chunks]);
}

function words(...values: number[]): Uint8Array {
  return new Uint8Array(Uint32Array.from(values).buffer);
}
