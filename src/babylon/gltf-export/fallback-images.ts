import { encode } from "fast-png";
import { MAPS } from "../../asset/maps.js";
import {
  GLTF_TEXTURE_NAMES,
  type GltfTextureName,
  hasGltfMap,
  mapsIn,
  texturesReplacedBy,
} from "../../gltf/extension.js";
import { type BakedMaps, bakeMaps } from "../../synthesis/bake.js";
import { fillsVolume } from "../../synthesis/options.js";
import { meanScale, scalesOf } from "../../synthesis/placement.js";
import { pause } from "../../threads/pause.js";
import type { LayerSettings } from "../options.js";
import type { NoiseLayer } from "../properties.js";

/** The baked PNG images for viewers that do not support EXT_gabor_noise, keyed by glTF texture name. */
export type FallbackImages = Partial<Record<GltfTextureName, Blob>>;

/** Returns the glTF texture whose image holds the given texture. Occlusion shares the metallic-roughness image. */
export function imageFor(texture: GltfTextureName): GltfTextureName {
  return texture === "occlusionTexture" ? "metallicRoughnessTexture" : texture;
}

/** The maximum side of a baked image, in pixels. A larger photo is baked at a lower resolution. */
const MAX_SIDE = 2048;
const SLICE_MS = 30;

/**
 * Returns a layer's scale and offset divided by its mean scale, for baking. The exported glTF texture transform applies
 * the mean scale again.
 */
export function atUnitScale({ scale, offset }: LayerSettings): Record<"scale" | "offset", [number, number]> {
  const [mean, [across, down]] = [meanScale(scale), scalesOf(scale)];
  return { scale: [across / mean, down / mean], offset: [offset[0] / mean, offset[1] / mean] };
}

/** Bakes a layer's maps into PNG images, at a mean scale of one and without `vary` or `variation`. */
export async function bakeFallback({ asset, settings }: NoiseLayer, isFlipped: boolean): Promise<FallbackImages> {
  const scale = Math.min(1, MAX_SIDE / Math.max(...asset.size));
  const [width, height] = asset.size.map((side) => Math.max(1, Math.round(side * scale)));
  const structure = settings.structure && !fillsVolume(settings.mapping);
  const unit = atUnitScale(settings);
  const rows = bakeMaps(asset, {
    ...settings,
    width,
    height,
    scale: [unit.scale[0] * scale, unit.scale[1] * scale],
    offset: [unit.offset[0] * scale, unit.offset[1] * scale],
    variation: 0,
    structure,
    mode: "direct",
    mapping: "uv",
    vary: {},
  });
  let step = rows.next();
  for (let since = performance.now(); !step.done; step = rows.next())
    if (performance.now() - since > SLICE_MS) since = await pause().then(() => performance.now());
  const baked: BakedMaps = step.value;
  const images: FallbackImages = {};
  for (const name of new Set(texturesReplacedBy(asset).map(imageFor))) {
    const maps = GLTF_TEXTURE_NAMES.filter((texture) => imageFor(texture) === name).flatMap(mapsIn);
    images[name] = pngOf(
      baked,
      maps.filter(({ map }) => hasGltfMap(asset, map)),
      isFlipped,
    );
  }
  return images;
}

/** Packs baked maps into one PNG. A channel without a map is 255, so the material's factor alone sets its value. */
function pngOf(baked: BakedMaps, maps: ReturnType<typeof mapsIn>, isFlipped: boolean): Blob {
  const { width, height } = baked.albedo;
  const channels = Math.max(3, ...maps.map(({ channel }) => channel + 1));
  const data = new Uint8Array(channels * width * height).fill(255);
  for (const { map, channel } of maps)
    for (let plane = 0; plane < (MAPS[map].planes.length > 1 ? 3 : 1); plane++) {
      const isInverted = isFlipped && map === "normal" && plane === 1;
      for (let y = 0, to = channel + plane; y < height; y++)
        for (
          let x = 0, from = 4 * width * (isFlipped ? height - 1 - y : y) + plane;
          x < width;
          x++, from += 4, to += channels
        )
          data[to] = isInverted ? 255 - baked[map].data[from] : baked[map].data[from];
    }
  return new Blob([encode({ width, height, data, channels }) as Uint8Array<ArrayBuffer>], { type: "image/png" });
}
