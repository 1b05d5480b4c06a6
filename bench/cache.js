// loadGaborAsync in Chromium: a cached load against the first, and the longest that a fit holds up the page.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import sharp from "sharp";
import { openPage } from "../test/support/browser.js";

const ROUNDS = 3;

/** Runs in the page. A stall is the longest gap between two ticks of a fast timer. */
async function timeLoad({ url, cache, workers }) {
  if (!workers) delete window.Worker;
  let [last, stall] = [performance.now(), 0];
  const tick = () => {
    stall = Math.max(stall, performance.now() - last);
    last = performance.now();
  };
  const [start, timer] = [last, setInterval(tick, 4)];
  await window.lib.loadGaborAsync(url, { cache });
  tick();
  clearInterval(timer);
  return { time: last - start, stall };
}

export default async function cache({ folder }) {
  const files = readdirSync(folder).filter((name) => /\.(jpe?g|png|webp)$/i.test(name));
  const widths = await Promise.all(files.map(async (name) => (await sharp(join(folder, name)).metadata()).width));
  const photo = join(folder, files[widths.findIndex((width) => width >= 1024)] ?? files[0]);
  const mirrored = (side) =>
    sharp(photo)
      .resize(1024, 1024)
      .extend({ right: side - 1024, bottom: side - 1024, extendWith: "mirror" });
  const routes = {
    "/1024² JPEG": await mirrored(1024).jpeg({ quality: 90 }).toBuffer(),
    "/4096² JPEG": await mirrored(4096).jpeg({ quality: 90 }).toBuffer(),
    "/2048² 16-bit PNG": await mirrored(2048).toColourspace("rgb16").png().toBuffer(),
  };
  const { page, close } = await openPage(pathToFileURL("src/import/index.ts"), { routes });
  const visit = (options) => page.reload().then(() => page.evaluate(timeLoad, options));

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
