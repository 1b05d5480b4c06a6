import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { LIMITS } from "../../asset/limits.js";
import type { GaborMaterial } from "../material.js";
import { GaborMaterialPlugin } from "../plugin.js";
import type { NoiseLayer } from "../properties.js";
import { mapTextures } from "../serialization.js";
import type { GaborTerrainMaterial } from "../terrain/material.js";
import { unlisted } from "../unlisted.js";
import { MATERIAL_FORMAT, type MaterialFile, versionFor } from "./format.js";
import { kindOf, type Maker, makerOf } from "./kinds.js";
import { saveMap } from "./maps.js";
import { saveSurface } from "./surface.js";

/**
 * Returns the text of a .gabor-material.json for a terrain, a `GaborMaterial` or a material with the plugin, with its
 * assets, options, rules and maps. `onLeftOut` is called with the names of anything that the file cannot hold, such as
 * the material's own textures.
 *
 * @example
 * const text = await saveGaborMaterialAsync(terrain);
 */
export async function saveGaborMaterialAsync(
  material: Material,
  onLeftOut = (names: string[]): void =>
    Logger.Warn(`The file of "${material.name}" does not hold: ${names.join(", ")}`),
): Promise<string> {
  // This call throws for a material without Gabor noise.
  partsOf(material);
  const { file, textures, leftOut } = outlineOf(material, await makerOf(kindOf(material)!));
  const text = textOf({ ...file, maps: await Promise.all(textures.map(saveMap)) });
  if (leftOut.length > 0) onLeftOut(leftOut);
  return text;
}

/**
 * Returns three things for a material: its file contents with `maps` left empty, the textures to save in `maps`, and
 * the names of the settings that cannot be saved.
 */
export function outlineOf(
  material: Material,
  make: Maker,
): { file: MaterialFile; textures: BaseTexture[]; leftOut: string[] } {
  const [kind, parts] = [kindOf(material)!, partsOf(material)];
  const [texts, textures]: [string[], BaseTexture[]] = [[], []];
  const indexIn = <T>(list: T[], item: T): number => (list.includes(item) ? list.indexOf(item) : list.push(item) - 1);
  const layers = parts.map(([{ assetText }, options]) => ({
    asset: indexIn(texts, assetText),
    ...mapTextures(options, (texture: BaseTexture) => ({ map: indexIn(textures, texture) })),
  }));
  const [scene, leftOut] = [material.getScene(), [] as string[]];
  const blank = unlisted(scene, () =>
    make("", scene, kind === "unlit" ? [{ ...parts[0][1], asset: parts[0][0].asset }] : []),
  );
  const assets = texts.map((text) => JSON.parse(text));
  const surface = saveSurface(material, blank, assets, leftOut);
  blank.dispose();
  const file: MaterialFile = {
    format: MATERIAL_FORMAT,
    version: versionFor(layers),
    name: material.name.slice(0, 4096),
    kind,
    ...(kind === "terrain" && (material as GaborTerrainMaterial).settings),
    layers,
    ...surface,
    maps: [],
    assets,
  };
  return { file, textures, leftOut };
}

export function textOf(file: MaterialFile): string {
  const text = `${JSON.stringify(file)}\n`;
  if (new Blob([text]).size > LIMITS.materialBytes)
    throw new Error(
      `The material "${file.name}" takes more than the limit of ${LIMITS.materialBytes} bytes: use smaller maps`,
    );
  return text;
}

/** Returns each layer of a material with the options to save. Throws for a material without Gabor noise. */
function partsOf(material: Material): [NoiseLayer, object][] {
  const kind = kindOf(material);
  if (kind === "terrain") return (material as GaborTerrainMaterial).layers.map(({ noise }) => [noise, noise.toSaved()]);
  const { noise: own, lit } = (material ?? {}) as GaborMaterial;
  if (kind === "unlit") return [[own, { ...own.settings, lit }]];
  const noise = kind && GaborMaterialPlugin.of(material)?.noise;
  if (!noise)
    throw new TypeError(
      "Only a Gabor terrain, a GaborMaterial, or a PBR, Standard or OpenPBR material with the plugin can be saved",
    );
  return [[noise, noise.settings]];
}
