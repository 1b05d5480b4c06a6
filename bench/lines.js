// How well the long lines of built surfaces, such as masonry and planks, continue in drawings of their assets. The
// metric is one that the fit does not use.
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { layoutOf } from "../src/asset/structure/layout.js";
import { analyze } from "../src/core.js";
import { readSets, toSharp } from "./support/photos.js";
import { openShooter } from "./support/shooter.js";
import { printTable } from "./support/tables.js";

const SIDE = 1024;
const DRAWING = ".cache/lines.png";

export default async function lines({ folder, match }) {
  mkdirSync(".cache", { recursive: true });
  const { shoot, close } = await openShooter();
  const rows = [];
  for await (const { name, path, maps } of readSets(folder, match)) {
    if (!path) continue;
    const asset = analyze(maps.albedo);
    const [drawing] = await shoot({ asset, side: SIDE, views: [2 * maps.albedo.width] });
    await toSharp(drawing).toFile(DRAWING);
    const figures = JSON.parse(execFileSync("/usr/bin/python3", ["bench/likeness/line-keeping.py", path, DRAWING]));
    const layout = asset.structure ? layoutOf(asset.structure) : "noise";
    rows.push([name, figures.lines, figures.kept, figures.repeat, layout, asset.suitability.verdict]);
  }
  await close();
  printTable(
    ["photo", "lines", "kept", "repeat", "layout", "verdict"],
    [...rows, ["target", "from 0.25 on", 0.9, "", "", ""]],
  );
}
