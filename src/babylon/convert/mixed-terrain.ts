// Converts the TerrainMaterial and MixMaterial of @babylonjs/materials. They are recognized by class name and read by
// property name, so that package need not be imported.
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { MultiMaterial } from "@babylonjs/core/Materials/multiMaterial.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import type { Color3 } from "@babylonjs/core/Maths/math.color.pure.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.pure.js";
import { type Candidate, COLOR, type Placement } from "../../conversion/candidate.js";
import type { Converted } from "../../conversion/converter.js";
import { createMap } from "../map-pixels.js";
import type { GaborOptions } from "../options.js";
import type { TerrainLayerOptions } from "../terrain/layer.js";
import { GaborTerrainMaterial } from "../terrain/material.js";
import type { RuleMap } from "../terrain/rule.js";
import { type Change, compileFor } from "./apply.js";
import { obstacleIn, placementOf, slotOf, surfacesOf } from "./candidate.js";
import { invertsOf } from "./normal-convention.js";
import { readImage } from "./read-image.js";

type Mixed = Material & {
  diffuseColor: Color3;
  specularColor: Color3;
  disableLighting: boolean;
  maxSimultaneousLights: number;
};

/** One layer of a TerrainMaterial or MixMaterial: its textures, and the mix map channel that weights the layer. */
export interface MixedLayer {
  candidate: Candidate;
  textures: BaseTexture[];
  mix: Texture;
  channel: NonNullable<RuleMap["channel"]>;
}

const CHANNELS = ["r", "g", "b", "a"] as const;

export function isMixed(material: Material): boolean {
  return ["TerrainMaterial", "MixMaterial"].includes(material.getClassName());
}

/** Returns the layers of a TerrainMaterial or MixMaterial, lowest first, or none if it has no mix map. */
export function layersOf(material: Material, parts: readonly SubMesh[]): MixedLayer[] {
  const get = (name: string): Texture | undefined => Reflect.get(material, name) ?? undefined;
  const mixes = [get("mixTexture") ?? get("mixTexture1"), get("mixTexture2")];
  return Array.from({ length: mixes[0] ? 8 : 0 }, (_, index) => index).flatMap((index) => {
    const [mix, color, normal] = [mixes[index >> 2], get(`diffuseTexture${index + 1}`), get(`bumpTexture${index + 1}`)];
    if (!mix || !color) return [];
    // Babylon's shaders for both materials multiply the first mix map's UVs by the colour texture's scale, and ignore
    // the rest of that texture's transform.
    const { set, u, v } = placementOf(mixes[0]!);
    const placement = {
      set,
      u: u.map((each) => each * color.uScale),
      v: v.map((each) => each * color.vScale),
    } as Placement;
    const slots = [{ ...slotOf(`diffuseTexture${index + 1}`, color, { albedo: COLOR }), placement }];
    if (normal) {
      const inverts = invertsOf([false, false], material.getScene(), [], placement);
      slots.push({ ...slotOf(`bumpTexture${index + 1}`, normal, { normal: { ...COLOR, inverts } }), placement });
    }
    const isPlain = set === 0 && u[0] * v[1] !== 0 && Math.abs(u[1]) + Math.abs(v[0]) < 1e-6;
    const obstacle = isPlain ? obstacleIn(color) : "Its mix map is rotated, or does not use the first UV set.";
    const candidate = {
      name: color.name.slice(0, 200),
      obstacle,
      slots,
      usesAlpha: false,
      metallic: 0,
      surfaces: surfacesOf(material, parts),
    };
    return { candidate, textures: normal ? [color, normal] : [color], mix, channel: CHANNELS[index & 3] };
  });
}

/**
 * Creates a Gabor terrain from the converted layers, and assigns the terrain to the material's meshes once its tiles
 * and shaders are ready.
 */
