// A model is edited as JSON and not as a glTF-Transform Document, which would drop the extensions it does not know.
import { GLB_BUFFER, type GLTF, ImageUtils, type JSONDocument, NodeIO } from "@gltf-transform/core";
import { resolve } from "node:path";
import { blame } from "../../import/errors.js";
import { describeFileError } from "../files.js";

/** Reads a .glb or a .gltf with all the files that it refers to. */
export async function readModel(path: string): Promise<JSONDocument> {
  try {
    const model = await new NodeIO().readAsJSON(resolve(path));
    if (model.json?.asset?.version !== "2.0") throw new SyntaxError();
    return model;
  } catch (error) {
    const part = (error as NodeJS.ErrnoException).path;
    const where = part && part !== resolve(path) ? `${part}: ` : "";
    const isMalformed = [SyntaxError, RangeError, TypeError].some((type) => error instanceof type);
    throw blame(path, isMalformed ? "it is cut off, or not glTF 2.0" : where + describeFileError(error));
  }
}

/** Nothing for a buffer that only stands in for compressed data. */
export function bufferBytes({ json, resources }: JSONDocument, index: number): Uint8Array | undefined {
  const { uri } = json.buffers![index];
  return uri ? resources[uri] : index === 0 ? resources[GLB_BUFFER] : undefined;
}

export function mimeTypeOf({ resources }: JSONDocument, { uri = "", mimeType }: GLTF.IImage): string {
  const extension = uri.replace(/.*\./s, "").toLowerCase();
  return mimeType ?? ImageUtils.getMimeType(resources[uri]) ?? ImageUtils.extensionToMimeType(extension);
}

/** The image file of a texture. */
export function textureBytes(model: JSONDocument, index: number): Uint8Array {
  const { textures, images, bufferViews } = model.json;
  const { source, extensions = {} } = textures?.[index] ?? {};
  const other = (extensions.EXT_texture_webp ?? extensions.EXT_texture_avif) as GLTF.ITexture | undefined;
  const image = images?.[source ?? other?.source ?? -1];
  if (image?.uri) return model.resources[image.uri];
  const view = bufferViews?.[image?.bufferView ?? -1];
  if (!view) throw new Error("the texture has no PNG, JPEG, WebP or AVIF image");
  return bufferBytes(model, view.buffer)!.subarray(view.byteOffset).subarray(0, view.byteLength);
}
