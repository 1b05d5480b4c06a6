// Removes textures and images from a glTF model, including their bytes, and leaves everything else unchanged.
import type { GLTF, JSONDocument } from "@gltf-transform/core";
import { IMAGE_EXTENSIONS, sourcesOf, textureInfosIn } from "../candidates.js";
import { GLTF_EXTENSION } from "../extension.js";
import { bufferBytes, type ImageFile, resourceOf, slicesOf } from "./model.js";

/**
 * Matches the glTF extensions in which this module can find every texture, image and buffer view index. A file that
 * uses only these extensions can be renumbered safely.
 */
const RENUMBERABLE_EXTENSIONS =
  /^(KHR_(materials_|texture_|mesh_|draco_|meshopt_|lights_punctual|xmp|node_|animation_pointer)|EXT_(texture_|meshopt_|mesh_gpu_|gabor_))/;
/** A one-pixel white PNG, used as a placeholder for a removed image whose index must stay valid. */
const BLANK: ImageFile = {
  bytes: Uint8Array.from(
    atob("iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGP4DwABAQEAsTj2FAAAAABJRU5ErkJggg=="),
    (letter) => letter.charCodeAt(0),
  ),
  mimeType: "image/png",
};

/**
 * Whether the glTF's textures, images, samplers and buffer views can be renumbered safely. An unknown extension may
 * hold indices that renumbering would miss. In that case all entries stay, and only the unused images' bytes are
 * removed.
 */
function mayRenumber({ extensionsUsed = [] }: GLTF.IGLTF): boolean {
  return extensionsUsed.every((name) => RENUMBERABLE_EXTENSIONS.test(name));
}

/** Finds every object in a JSON tree that has a number in `field`. */
function holdersOf<Field extends string>(json: unknown, field: Field): Record<Field, number>[] {
  if (typeof json !== "object" || json === null) return [];
  const inner = Object.entries(json).flatMap(([name, value]) =>
    name === "extras" || name === GLTF_EXTENSION ? [] : holdersOf(value, field),
  );
  return typeof (json as Record<Field, unknown>)[field] === "number"
    ? [json as Record<Field, number>, ...inner]
    : inner;
}

/** Removes entries from one of the file's lists, and updates the index that each of `holders` stores in `field`. */
function renumber<Field extends string>(
  json: GLTF.IGLTF,
  list: "textures" | "images" | "samplers" | "bufferViews",
  removed: ReadonlySet<number>,
  holders: Record<Field, number>[],
  field: Field,
): void {
  const kept = [...(json[list] ?? []).keys()].filter((index) => !removed.has(index));
  const newIndices = new Map(kept.map((index, place) => [index, place]));
  for (const holder of holders) holder[field] = newIndices.get(holder[field]) ?? holder[field];
  if (kept.length > 0) Object.assign(json, { [list]: kept.map((index) => json[list]![index]) });
  else delete json[list];
}

function without(candidates: Iterable<number | undefined>, used: number[]): Set<number> {
  const unused = new Set([...candidates].filter((index) => index !== undefined));
  for (const index of used) unused.delete(index);
  return unused;
}

/**
 * Removes the candidate textures that are unreferenced, along with the images and samplers that only those textures
 * used.
 */
export function removeTextures(model: JSONDocument, candidates: number[]): void {
  const { json } = model;
  const [infos, all] = [textureInfosIn(json).map(([, info]) => info), json.textures ?? []];
  const textures = without(
    candidates,
    infos.map(({ index }) => index),
  );
  const [gone, staying] = [true, false].map((isGone) => all.filter((_, index) => textures.has(index) === isGone));
  const images = without(gone.flatMap(sourcesOf), staying.flatMap(sourcesOf));
  if (!mayRenumber(json)) {
    for (const texture of gone.filter((each) => sourcesOf(each).every((image) => images.has(image)))) {
      texture.source = sourcesOf(texture)[0];
      delete texture.extensions;
    }
    const named = without(
      images,
      (json.textures ?? []).flatMap(({ extensions }) => sourcesOf({ extensions })),
    );
    return replaceImages(model, new Map([...named].map((image) => [image, BLANK])));
  }
  replaceImages(model, new Map([...images].map((image) => [image, BLANK])));
  const samplers = holdersOf(staying, "sampler");
  renumber(
    json,
    "samplers",
    without(
      gone.map(({ sampler }) => sampler),
      samplers.map(({ sampler }) => sampler),
    ),
    samplers,
    "sampler",
  );
  renumber(json, "textures", textures, infos, "index");
  renumber(json, "images", images, holdersOf(staying, "source"), "source");
  forgetUnusedExtensions(json);
}

/**
 * Replaces images, by index, with the given files. Each image becomes a separate resource, and the image's old bytes
 * are removed from the buffers.
 */
export function replaceImages(model: JSONDocument, files: ReadonlyMap<number, ImageFile>): void {
  const { json, resources } = model;
  const views = [...files].map(([index, { bytes, mimeType }]) => {
    const [image, uri] = [json.images![index], `@image ${index}`];
    const { bufferView } = image;
    resources[uri] = bytes;
    delete Object.assign(image, { uri, mimeType }).bufferView;
    return bufferView;
  });
  const holders = holdersOf(json, "bufferView");
  const unused = without(
    views,
    holders.map(({ bufferView }) => bufferView),
  );
  for (const view of unused) json.bufferViews![view].byteLength = 1;
  if (mayRenumber(json)) renumber(json, "bufferViews", unused, holders, "bufferView");
  if (unused.size > 0) json.buffers!.forEach((_, buffer) => closeGaps(model, buffer));
  forgetUnusedExtensions(json);
}

/** Compacts a buffer by removing the byte ranges that no buffer view uses, preserving four-byte alignment. */
function closeGaps(model: JSONDocument, buffer: number): void {
  const bytes = bufferBytes(model, buffer);
  if (!bytes) return;
  const slices = slicesOf(model.json).filter((slice) => slice.buffer === buffer);
  const packed = new Uint8Array(bytes.length);
  let [end, cut] = [0, 0];
  for (const slice of slices.sort((a, b) => (a.byteOffset ?? 0) - (b.byteOffset ?? 0))) {
    const { byteOffset = 0, byteLength } = slice;
    cut += 4 * Math.floor(Math.max(0, byteOffset - end) / 4);
    slice.byteOffset = byteOffset - cut;
    packed.set(bytes.subarray(byteOffset, byteOffset + byteLength), slice.byteOffset);
    end = Math.max(end, byteOffset + byteLength);
  }
  // glTF allows no empty buffer.
  const length = Math.max(1, end - cut);
  model.resources[resourceOf(model, buffer)!] = packed.subarray(0, length);
  model.json.buffers![buffer].byteLength = length;
}

function forgetUnusedExtensions(json: GLTF.IGLTF): void {
  const isUsed = (name: string): boolean =>
    !IMAGE_EXTENSIONS.includes(name) || (json.textures ?? []).some(({ extensions }) => extensions?.[name]);
  for (const list of ["extensionsUsed", "extensionsRequired"] as const) {
    json[list] = json[list]?.filter(isUsed);
    if (!json[list]?.length) delete json[list];
  }
}
