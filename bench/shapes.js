// How close each photo's shapes come to it, by a network's features, beside Babylon's hex tiling: at 1:1, and at middle
// distance, where the photo is 400 pixels wide on the screen.
import { analyze, parseGabor, render, stringifyGabor } from "../src/core.js";
import { quantile, readPhoto, readSets, toSharp } from "./support/photos.js";
import { openShooter } from "./support/shooter.js";
import { printTable } from "./support/tables.js";
import { distancesFrom, lacksWeights } from "./support/yardsticks.js";

const SIDE = 1024;
const MIDDLE_SIDE = 800;

/** The photo as the best AVIF of at most so many bytes. */
async function squeezed(photo, bytes) {
  let best;
  for (let [low, high] = [0, 81]; high - low > 1;) {
    const quality = (low + high) >> 1;
    const file = await toSharp(photo).removeAlpha().avif({ quality, effort: 2, chromaSubsampling: "4:2:0" }).toBuffer();
    if (file.length <= bytes) [low, best] = [quality, file];
    else high = quality;
    if (high === 1) best = file;
  }
  return readPhoto(best);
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
    drawn.push(await hex(maps.albedo), await hex(await squeezed(maps.albedo, text.length)));
    const middle = { side: MIDDLE_SIDE, views: [2 * maps.albedo.width] };
    const afar = [];
    for (const shot of [{ maps, plain: true }, { asset }, { maps }])
      afar.push(...(await shoot({ ...middle, ...shot })));
    const distances = [...(await distancesFrom(maps.albedo, ...drawn)), ...(await distancesFrom(...afar))];
    rows.push([name, ...distances, text.length, asset.suitability.verdict]);
  }
  await close();
  const summary = (label, share) => [
    label,
    ...[1, 2, 3, 4, 5, 6, 7].map(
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
      "of an AVIF of the asset's size",
      "middle distance: asset",
      "hex tiling",
      "bytes",
      "verdict",
    ],
    [
      ...rows,
      summary("**median**", 0.5),
      summary("**worst**", 1),
      ["target for ground", "0.095; 0.15", "", "", "", "1.1× hex tiling's", "", 40000, "none poor"],
    ],
  );
}