export async function replaceMixed(
  material: Material,
  parts: readonly SubMesh[],
  layers: (MixedLayer & { converted: Converted })[],
  options: GaborOptions,
  signal: AbortSignal,
): Promise<Change & { terrain: GaborTerrainMaterial }> {
  const [scene, made] = [material.getScene(), [] as { dispose(): void }[]];
  const disposeMade = (): void => made.forEach((each) => each.dispose());
  try {
    const all: TerrainLayerOptions[] = [];
    for (const { converted, mix, channel } of layers) {
      const splat: RuleMap =
        channel === "a" ? { texture: await invertedAlphaOf(mix), channel: "r" } : { texture: mix, channel };
      if (splat.texture !== mix) made.push(splat.texture);
      all.push({
        ...options,
        ...layerOf(converted),
        ...(all.length > 0 ? { rule: { splat } } : { vary: { tint: { from: mix, channel, range: [0, mix.level] } } }),
      });
    }
    const terrain = new GaborTerrainMaterial(material.name, all, scene);
    made.push(terrain);
    matchLighting(terrain, material as Mixed);
    await terrain.stack.whenBuilt();
    await compileFor(terrain, parts);
    signal.throwIfAborted();
    exchange(material, terrain);
    const undo = (): void => {
      exchange(terrain, material);
      disposeMade();
    };
    return { terrain, replaced: material, textures: layers.flatMap(({ textures }) => textures), undo };
  } catch (error) {
    disposeMade();
    throw error;
  }
}

function layerOf({ asset, slots: [{ placement }], wrap }: Converted): TerrainLayerOptions {
  const [across, down] = [1 / Math.abs(placement.u[0]), 1 / Math.abs(placement.v[1])];
  return {
    asset,
    mapping: "uv",
    scale: across === down ? across : [across, down],
    offset: [placement.u[2] * across, placement.v[2] * down],
    wrap: [wrap[0] * across, wrap[1] * down],
    softness: 1,
  };
}

/**
 * Creates a texture of one minus a mix map's alpha. A MixMaterial's fourth layer shows where the mix map is
 * transparent, and a splat rule cannot invert a channel.
 */
async function invertedAlphaOf(mix: Texture): Promise<BaseTexture> {
  const { width, height, data: pixels } = await readImage(mix, { isTopFirst: true });
  const data = new Uint8Array(pixels.length).map((_, at) => 255 - pixels[at | 3]);
  const { uScale, vScale, uOffset, vOffset, wrapU, wrapV } = mix;
  const texture = createMap(`${mix.name.slice(0, 100)}, one minus alpha`, { width, height, data }, mix.getScene()!);
  return Object.assign(texture, { uScale, vScale, uOffset, vOffset, wrapU, wrapV });
}

/**
 * Sets up the PBR terrain to approximate the lighting of the replaced material, which is lit like a StandardMaterial.
 */
function matchLighting(terrain: GaborTerrainMaterial, material: Mixed): void {
  const { alpha, backFaceCulling, fogEnabled, maxSimultaneousLights, diffuseColor, specularColor } = material;
  const lights = terrain.getScene().lights.filter((light) => light.isEnabled());
  const strongest = lights.sort((a, b) => b.intensity - a.intensity).at(0);
  Object.assign(
    terrain,
    { alpha, backFaceCulling, fogEnabled, maxSimultaneousLights },
    {
      albedoColor: diffuseColor.toLinearSpace(),
      specularIntensity: Math.max(...specularColor.asArray()),
      environmentIntensity: 0,
      usePhysicalLightFalloff: false,
      // Babylon's PBR divides all light by π, except that of a hemispheric light, so multiply by π unless the strongest
      // light is hemispheric.
      directIntensity: !strongest || "groundColor" in strongest ? 1 : Math.PI,
    },
  );
}

function exchange(old: Material, replacement: Material): void {
  const { meshes, multiMaterials } = old.getScene();
  for (const mesh of meshes) if (mesh.material === old && !mesh.isAnInstance) mesh.material = replacement;
  for (const multi of multiMaterials as MultiMaterial[])
    if (multi.subMaterials.includes(old))
      multi.subMaterials = multi.subMaterials.map((each) => (each === old ? replacement : each));
}
