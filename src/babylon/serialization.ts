import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import { SerializationHelper } from "@babylonjs/core/Misc/decorators.serialization.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { DecodeBase64ToBinary, EncodeArrayBufferToBase64 } from "@babylonjs/core/Misc/stringTools.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { GaborAsset } from "../asset/types.js";
import { isTextureLike } from "../synthesis/vary.js";
import { keepPixels } from "./map-pixels.js";
import type { GaborOptions } from "./options.js";
import type { NoiseLayer } from "./properties.js";

/** An asset with its options, as a serialized scene holds it. */
export interface SerializedNoise {
  asset: GaborAsset;
  options: object;
}

/** The result of a material's or texture's `serialize`: Babylon's standard fields, plus the fields of `Own`. */
export type Serialized<Own> = { name: string; [field: string]: unknown } & Own;

interface SerializedTexture {
  texture: { samplingMode: number; invertY: boolean; noMipmap: boolean };
  /** The pixels of a raw texture, which Babylon's own serialization omits. */
  pixels?: { width: number; height: number; format: number; type: number; base64: string; srgb?: boolean };
  /** Entries with the same id are the same texture, and only one of the entries holds the pixels. */
  id?: number;
}

/** The typed array class for each Babylon texture type: bytes, floats and half floats. */
const ARRAYS_BY_TYPE: (new (buffer: ArrayBuffer) => ArrayBufferView)[] = [Uint8Array, Float32Array, Uint16Array];

/**
 * Maps each serialized texture to its live original. Babylon clones a plugin by serializing it, and this map lets the
 * clone share the textures without loading them again.
 */
const originals = new WeakMap<object, BaseTexture>();

/** Copies plain data, and passes each texture in it, live or serialized, through `convert`. */
export function mapTextures<T>(value: T, convert: (texture: never) => unknown = (texture) => texture): T {
  if (typeof value !== "object" || value === null) return value;
  if (isTextureLike(value) || "gaborTexture" in value) return convert(value as never) as T;
  if (Array.isArray(value)) return value.map((item) => mapTextures(item, convert)) as T;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapTextures(item, convert)])) as T;
}

/**
 * Copies plain data, and serializes each texture in it. With `pixelsOnce`, a texture that occurs several times has its
 * pixels written only once. Version 1.1 of this package cannot read that form.
 */
export function serializeTextures<T>(value: T, pixelsOnce = false): object {
  const written = new Map<BaseTexture, SerializedTexture>();
  return mapTextures(value, (texture: BaseTexture) => {
    const first = written.get(texture);
    if (first) return { gaborTexture: pixelsOnce ? { texture: first.texture, id: first.id } : first };
    const gaborTexture = { ...serializeTexture(texture), ...(pixelsOnce && { id: written.size }) };
    written.set(texture, gaborTexture);
    originals.set(gaborTexture, texture);
    return { gaborTexture };
  }) as object;
}

function serializeTexture(texture: BaseTexture): SerializedTexture {
  // Babylon does not serialize a texture without a name, and raw textures have none by default. Name it temporarily.
  const { name } = texture;
  texture.name ||= "Gabor map";
  const serialized: SerializedTexture = { texture: texture.serialize() };
  texture.name = name;
  const { _bufferView: bytes, _useSRGBBuffer: srgb } = texture.getInternalTexture() ?? {};
  if (texture instanceof RawTexture && !bytes)
    Logger.Warn(`The raw texture "${name}" is serialized without its pixels, which the engine has not kept`);
  if (texture instanceof RawTexture && bytes)
    serialized.pixels = {
      ...texture.getSize(),
      format: texture.format,
      type: texture.textureType,
      base64: EncodeArrayBufferToBase64(bytes),
      ...(srgb && { srgb }),
    };
  return serialized;
}

export function parseTextures<T>(value: object, scene: Scene, rootUrl: string): T {
  const completeEntries = completeEntriesIn(value);
  // Parse identical textures only once, so that fields which read the same texture share one sampler.
  const parsed = new Map<number | string, BaseTexture | null>();
  return mapTextures(value, ({ gaborTexture }: { gaborTexture: SerializedTexture }) => {
    const entry = gaborTexture.id === undefined ? gaborTexture : completeEntries.get(gaborTexture.id)!;
    const original = originals.get(entry);
    if (original?.getScene() === scene && original.getInternalTexture()) return original;
    const key = entry.id ?? JSON.stringify(entry);
    if (!parsed.has(key)) parsed.set(key, parseTexture(entry, scene, rootUrl));
    return parsed.get(key);
  }) as T;
}

/** Returns, for each texture id in serialized data, the entry that holds the pixels, or else the first entry. */
function completeEntriesIn(value: object): Map<number, SerializedTexture> {
  const entries = new Map<number, SerializedTexture>();
  mapTextures(value, ({ gaborTexture }: { gaborTexture: SerializedTexture }) => {
    const { id, pixels } = gaborTexture;
    if (id !== undefined && (pixels || !entries.has(id))) entries.set(id, gaborTexture);
  });
  return entries;
}

function parseTexture({ texture, pixels }: SerializedTexture, scene: Scene, rootUrl: string): BaseTexture | null {
  if (!pixels) return Texture.Parse(texture, scene, rootUrl);
  const { width, height, format, type, base64, srgb } = pixels;
  const bytes = new (ARRAYS_BY_TYPE[type] ?? Uint8Array)(DecodeBase64ToBinary(base64));
  const raw = new RawTexture(
    bytes,
    width,
    height,
    format,
    scene,
    !texture.noMipmap,
    texture.invertY,
    texture.samplingMode,
    type,
    undefined,
    srgb,
  );
  keepPixels(raw, bytes);
  return SerializationHelper.Parse(() => raw, texture, scene, rootUrl);
}

export function serializeNoise({ assetText, settings }: NoiseLayer): SerializedNoise {
  return { asset: JSON.parse(assetText), options: serializeTextures(settings) };
}

export function parseOptions({ options }: SerializedNoise, scene: Scene, rootUrl: string): GaborOptions {
  return parseTextures(options, scene, rootUrl);
}
