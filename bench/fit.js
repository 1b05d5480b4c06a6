// The time and memory of a fit. Times are the least CPU time of a few rounds, against an FFT timed between them.
import FFT from "fft.js";
import { analyze } from "../src/analysis/analyze.js";
import { photoFiles, quantile, readPhoto } from "./support/photos.js";

const ROUNDS = 3;
const SIDE = 1024;

function cpuTime(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** One complex 1024² transform by fft.js: the rows, then the columns. */
function referenceTransform(data) {
  const fft = new FFT(SIDE);
  const [input, output] = [new Float64Array(2 * SIDE), new Float64Array(2 * SIDE)];
  for (const [between, along] of [
    [SIDE, 1],
    [1, SIDE],
  ])
    for (let line = 0; line < SIDE; line++) {
      for (let i = 0, at = 2 * line * between; i < 2 * SIDE; i += 2, at += 2 * along) {
        input[i] = data[at];
        input[i + 1] = data[at + 1];
      }
      fft.transform(output, input);
      for (let i = 0, at = 2 * line * between; i < 2 * SIDE; i += 2, at += 2 * along) {
        data[at] = output[i];
        data[at + 1] = output[i + 1];
      }
    }
}

function leastTimes(...jobs) {
  const rounds = Array.from({ length: ROUNDS }, () => jobs.map(cpuTime));
  return jobs.map((_, job) => Math.min(...rounds.map((times) => times[job])));
}

/** The most that the process holds at any pause of a fit, in MB, with Node itself and the photo. */
function peakMemory(photo) {
  globalThis.gc?.();
  let peak = 0;
  analyze(photo, { onProgress: () => (peak = Math.max(peak, process.memoryUsage.rss())) });
  return (peak / 2 ** 20).toFixed(0);
}

export default async function fit({ folder }) {
  const files = photoFiles(folder);
  const first = await readPhoto(files[0].path, (image) => image.resize(SIDE, SIDE));
  const memory = peakMemory(first);

  console.log("| 1024² photo | channels | fit, ms | FFT, ms | ratio (target 15) |\n|---|--:|--:|--:|--:|");
  const data = new Float64Array(2 * SIDE * SIDE);
  const ratios = [];
  for (const { name, path } of files) {
    const photo = await readPhoto(path);
    if (photo.width !== SIDE || photo.height !== SIDE) continue;
    let asset;
    const [time, unit] = leastTimes(
      () => (asset = analyze(photo)),
      () => referenceTransform(data.fill(1)),
    );
    ratios.push(time / unit);
    console.log(
      `| ${name} | ${asset.channels.length} | ${time.toFixed(0)} | ${unit.toFixed(0)} | ${(time / unit).toFixed(1)} |`,
    );
  }
  if (ratios.length > 0) console.log(`| **median** | | | | ${quantile(ratios, 0.5).toFixed(1)} |`);

  const margin = { right: 3 * SIDE, bottom: 3 * SIDE, extendWith: "mirror" };
  const large = await readPhoto(files[0].path, (image) => image.resize(SIDE, SIDE).extend(margin));
  const [small, big] = leastTimes(
    () => analyze(first),
    () => analyze(large),
  );
  console.log(
    "\n| photo | fit, ms | against 1024² (target 4) | process memory, MB | target, MB |\n|---|--:|--:|--:|--:|",
  );
  console.log(`| 1024² | ${small.toFixed(0)} | 1 | ${memory} | 300 |`);
  console.log(`| 4096² | ${big.toFixed(0)} | ${(big / small).toFixed(1)} | ${peakMemory(large)} | 1000 |`);
}
