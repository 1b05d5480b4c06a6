// The VGG feature distance between each photo and its asset with shapes, against Babylon's hex tiling. Measured at 1:1,
// and at middle distance, where the photo is 400 pixels wide on the screen.
import { analyze, parseGabor, render, stringifyGabor } from "../src/core.js";
import { quantile, readPhoto, readSets, toSharp } from "./support/photos.js";
import { openShooter } from "./support/shooter.js";
import { printTable } from "./support/tables.js";
import { distancesFrom, lacksWeights } from "./support/yardsticks.js";

const SIDE = 1024;
const MIDDLE_SIDE = 800;

const asWebp = (photo, quality) => toSharp(photo).removeAlpha().webp({ quality }).toBuffer();

/**
 * Returns the photo after compression to the best WebP that fits in `bytes`. If even quality 20 is too large, the image
 * is scaled down before compression.
 */
async function squeezed(photo, bytes) {
  for (let width = photo.width; ; width = Math.round(0.85 * width)) {
    const small = await readPhoto(await toSharp(photo).resize(width).png({ compressionLevel: 0 }).toBuffer());
    let best = await asWebp(small, 20);
    if (best.length > bytes) continue;
    for (let [low, high] = [20, 91]; high - low > 2;) {
      const quality = (low + high) >> 1;
      const file = await asWebp(small, quality);
      if (file.length <= bytes) [low, best] = [quality, file];
      else high = quality;
    }
    return readPhoto(best, (image) => image.resize(photo.width, photo.height));
  }
}

export default async function shapes({ folder, match }) {
  if (lacksWeights()) return;
  const { shoot, close } = await openShooter();
  const hex = async (albedo) => (await shoot({ maps: { albedo }, side: SIDE, views: [SIDE] }))[0];
  const rows = [];
  for await (const { name, path, maps } of readSets(folder, match)) {
    if (!path || Math.min(maps.albedo.width, maps.albedo.height) < 400) continue;
    const text = stringifyGabor(analyze(maps.albedo, { name }));
    const asset = parseGabor(text);
    const drawn = [true, false].map((structure) =>
      render(asset, { width: SIDE, height: SIDE, structure, mode: "cached" }),
    );
    const webp = await asWebp(maps.albedo, 80);
    for (const rival of [maps.albedo, await readPhoto(webp), await squeezed(maps.albedo, text.length)])
      drawn.push(await hex(rival));
    const middle = { side: MIDDLE_SIDE, views: [2 * maps.albedo.width] };
    const afar = [];
    for (const shot of [{ maps, plain: true }, { asset }, { maps }])
      afar.push(...(await shoot({ ...middle, ...shot })));
    const distances = [...(await distancesFrom(maps.albedo, ...drawn)), ...(await distancesFrom(...afar))];
    rows.push([name, ...distances, text.length, webp.length, asset.suitability.verdict]);
  }
  await close();
  const summary = (label, share) => [
    label,
    ...[1, 2, 3, 4, 5, 6, 7, 8, 9].map(
      (i) =>
        +quantile(
          rows.map((row) => row[i]),
          share,
        ).toFixed(3),
    ),
    "",
  ];
  printTable(
    [
      "photo",
      "asset",
      "its noise alone",
      "hex tiling of the photo",
      "of its WebP at quality 80",
      "of a WebP of the asset's size",
      "middle distance: asset",
      "hex tiling",
      "bytes",
      "bytes of the WebP at quality 80",
      "verdict",
    ],
    [...rows, summary("**median**", 0.5), summary("**worst**", 1)],
  );
}
