// One sheet of every photo beside its noise, from the screen. Each row: photo, direct, cached; at 1:1, then from afar.
import { pathToFileURL } from "node:url";
import sharp from "sharp";
import { analyze } from "../src/core.js";
import { openPage } from "../test/support/browser.js";
import { photoFiles, readPhoto } from "./support/photos.js";

const SIDE = 256;
const SHRINKS = [1, 6];
const SHEET = ".cache/looks.png";

/** The photo, tiled as far as needed. */
async function photoSquare(path, shrink) {
  const side = SIDE * shrink;
  const { width, height } = await sharp(path).metadata();
  const padding = { right: Math.max(0, side - width), bottom: Math.max(0, side - height), extendWith: "repeat" };
  const tiled = await sharp(path).extend(padding).png({ compressionLevel: 0 }).toBuffer();
  return {
    input: await sharp(tiled).extract({ left: 0, top: 0, width: side, height: side }).resize(SIDE).png().toBuffer(),
  };
}

export default async function looks({ folder }) {
  const photos = photoFiles(folder);
  const { page, close } = await openPage(pathToFileURL("bench/support/looks-page.js"));
  const squares = [];
  for (const [row, { path }] of photos.entries()) {
    const asset = analyze(await readPhoto(path));
    const shots = await page.evaluate((args) => window.lib.shoot(...args), [asset, SIDE, SHRINKS]);
    const noise = shots.map((shot) => ({
      input: Buffer.from(shot, "base64"),
      raw: { width: SIDE, height: SIDE, channels: 4 },
    }));
    const [near, far] = await Promise.all(SHRINKS.map((shrink) => photoSquare(path, shrink)));
    [near, noise[0], noise[1], far, noise[2], noise[3]].forEach((square, column) =>
      squares.push({ ...square, left: column * (SIDE + 4), top: row * (SIDE + 4) }),
    );
  }
  await close();
  const create = { width: 6 * (SIDE + 4), height: photos.length * (SIDE + 4), channels: 3, background: "white" };
  await sharp({ create }).composite(squares).toFile(SHEET);
  console.log(`${SHEET} shows, from the top: ${photos.map(({ name }) => name).join(", ")}`);
}
