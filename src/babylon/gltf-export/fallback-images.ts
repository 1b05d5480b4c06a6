import { encode } from "fast-png";
import { hasMap } from "../../asset/maps.js";
import { type BakedMaps, bakeMaps } from "../../synthesis/bake.js";
import { fillsVolume } from "../../synthesis/options.js";
import { meanScale, scalesOf } from "../../synthesis/placement.js";
import { pause } from "../../threads/pause.js";
import type { LayerSettings } from "../options.js";
import type { NoiseLayer } from "../properties.js";

/** The PNG files for viewers that do not know the extension. */
export interface FallbackImages {
  albedo: Blob;
  normal?: Blob;
  /** Occlusion, roughness and metalness in red, green and blue. Without a metalness, blue is full and leaves it to its factor. */
  packed?: Blob;
  emission?: Blob;
}

/** A larger photo is baked at less than its own resolution. */
const MAX_SIDE = 2048;
const SLICE_MS = 30;

/** What the images hold of the scale and the offset. A texture transform does the rest. */
export function atUnitScale({ scale, offset }: LayerSettings): Record<"scale" | "offset", [number, number]> {
  const [mean, [across, down]] = [meanScale(scale), scalesOf(scale)];
  return { scale: [across / mean, down / mean], offset: [offset[0] / mean, offset[1] / mean] };
}

/** The layer at a scale of one, and without what varies. */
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
  const { albedo, normal, roughness, occlusion, metalness, emission }: BakedMaps = step.value;

  const png = (read: (at: number, channel: number) => number): Blob => {
    const data = new Uint8Array(3 * width * height);
    for (let y = 0, to = 0; y < height; y++)
      for (let x = 0, from = 4 * width * (isFlipped ? height - 1 - y : y); x < width; x++, from += 4)
        for (let channel = 0; channel < 3; channel++) data[to++] = read(from + channel, channel);
    return new Blob([encode({ width, height, data, channels: 3 }) as Uint8Array<ArrayBuffer>], { type: "image/png" });
  };
  const { outputs } = asset;
  return {
    albedo: png((at) => albedo.data[at]),
    normal:
      outputs.height && png((at, channel) => (isFlipped && channel === 1 ? 255 - normal.data[at] : normal.data[at])),
    packed:
      (outputs.roughness ?? outputs.occlusion ?? outputs.metalness) &&
      png((at, channel) => [occlusion, roughness, outputs.metalness && metalness][channel]?.data[at] ?? 255),
    emission: hasMap(outputs, "emission") ? png((at) => emission.data[at]) : undefined,
  };
}
