// A contact sheet of the demo's terrain, with rows from heights of 1.7 m, 30 m and 1 km. The first two columns are in
// sunlight: the layers' photos with hex tiling, then the terrain material. The last two columns show the same under an
// environment texture.
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { LIBRARY } from "../demo/library.js";
import { callInPage } from "./support/call-in-page.js";

const [WIDTH, HEIGHT, GAP] = [480, 300, 4];

export default async function landscape({ folder }) {
  const routes = {};
  for (const [name, { maps }] of Object.entries(LIBRARY))
    for (const [map, path] of Object.entries(maps))
      routes[`/${name}/${map}`] = (_, response) => response.end(readFileSync(join(folder, "..", path)));
  const rows = await callInPage("landscape-page.js", "shoot", [WIDTH, HEIGHT], routes);
  const raw = { width: WIDTH, height: HEIGHT, channels: 4 };
  const shots = rows.flatMap((row, y) =>
    row.map((data, x) => ({
      input: Buffer.from(data, "base64"),
      raw,
      left: x * (WIDTH + GAP),
      top: y * (HEIGHT + GAP),
    })),
  );
  mkdirSync(".cache/looks", { recursive: true });
  const create = { width: 4 * (WIDTH + GAP), height: rows.length * (HEIGHT + GAP), channels: 3, background: "white" };
  await sharp({ create }).composite(shots).toFile(".cache/looks/landscape.png");
  console.log("The sheet is .cache/looks/landscape.png.");
}
