// Fills the left-out parts of a photo with patches copied from elsewhere in it. Each patch comes from where the hole's
// surroundings match best, so that planks and brick rows continue, and its seam runs where patch and photo differ
// least.
import { brightnessOf, entriesOf, type Maps } from "../../asset/structure/maps.js";
import { randomStream } from "../../math/hash.js";
import { clamp } from "../../math/numbers.js";
import { blur, blurWeighted, createRaster, type Raster } from "../../math/raster.js";
import { complementOf, distancesTo, maskWhere } from "../../math/regions.js";
import type { Steps } from "../../math/steps.js";
import { splitAlongValleys } from "../../math/watershed.js";
import { bestShift, type Guides, guidesOf } from "./best-shift.js";
import type { Crop } from "./source.js";

/**
 * The largest patch size, and the width of the rim around a hole where the seam may run, as fractions of the picture's
 * side.
 */
const [PATCH, RIM] = [1 / 4, 1 / 40];
const ROUNDS = 3;
/** If more than this fraction of the used pixels is near a hole, no intact patch exists, and patching is skipped. */
const LACY = 0.75;
/**
 * The fraction of the low-frequency colour difference at a patch's seam that is blended away. Height is fully blended.
 */
const SEAM_BLEND = 0.7;

/**
 * A picture whose holes are being filled. `known` is 1 at used or filled pixels, and `from` is 1 at pixels that patches
 * may copy.
 */
interface Canvas {
  maps: Maps;
  known: Uint8Array;
  from: Uint8Array;
  rim: number;
}

/** Fills the holes in all maps, in place. `mask` is 1 for used pixels and 0 for holes. */
export function* patchHoles(maps: Maps, mask: Uint8Array): Steps<void> {
  const { width, height } = maps.red;
  const side = Math.sqrt(width * height);
  const [patch, rim, known] = [Math.ceil(PATCH * side), Math.ceil(RIM * side), mask.slice()];
  const copies = complementOf(mask);
  for (let round = 0, rounds = isLacy(mask, width, rim) ? 0 : ROUNDS; round < rounds && known.includes(0); round++) {
    const canvas = { maps, known, from: known.slice(), rim };
    const guides = guidesOf(brightnessOf(maps), canvas.from, copies);
    for (let y = 0; y < height; y += patch)
      for (let x = 0; x < width; x += patch) {
        yield 0;
        fillPart(canvas, guides, { x, y, width: Math.min(patch, width - x), height: Math.min(patch, height - y) });
      }
  }
  scatter(maps, known);
}

function isLacy(mask: Uint8Array, width: number, rim: number): boolean {
  const random = randomStream(8);
  const used = Array.from({ length: 512 }, () => Math.floor(random() * mask.length)).filter((at) => mask[at]);
  const steps = [1, -1, width, -width].flatMap((step) => [1, 0.6, 0.3].map((share) => step * Math.ceil(share * rim)));
  return used.filter((at) => steps.some((step) => mask[at + step] === 0)).length > LACY * used.length;
}

/**
 * Fills the holes inside the rectangle `part` with one shifted patch, except where the patch's source pixels are holes
 * too.
 */
