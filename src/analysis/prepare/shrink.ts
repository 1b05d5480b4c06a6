import { fullScale, type GaborImage } from "../../asset/image.js";
import type { Steps } from "../../math/steps.js";
import type { Crop, MaterialImages, Source } from "./source.js";

/** Downsamples the source's area by averaging blocks of `by` × `by` pixels. */
export function* shrinkSource({ maps, area, mask, wraps, gainAt }: Source, by: number): Steps<Source> {
  const [width, height] = [Math.floor(area.width / by), Math.floor(area.height / by)];
  const small = {} as MaterialImages;
  for (const [name, map] of Object.entries(maps) as [keyof MaterialImages, GaborImage | undefined][]) {
    if (!map) continue;
    const [across, down] = [map.width / maps.albedo.width, map.height / maps.albedo.height];
    const part = { x: area.x * across, y: area.y * down, width: width * by * across, height: height * by * down };
    small[name] = yield* resampled(
      map,
      part,
      Math.min(width, Math.ceil(part.width)),
      Math.min(height, Math.ceil(part.height)),
    );
  }
  return {
    maps: small,
    size: [width, height],
    area: { x: 0, y: 0, width, height },
    mask:
      mask && shrinkMask(mask.subarray(area.y * maps.albedo.width + area.x), maps.albedo.width, [width, height], by),
    wraps,
    gainAt: gainAt && ((x, y) => gainAt(area.x + by * x, area.y + by * y)),
  };
}

/** Downsamples a mask. A block is used only if all its pixels are, so that left-out colours do not bleed in. */
function shrinkMask(mask: Uint8Array, stride: number, [width, height]: number[], by: number): Uint8Array {
  const small = new Uint8Array(width * height).fill(1);
  for (let y = 0; y < height * by; y++)
    for (let to = Math.floor(y / by) * width, end = to + width, from = y * stride; to < end; to++)
      for (let i = 0; i < by; i++) small[to] &= mask[from++];
  return small;
}

/** Downsamples a part of an image to `width` × `height` with a box filter aligned to whole pixels. */
function* resampled(image: GaborImage, part: Crop, width: number, height: number): Steps<GaborImage> {
  const edges = (from: number, extent: number, count: number, limit: number): Int32Array =>
    new Int32Array(count + 1).map((_, i) =>
      Math.min(Math.round(from + (i * extent) / count), i < count ? limit - 1 : limit),
    );
  const [columns, rows] = [
    edges(part.x, part.width, width, image.width),
    edges(part.y, part.height, height, image.height),
  ];
  const [data, sums, source] = [new Uint16Array(4 * width * height), new Float64Array(4 * width), image.data];
  for (let y = 0; y < height; y++) {
    if (y % 64 === 0) yield 0;
    const depth = Math.max(1, rows[y + 1] - rows[y]);
    sums.fill(0);
    for (let row = rows[y]; row < rows[y] + depth; row++)
      for (let x = 0; x < width; x++) {
        const count = Math.max(1, columns[x + 1] - columns[x]);
        for (let i = 0, from = 4 * (row * image.width + columns[x]); i < 4 * count; i++)
          sums[4 * x + (i & 3)] += source[from + i] / count;
      }
    const gain = 65535 / fullScale(image) / depth;
    for (let i = 0; i < sums.length; i++) data[4 * y * width + i] = sums[i] * gain + 0.5;
  }
  return { width, height, data };
}
