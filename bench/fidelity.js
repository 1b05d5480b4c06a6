// How closely the fitted noise matches each photo. The default fit is serialised, parsed again, and drawn at 1024² in
// direct mode, which sums the kernels at every pixel.
import { analyze } from "../src/analysis/analyze.js";
import { parseGabor } from "../src/asset/parse.js";
import { stringifyGabor } from "../src/asset/stringify.js";
import { render } from "../src/synthesis/render.js";
import { loadYardstick } from "../test/support/shared.js";
import { photoFiles, quantile, readPhoto } from "./support/photos.js";

const FIGURES = { detail: 2, coarse: 2, peaks: 3, colour: 2, edges: 3, bytes: 0, grids: 0 };
const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const format = (read) => Object.entries(FIGURES).map(([name, decimals]) => read(name)?.toFixed(decimals) ?? "");

export default async function fidelity({ folder }) {
  const { textureDistance } = await loadYardstick();
  printRow("photo", "detail, dB", "coarse, dB", "peaks", "colour", "edges", "bytes", "grids", "suitability");
  console.log(`|---|${"--:|".repeat(7)}---|`);
  const rows = [];
  for (const { name, path } of photoFiles(folder)) {
    const photo = await readPhoto(path);
    if (Math.min(photo.width, photo.height) < 128) continue;
    const text = stringifyGabor(analyze(photo, { name }));
    const asset = parseGabor(text);
    const bands = asset.channels.flatMap((channel) => channel.bands).filter((band) => band.bandwidth);
    const row = {
      ...textureDistance(photo, render(asset, { width: 1024, height: 1024 })),
      bytes: Buffer.byteLength(text),
      grids: new Set(bands.map(({ bandwidth, angle }) => `${bandwidth} ${angle}`)).size,
    };
    rows.push(row);
    printRow(name, ...format((figure) => row[figure]), `${asset.suitability.verdict} (${asset.suitability.score})`);
  }
  for (const [name, share] of Object.entries({ median: 0.5, "90th percentile": 0.9, worst: 1 })) {
    const known = (figure) => rows.map((row) => row[figure]).filter((value) => value !== null);
    printRow(`**${name}**`, ...format((figure) => (known(figure).length ? quantile(known(figure), share) : null)), "");
  }
  printRow("target for the median", "0.5 (90th: 1.2)", 1.5, 0.055, "1.0", "", "40000 (worst)", "", "");
}