function fillPart(canvas: Canvas, guides: Guides, part: Crop): void {
  const { maps, known, rim } = canvas;
  const { width, height } = maps.red;
  const rows = Array.from({ length: part.height }, (_, y) => (part.y + y) * width + part.x);
  if (!rows.some((start) => known.subarray(start, start + part.width).includes(0))) return;
  const [left, top] = [Math.max(0, part.x - rim - 2), Math.max(0, part.y - rim - 2)];
  const window = createRaster(
    Math.min(width, part.x + part.width + rim + 2) - left,
    Math.min(height, part.y + part.height + rim + 2) - top,
  );
  // The masks and rasters below cover only the window. `places` maps a window index to a picture index.
  const places = new Int32Array(window.values.length);
  const holes = new Uint8Array(places.length);
  for (let y = top, at = 0; y < top + window.height; y++)
    for (let x = left; x < left + window.width; x++, at++) {
      places[at] = y * width + x;
      const isInPart = x >= part.x && x < part.x + part.width && y >= part.y && y < part.y + part.height;
      holes[at] = isInPart && !known[places[at]] ? 1 : 0;
    }
  const rims = maskWhere(
    distancesTo(holes, window.width),
    (distance, at) => distance <= rim && known[places[at]] === 1,
  );
  const placesOf = (set: Uint8Array): Int32Array => places.filter((_, at) => set[at]);
  const [across, down] = bestShift(guides, placesOf(holes), placesOf(rims));
  const hasSource = maskWhere(places, (place) => {
    const x = (place % width) + across;
    return x >= 0 && x < width && canvas.from[place + down * width + across] === 1;
  });
  const [filled, overlap] = [holes, rims].map((set) => maskWhere(set, (member, at) => member + hasSource[at] === 2));
  const shift = down * width + across;
  paste(canvas, { window, places, filled, overlap }, shift);
  // Copy the patch into `guides` too, the brightness images on which shifts are searched, so that later patches match
  // this patch.
  for (const place of placesOf(filled)) {
    guides.fine.values[place] = guides.fine.values[place + shift];
    guides.coarse.values[place] = guides.coarse.values[place + shift];
    guides.copies[place + shift]++;
  }
}

/**
 * A patch to paste. `filled` marks the hole pixels that the patch covers, and `overlap` marks the pixels where both the
 * patch and the picture have data.
 */
interface Patch {
  window: Raster;
  places: Int32Array;
  filled: Uint8Array;
  overlap: Uint8Array;
}

function paste({ maps, known, rim }: Canvas, { window, places, filled, overlap }: Patch, shift: number): void {
  const planes = entriesOf(maps).map(([name, { values }]) => {
    const [copy, gap] = [0, 1].map(() => new Float32Array(places.length));
    for (let at = 0; at < places.length; at++) {
      if (filled[at] || overlap[at]) copy[at] = values[places[at] + shift];
      if (overlap[at]) gap[at] = values[places[at]] - copy[at];
    }
    return { name, values, copy, gap, blurredGap: blurWeighted({ ...window, values: gap }, overlap, rim).values };
  });
  const mismatch = createRaster(window.width, window.height);
  for (const { gap, blurredGap } of planes.slice(0, 3))
    for (let at = 0; at < gap.length; at++)
      mismatch.values[at] += overlap[at] * Math.abs(gap[at] - SEAM_BLEND * blurredGap[at]);
  const kept = maskWhere(places, (place, at) => known[place] === 1 && !overlap[at]);
  const taken = splitAlongValleys(blurWeighted(mismatch, overlap, 1), overlap, filled, kept);
  const cover = blur({ ...window, values: Float32Array.from(taken) }, 1).values;
  const depths = distancesTo(complementOf(filled), window.width);
  for (const { name, values, copy, blurredGap } of planes)
    for (let at = 0; at < places.length; at++) {
      if (!filled[at] && !overlap[at]) continue;
      const seamBlend = (name === "height" ? 1 : SEAM_BLEND) * Math.max(0, 1 - depths[at] / (1.5 * rim));
      const value = copy[at] + seamBlend * blurredGap[at];
      const bounded = name === "height" || name === "tiltX" || name === "tiltY" ? value : clamp(value, 0, 1);
      values[places[at]] += (filled[at] ? 1 : clamp(2 * cover[at] - 0.5, 0, 1)) * (bounded - values[places[at]]);
    }
  for (let at = 0; at < places.length; at++) known[places[at]] |= filled[at];
}

/**
 * Fills any remaining holes from randomly shifted parts of the picture, so that the holes at least get the picture's
 * fine detail.
 */
function scatter(maps: Maps, known: Uint8Array): void {
  const planes = entriesOf(maps).map(([, { values }]) => values);
  const random = randomStream(7);
  while (known.includes(0)) {
    const shift = Math.floor(random() * known.length);
    for (let at = known.indexOf(0); at >= 0; at = known.indexOf(0, at + 1)) {
      const from = (at + shift) % known.length;
      if (known[from]) for (const plane of planes) plane[at] = plane[from];
      known[at] = known[from];
    }
  }
}
