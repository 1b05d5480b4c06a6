// The file size, fit time and VGG feature distance of `maxBytes: "auto"`, against the default. The last distance
// compares the photo with a shifted part of the same photo, as a baseline. When a photo has only a few joints between
// its stones, most of any rendering's distance comes merely from where those joints lie.
import { analyze, render, stringifyGabor } from "../src/core.js";
import { quantile, readSets } from "./support/photos.js";
import { printTable } from "./support/tables.js";
import { leastTimes } from "./support/timers.js";
import { distancesFrom, lacksWeights } from "./support/yardsticks.js";

const SIDE = 1024;
const SHIFT = [0.37, 0.29];

/** Returns a square crop of the tiled photo, offset by `SHIFT` times the photo's size. */
function shifted({ width, height, data }) {
  const sourceOf = (pixel) =>
    ((Math.floor(pixel / SIDE) + Math.round(SHIFT[1] * height)) % height) * width +
    (((pixel % SIDE) + Math.round(SHIFT[0] * width)) % width);
  const pixels = new Uint8Array(4 * SIDE * SIDE).map((_, at) => data[4 * sourceOf(at >> 2) + (at & 3)]);
  return { width: SIDE, height: SIDE, data: pixels };
}

export default async function autoSize({ folder, match }) {
  if (lacksWeights()) return;
  const rows = [];
  for await (const { name, path, maps } of readSets(folder, match)) {
    if (!path || Math.min(maps.albedo.width, maps.albedo.height) < 400) continue;
    const assets = [];
    const fits = [undefined, "auto"].map((maxBytes, i) => () => (assets[i] = analyze(maps.albedo, { maxBytes })));
    const [usual, auto] = leastTimes(fits, 1);
    const drawn = assets.map((asset) => render(asset, { width: SIDE, height: SIDE, mode: "cached" }));
    const distances = await distancesFrom(maps.albedo, ...drawn, shifted(maps.albedo));
    const bytes = stringifyGabor(assets[1]).length;
    rows.push([name, bytes, +(auto / usual).toFixed(2), ...distances, assets[1].suitability.verdict]);
  }
  const column = (i) => rows.map((row) => row[i]);
  const summary = (label, share) => [label, ...[1, 2, 3, 4, 5].map((i) => +quantile(column(i), share).toFixed(3)), ""];
  printTable(
    ["photo", "bytes", "time against the default", "distance: default", "auto", "the photo, shifted", "verdict"],
    [...rows, summary("**median**", 0.5), summary("**worst**", 1), ["target", "", 2, "", 0.15, "", ""]],
  );
}
