// The quality and cost of fitting phone snapshots: real snapshots from the folder `snapshots` beside the photos, and
// simulated snapshots of five photos.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as today from "../src/core.js";
import { strayShare } from "./likeness/stray-colors.mjs";
import { photoFiles, quantile, readPhoto, toSharp } from "./support/photos.js";
import { importRelease, RELEASE } from "./support/release.js";
import { printTable, ratio } from "./support/tables.js";
import { leastTimes, peakMemory } from "./support/timers.js";
import { distancesFrom, lacksWeights, snapshotOf } from "./support/yardsticks.js";

const SIDE = 1024;
const MADE_UP = 5;
const percent = (share) => `${(100 * share).toFixed(1)}%`;
const resized = async (image, width, height) => readPhoto(await toSharp(image).resize(width, height).png().toBuffer());

async function realSnapshots(folder, release) {
  const cleanParts = JSON.parse(readFileSync("bench/likeness/clean-parts.json", "utf8"));
  const rows = [];
  for (const { name, path } of photoFiles(folder).filter(({ name }) => name in cleanParts)) {
    const photo = await readPhoto(path);
    const assets = [release, today].map(({ analyze }) => analyze(photo));
    const view = { width: 2 * photo.width, height: 2 * photo.height, mode: "cached" };
    const strays = assets.map((asset) => percent(strayShare(photo, cleanParts[name], today.render(asset, view))));
    const { preparation, suitability } = assets[1];
    rows.push([name, percent(preparation?.leftOut ?? 0), ...strays, suitability.verdict, suitability.reason]);
  }
  printTable(
    ["snapshot", "left out", `stray blocks: ${RELEASE}`, "today", "verdict", "reason"],
    [...rows, ["target", "", "", "1.5%", 'or not "good"', ""]],
  );
}

async function fromCorners(textures) {
  const rows = [];
  for (const [index, { name, path, texture }] of textures.entries()) {
    const { photo, corners } = await snapshotOf(path, index + 1);
    const asset = today.analyze(photo, { corners });
    // The asset's resolution is that of the area between `corners` in the snapshot. Resize the rendering to match the
    // scale of the original texture.
    const side = Math.round((SIDE * asset.size[0]) / texture.width);
    const drawing = await resized(today.render(asset, { width: side, height: side, mode: "cached" }), SIDE, SIDE);
    const [distance] = await distancesFrom(texture, drawing);
    const strays = strayShare(texture, [[0, 0, 1, 1]], drawing);
    rows.push([name, percent(asset.preparation.leftOut ?? 0), distance, percent(strays), asset.suitability.verdict]);
  }
  printTable(["texture", "left out", "distance", "stray blocks", "verdict"], [...rows, ["target", "", 0.145, "", ""]]);
}

async function costs(textures, release) {
  const timeRatio = (photo, options) => {
    const [before, now] = leastTimes([() => release.analyze(photo), () => today.analyze(photo, options)]);
    return now / before;
  };
  const clean = textures.map(({ texture }) => timeRatio(texture));
  const { photo, corners } = await snapshotOf(textures[0].path, 1);
  const large = await resized(photo, 2 * photo.width, 2 * photo.height);
  const before = peakMemory((onProgress) => release.analyze(large, { onProgress }));
  const rowFor = (label, options) => {
    const memory = peakMemory((onProgress) => today.analyze(large, { ...options, onProgress }));
    return [label, ratio(timeRatio(large, options), 1), ratio(memory, before), "2×"];
  };
  printTable(
    ["fit", `time against ${RELEASE}`, "memory", "target"],
    [
      [
        "a clean photo: median / worst",
        [0.5, 1].map((share) => ratio(quantile(clean, share), 1)).join(" / "),
        "",
        "1.1×",
      ],
      rowFor("a snapshot of 12 megapixels"),
      rowFor("the same, from its corners", { corners: corners.map((place) => 2 * place) }),
    ],
  );
}

export default async function snapshots({ folder, match }) {
  const release = await importRelease();
  const beside = join(folder, "../snapshots");
  if (existsSync(beside)) await realSnapshots(beside, release);
  const squares = [];
  for (const file of photoFiles(folder).filter(({ name }) => match.test(name))) {
    const texture = await readPhoto(file.path);
    if (texture.width === SIDE && texture.height === SIDE) squares.push({ ...file, texture });
  }
  const textures = squares
    .filter((_, i) => i % Math.max(1, Math.floor(squares.length / MADE_UP)) === 0)
    .slice(0, MADE_UP);
  if (textures.length === 0) return;
  if (!lacksWeights()) await fromCorners(textures);
  await costs(textures, release);
}
