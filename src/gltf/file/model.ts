// A model is edited as JSON and not as a glTF-Transform Document. That would drop the extensions that it does not know,
// and compress the meshes again.
import { GLB_BUFFER, type GLTF, ImageUtils, type JSONDocument } from "@gltf-transform/core";

/** A range of a buffer: a buffer view, or the extension by which meshopt compression points into another buffer. */
export interface Slice {
  buffer: number;
  byteOffset?: number;
  byteLength: number;
}

export function slicesOf({ bufferViews = [] }: GLTF.IGLTF): Slice[] {
  const all = bufferViews.flatMap((view) => [view, ...Object.values(view.extensions ?? {})]) as Slice[];
  return all.filter(({ buffer }) => buffer !== undefined);
}

/** The name of a buffer's bytes among the model's resources. None for a buffer that only stands in for compressed data. */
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

/** A copy that can be edited. The bytes are shared, and are replaced rather than changed. */
export function copyOf({ json, resources }: JSONDocument): JSONDocument {
  return { json: structuredClone(json), resources: { ...resources } };
}

export interface ImageFile {
  bytes: Uint8Array<ArrayBuffer>;
  mimeType: string;
}
