// Helpers for editing a model as raw JSON. A glTF-Transform Document is avoided because it would drop unknown
// extensions and recompress the meshes.
import { GLB_BUFFER, type GLTF, ImageUtils, type JSONDocument } from "@gltf-transform/core";

/** A byte range in a glTF buffer: a buffer view, or its meshopt extension, which points into another buffer. */
export interface Slice {
  buffer: number;
  byteOffset?: number;
  byteLength: number;
}

export function slicesOf({ bufferViews = [] }: GLTF.IGLTF): Slice[] {
  const all = bufferViews.flatMap((view) => [view, ...Object.values(view.extensions ?? {})]) as Slice[];
  return all.filter(({ buffer }) => buffer !== undefined);
}

/**
 * Returns the key of a buffer's bytes in the model's `resources`, or undefined for a meshopt fallback buffer, which has
 * no data.
 */
export function resourceOf({ json }: JSONDocument, buffer: number): string | undefined {
  return json.buffers![buffer].uri || (buffer === 0 ? GLB_BUFFER : undefined);
}

export function bufferBytes(model: JSONDocument, index: number): Uint8Array<ArrayBuffer> | undefined {
  const bytes = model.resources[resourceOf(model, index) ?? ""];
  if (bytes && bytes.length < model.json.buffers![index].byteLength) throw new Error(`its buffer ${index} is cut off`);
  return bytes?.subarray(0, model.json.buffers![index].byteLength);
}

export function imageBytes(model: JSONDocument, index: number): Uint8Array<ArrayBuffer> {
  const { uri, bufferView = -1 } = model.json.images?.[index] ?? {};
  const view = model.json.bufferViews?.[bufferView];
  const bytes = uri
    ? model.resources[uri]
    : view && bufferBytes(model, view.buffer)?.subarray(view.byteOffset).subarray(0, view.byteLength);
  if (!bytes) throw new Error(`The model has no image ${index}.`);
  return bytes;
}

export function mimeTypeOf(model: JSONDocument, index: number): string {
  const { uri = "", mimeType } = model.json.images![index];
  const extension = uri.replace(/.*\./s, "").toLowerCase();
  return mimeType ?? ImageUtils.getMimeType(imageBytes(model, index)) ?? ImageUtils.extensionToMimeType(extension);
}

/**
 * Copies a model for editing. The byte arrays are shared with the original, so replace an array rather than modify it.
 */
export function copyOf({ json, resources }: JSONDocument): JSONDocument {
  return { json: structuredClone(json), resources: { ...resources } };
}

export interface ImageFile {
  bytes: Uint8Array<ArrayBuffer>;
  mimeType: string;
}
