// A model is edited as JSON and not as a glTF-Transform Document, which would drop the extensions it does not know.
import { GLB_BUFFER, type GLTF, ImageUtils, type JSONDocument, NodeIO } from "@gltf-transform/core";
import { parse } from "@humanwhocodes/momoa";
import { readFile } from "node:fs/promises";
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
    if (!isMalformed) throw blame(path, where + describeFileError(error));
    throw blame(path, describeSyntaxError(await readFile(path)) ?? "it is cut off, or not glTF 2.0");
  }
}

/** Where the JSON of a .gltf, or of a .glb's first chunk, goes wrong. `JSON.parse` does not always say so. */
function describeSyntaxError(file: Buffer): string | undefined {
  const isGlb = file.length > 20 && file.toString("latin1", 0, 4) === "glTF";
  const text = new TextDecoder().decode(isGlb ? file.subarray(20, 20 + file.readUInt32LE(12)) : file);
  if (!text.trimStart().startsWith("{")) return undefined;
  try {
    parse(text);
    return undefined;
  } catch (error) {
    const { line, column, offset } = error as { line?: number; column: number; offset: number };
    if (!line) return undefined;
    const place = `line ${line}, column ${column}`;
    const [before, after] = [text.slice(0, offset).trimEnd(), text.slice(offset).trim()];
    if (/end of input/i.test((error as Error).message) || after === "") return `its JSON is cut off at ${place}`;
    const isComma = before.endsWith(",") && /^[\]}]/.test(after);
    const cause = isComma ? `a comma may not stand before ${after[0]}` : `near ${JSON.stringify(after.slice(0, 20))}`;
    return `its JSON has an error at ${place}: ${cause}`;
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

/** By glTF's component type: its size, how it is read, and the value that stands for one if it is normalized. */
const COMPONENTS = {
  5120: [1, "getInt8", 127],
  5121: [1, "getUint8", 255],
  5122: [2, "getInt16", 32767],
  5123: [2, "getUint16", 65535],
  5126: [4, "getFloat32", 1],
} as const;

/** The numbers of an accessor of vectors. Undefined if they are compressed or sparse. */
export function accessorNumbers(model: JSONDocument, index: number): Float32Array | undefined {
  const {
    bufferView = -1,
    byteOffset = 0,
    componentType,
    normalized,
    count,
    type,
    sparse,
  } = model.json.accessors![index];
  const view = model.json.bufferViews?.[bufferView];
  const bytes = view && !view.extensions && !sparse ? bufferBytes(model, view.buffer) : undefined;
  if (!view || !bytes) return undefined;
  const [size, getter, one] = COMPONENTS[componentType as keyof typeof COMPONENTS];
  const width = Number(type.at(-1));
  const [data, start] = [
    new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
    (view.byteOffset ?? 0) + byteOffset,
  ];
  const placeOf = (i: number): number =>
    start + Math.floor(i / width) * (view.byteStride ?? width * size) + (i % width) * size;
  return Float32Array.from(
    { length: count * width },
    (_, i) => data[getter](placeOf(i), true) / (normalized ? one : 1),
  );
}
