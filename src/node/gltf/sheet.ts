// Draws a contact sheet of a model's materials before and after conversion.
import type { OverlayOptions } from "sharp";
import type { GaborImage } from "../../asset/image.js";
import type { GaborAsset } from "../../asset/types.js";
import type { ImageHandle } from "../../conversion/candidate.js";
import { getOrCompute } from "../../math/remembered.js";
import { render } from "../../synthesis/render.js";
import { pictureOf } from "./images.js";

export interface SheetEntry {
  name: string;
  /** The caption under the material: its verdict and sizes, or the reason why it was not converted. */
  caption: string;
  /** The material's base colour image. */
  image?: ImageHandle;
  /** Whether the base colour's alpha is used as opacity. The sheet's background then shows through the holes. */
  hasOpacity: boolean;
  asset?: GaborAsset;
  wrap?: readonly [number, number];
}

/**
 * Layout sizes in pixels: the side of one picture when there are up to MANY materials, that side when there are more,
 * the gap between pictures, and the caption's height.
 */
const [LARGE_PANEL, SMALL_PANEL, GAP, CAPTION] = [256, 128, 12, 84];
const MANY = 120;
const BACKGROUND = "#202020";

/**
 * Draws the contact sheet. A converted material shows 2×2 repeats of its image next to the same area of its asset. An
 * unconverted material shows its image in both panels.
 */
export async function drawSheet(entries: SheetEntry[]): Promise<GaborImage> {
  const { default: sharp } = await import("sharp");
  const cells = mergeAlike(entries);
  const side = cells.length > MANY ? SMALL_PANEL : LARGE_PANEL;
  const [cellWidth, cellHeight] = [2 * side + 3 * GAP, side + CAPTION + GAP];
  const columns = Math.max(1, Math.round(Math.sqrt((cells.length * cellHeight) / cellWidth)));
  const parts: OverlayOptions[] = [];
  for (const [index, { name, caption, image, asset, wrap, hasOpacity }] of cells.entries()) {
    const [left, top] = [GAP + (index % columns) * cellWidth, GAP + Math.floor(index / columns) * cellHeight];
    const place = async (picture: GaborImage, size: number, corners: number[][]): Promise<void> => {
      const input = await (
        await pictureOf(picture, hasOpacity)
      )
        .resize(size, size, { fit: "fill" })
        .ensureAlpha()
        .raw()
        .toBuffer();
      for (const [x, y] of corners)
        parts.push({ input, raw: { width: size, height: size, channels: 4 }, left: left + x, top: top + y });
    };
    // Ignore an unreadable image here, since the caption already reports the error.
    const before = await image?.read().catch(() => undefined);
    const [half, after] = [side / 2, side + GAP / 2];
    if (before && !asset)
      await place(before, side, [
        [0, 0],
        [after, 0],
      ]);
    if (before && asset)
      await place(before, half, [
        [0, 0],
        [half, 0],
        [0, half],
        [half, half],
      ]);
    if (asset) await place(twoTilesOf(asset, side, wrap), side, [[after, 0]]);
    const text = `<span foreground="#eeeeee"><b>${escaped(name)}</b>\n${escaped(caption)}</span>`;
    const font = side === LARGE_PANEL ? "sans 13" : "sans 10";
    const label = await sharp({ text: { text, font, width: 2 * side, rgba: true, wrap: "word-char" } })
      .raw()
      .toBuffer({ resolveWithObject: true });
    const [width, height] = [label.info.width, Math.min(label.info.height, CAPTION - 6)];
    parts.push({
      input: label.data.subarray(0, 4 * width * height),
      raw: { width, height, channels: 4 },
      left,
      top: top + side + 6,
    });
  }
  const [width, height] = [columns * cellWidth + GAP, Math.ceil(cells.length / columns) * cellHeight + GAP];
  const sheet = sharp({ create: { width, height, channels: 4, background: BACKGROUND }, limitInputPixels: false });
  return { width, height, data: await sheet.composite(parts).raw().toBuffer() };
}

function twoTilesOf(asset: GaborAsset, side: number, wrap: SheetEntry["wrap"] = [0, 0]): GaborImage {
  const scale = [side / 2 / asset.size[0], side / 2 / asset.size[1]] as const;
  // Rescale `wrap`, because the model's UVs are in texture repeats whereas `render` works in pixels.
  const periods = [wrap[0] * scale[0], wrap[1] * scale[1]] as const;
  return render(asset, { width: side, height: side, mode: "cached", scale, wrap: periods });
}

/** Merges the entries with the same image, wrap and caption into one cell of the sheet. */
function mergeAlike(entries: SheetEntry[]): SheetEntry[] {
  const groups = new Map<string, SheetEntry[]>();
  for (const entry of entries) {
    const key = `${entry.image?.key} ${entry.wrap} ${entry.caption}`;
    getOrCompute(groups, key, () => []).push(entry);
  }
  return [...groups.values()].map((group) => {
    const names = group.slice(0, 3).map(({ name }) => name.slice(0, 60));
    return { ...group[0], name: names.join(", ") + (group.length > 3 ? ` and ${group.length - 3} more` : "") };
  });
}

/** Escapes text for Pango markup, which sharp uses to render the captions. */
function escaped(text: string): string {
  return text.replace(/\p{Cc}/gu, " ").replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}
