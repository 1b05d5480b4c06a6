// The time and memory that a fit takes. Each time is the minimum CPU time of a few rounds, and is compared with a
// reference FFT that is timed between the fits.
import { existsSync } from "node:fs";
import { join } from "node:path";
import FFT from "fft.js";
import { analyze } from "../src/analysis/analyze.js";
import { mirroredTo, photoFiles, quantile, readPhoto, readSets } from "./support/photos.js";
import { printTable } from "./support/tables.js";
import { leastTimes, peakMemory } from "./support/timers.js";

const SIDE = 1024;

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

const memoryFor = (photo) => peakMemory((onProgress) => analyze(photo, { onProgress })).toFixed(0);

/** Returns a table row with the minimum, median and maximum fit time of the sources, in units of the reference FFT. */
function rowFor(label, target, sources, options) {
  const data = new Float64Array(2 * SIDE * SIDE);
  const pairs = sources.map((source) =>
    leastTimes([() => analyze(source, options), () => referenceTransform(data.fill(1))]),
  );
  const ratios = pairs.map(([time, unit]) => time / unit);
  const figures = sources.length > 0 ? [0, 0.5, 1].map((share) => quantile(ratios, share).toFixed(1)) : ["", "", ""];
  return [label, sources.length, ...figures, target, pairs[0]?.[1].toFixed(0)];
}

export default async function fit({ folder }) {
  const files = photoFiles(folder);
  const first = await readPhoto(files[0].path, mirroredTo(SIDE));
  const memory = memoryFor(first);

  const [photos, materials] = [[], []];
  const isOfSize = ({ width, height }) => width === SIDE && height === SIDE;
  for await (const { maps } of readSets(folder)) if (isOfSize(maps.albedo)) photos.push(maps.albedo);
  const beside = join(folder, "../materials");
  for await (const { maps } of existsSync(beside) ? readSets(beside) : [])
    if (Object.values(maps).filter(isOfSize).length === 5) materials.push(maps);
  printTable(
    ["1024² source", "count", "FFTs: least", "median", "most", "target", "FFT, ms"],
    [
      rowFor("photo, noise alone", 10, photos, { structure: false }),
      rowFor("photo, with shapes", 35, photos, { structure: true }),
      rowFor("five maps, with shapes", 60, materials, { structure: true }),
    ],
  );

  const large = await readPhoto(files[0].path, mirroredTo(4 * SIDE));
  const [small, big] = leastTimes([() => analyze(first), () => analyze(large)]);
  printTable(
    ["photo", "fit, ms", "against 1024² (target 4)", "process memory, MB", "target, MB"],
    [
      ["1024²", small.toFixed(0), 1, memory, 300],
      ["4096²", big.toFixed(0), (big / small).toFixed(1), memoryFor(large), 1000],
    ],
  );
}
