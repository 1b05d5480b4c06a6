// `loadGaborAsync` in Chromium: the time of a cached load against the first load, and the longest time that a fit
// blocks the main thread.
import { pathToFileURL } from "node:url";
import sharp from "sharp";
import { openPage } from "../test/support/browser.js";
import { mirroredTo, photoFiles } from "./support/photos.js";

const ROUNDS = 3;

export default async function cache({ folder }) {
  const files = photoFiles(folder);
  const widths = await Promise.all(files.map(async ({ path }) => (await sharp(path).metadata()).width));
  const { path } = files[widths.findIndex((width) => width >= 1024)] ?? files[0];
  const mirrored = (side) => mirroredTo(side)(sharp(path));
  const routes = {
    "/1024² JPEG": await mirrored(1024).jpeg({ quality: 90 }).toBuffer(),
    "/4096² JPEG": await mirrored(4096).jpeg({ quality: 90 }).toBuffer(),
    "/2048² 16-bit PNG": await mirrored(2048).toColourspace("rgb16").png().toBuffer(),
  };
  const { page, close } = await openPage(pathToFileURL("bench/support/load-page.js"), { routes });
  const visit = (options) => page.reload().then(() => page.evaluate((given) => window.lib.timeLoad(given), options));

  console.log(
    "| image | first load, ms | cached, ms | ratio (target < 0.1) | longest stall, ms (target 100) | the same without workers |",
  );
  console.log("|---|--:|--:|--:|--:|--:|");
  for (const url of Object.keys(routes)) {
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++) {
      await page.evaluate(() => new Promise((done) => (indexedDB.deleteDatabase("babylon-gabor").onsuccess = done)));
      const first = await visit({ url, cache: true, workers: true });
      const again = await visit({ url, cache: true, workers: true });
      const alone = await visit({ url, cache: false, workers: false });
      rounds.push([first.time, again.time, first.stall, alone.stall]);
    }
    const [first, again, ...stalls] = rounds[0].map((_, i) => Math.min(...rounds.map((round) => round[i])));
    const cells = [first.toFixed(0), again.toFixed(0), (again / first).toFixed(3), ...stalls.map(Math.round)];
    console.log(`| ${url.slice(1)} | ${cells.join(" | ")} |`);
  }
  console.log(`\nEach figure is the least of ${ROUNDS} visits, each in a freshly loaded page.`);
  await close();
}
