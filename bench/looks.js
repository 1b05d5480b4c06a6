// A contact sheet for each photo or material. The top row has hex tiling of the maps, and the bottom row has the asset
// of a default fit. The views, from the left: magnified, at 1:1, eight photos wide, and from eye height. Materials are
// lit by a low sun.
import { mkdirSync } from "node:fs";
import { basename } from "node:path";
import sharp from "sharp";
import { analyze } from "../src/core.js";
import { readSets } from "./support/photos.js";
import { openShooter } from "./support/shooter.js";

const SIDE = 480;
const GAP = 4;

export default async function looks({ folder, match }) {
  const sheets = `.cache/looks/${basename(folder)}`;
  mkdirSync(sheets, { recursive: true });
  const { shoot, close } = await openShooter();
  for await (const { name, maps } of readSets(folder, match)) {
    const views = [SIDE / 3, SIDE, 8 * maps.albedo.width, "eye"];
    const shot = { lit: Boolean(maps.normal), side: SIDE, views };
    const rows = [await shoot({ ...shot, maps }), await shoot({ ...shot, asset: analyze(maps) })];
    const squares = rows.flatMap((row, y) =>
      row.map(({ data, ...size }, x) => ({
        input: data,
        raw: { ...size, channels: 4 },
        left: x * (SIDE + GAP),
        top: y * (SIDE + GAP),
      })),
    );
    const create = { width: views.length * (SIDE + GAP), height: 2 * (SIDE + GAP), channels: 3, background: "white" };
    await sharp({ create })
      .composite(squares)
      .toFile(`${sheets}/${name.replace(/\..*/, "")}.png`);
  }
  await close();
  console.log(`The sheets are in ${sheets}.`);
}
