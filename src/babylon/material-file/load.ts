import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { blame, messageOf } from "../../import/errors.js";
import { pathOf } from "../../import/read-source.js";
import { type FileSource, readFile } from "../loaders/read-file.js";
import type { TerrainLayerOptions } from "../terrain/layer.js";
import type { GaborTerrainMaterial } from "../terrain/material.js";
import { unlisted } from "../unlisted.js";
import { invalid, type MaterialFile, parseMaterialFile } from "./format.js";
import { type Maker, makerOf } from "./kinds.js";
import { restoreMap, unpackMap } from "./maps.js";
import { restoreSurface } from "./surface.js";

/**
 * Loads a .gabor-material.json, as the Inspector saves it, from a URL, a `File` or bytes.
 *
 * @example
 * ground.material = await loadGaborMaterialAsync("land.gabor-material.json", scene);
 */
export function loadGaborMaterialAsync(source: FileSource | URL, scene: Scene): Promise<Material> {
  return loadMaterialFile(source instanceof URL ? source.href : source, scene, true);
}

/** Unless `inScene`, the scene lists neither the material nor its maps. */
export async function loadMaterialFile(source: FileSource, scene: Scene, inScene: boolean): Promise<Material> {
  const blob = await readFile(source, { offlineProvider: scene.offlineProvider });
  try {
    const file = parseMaterialFile(await blob.arrayBuffer());
    const pixels: Uint8Array[] = [];
    for (const [index, map] of file.maps.entries())
      pixels.push(
        await unpackMap(map).catch((cause) =>
          Promise.reject(invalid(`maps.${index}.data`, `is damaged: ${messageOf(cause)}`, cause)),
        ),
      );
    const make = await makerOf(file.kind);
    if (scene.isDisposed) throw new Error("the scene has been disposed");
    const create = (): Material => build(file, pixels, make, scene);
    return inScene ? create() : unlisted(scene, create);
  } catch (cause) {
    throw blame(pathOf(blob) ?? "the source", cause);
  }
}

function build(file: MaterialFile, pixels: Uint8Array[], make: Maker, scene: Scene): Material {
  const textures = new Map<number, BaseTexture>();
  const textureOf = (index: number): BaseTexture => {
    if (!Number.isInteger(index) || !file.maps[index])
      throw invalid("layers", `names the map ${index}, which maps does not have`);
    if (!textures.has(index)) textures.set(index, restoreMap(file.maps[index], pixels[index], scene));
    return textures.get(index)!;
  };
  const revive = (value: unknown, key?: string): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (key === "from" || key === "texture") return textureOf((value as { map: number }).map);
    if (Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, revive(item, name)]));
  };
  let material: Material | undefined;
  try {
    const layers = file.layers.map((layer) => ({ ...(revive(layer) as object), asset: file.assets[layer.asset] }));
    material = make(file.name, scene, layers as TerrainLayerOptions[]);
    if (file.kind === "terrain") (material as GaborTerrainMaterial).setOptions(file);
    restoreSurface(material, file);
    return material;
  } catch (error) {
    material?.dispose();
    for (const texture of textures.values()) texture.dispose();
    throw error;
  }
}
