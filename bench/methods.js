// The four methods side by side: file size, fit time, frame cost in direct mode, and distance from the photo.
import { analyze } from "../src/analysis/analyze.js";
import { stringifyGabor } from "../src/asset/stringify.js";
import { render } from "../src/synthesis/render.js";
import { frequencyOf, mean, periodogram, plane } from "../test/support/measure.js";
import { loadYardstick } from "../test/support/shared.js";
import { callInPage } from "./support/call-in-page.js";
import { photoFiles, quantile, readPhoto } from "./support/photos.js";
import { printTable } from "./support/tables.js";
import { timed } from "./support/timers.js";

const METHODS = ["sparse", "ellipses", "rings", "wavelet"];
/** A photo counts as isotropic if its `directionality` is below this, in dB. */
const ISOTROPIC = 2;

/**
 * How much a photo's spectrum depends on direction: the RMS difference in dB between the power in each of eight
 * directions and their mean, over half-octave rings from 1/32 to 1/2 cycles a pixel.
 */
function directionality(photo) {
  const size = Math.min(512, 2 ** Math.floor(Math.log2(Math.min(photo.width, photo.height))));
  const rings = Array.from({ length: 8 }, () => Array.from({ length: 8 }, () => []));
  periodogram(plane(photo, 1, [0, 0, size, size]), size).forEach((power, bin) => {
    const [x, y] = frequencyOf(bin, size);
    rings[Math.floor(2 * Math.log2(32 * Math.hypot(x, y)))]?.[Math.round((8 * Math.atan2(y, x)) / Math.PI) & 7].push(
      power,
    );
  });
  const levels = rings.map((ring) => ring.filter((powers) => powers.length > 0).map(mean));
  return Math.sqrt(mean(levels.flatMap((ring) => ring.map((level) => (10 * Math.log10(level / mean(ring))) ** 2))));
}

export default async function methods({ folder }) {
  const { textureDistance } = await loadYardstick();
  const photos = [];
  for (const { name, path } of photoFiles(folder)) {
    const photo = await readPhoto(path);
    if (Math.min(photo.width, photo.height) < 128) continue;
    const fits = METHODS.map((method) => {
      const [asset, time] = timed(() => analyze(photo, { method, name }));
      const distance = textureDistance(photo, render(asset, { width: 512, height: 512 }));
      return { asset, time, bytes: Buffer.byteLength(stringifyGabor(asset)), ...distance };
    });
    photos.push({ name, directionality: directionality(photo), fits });
  }
  printTable(
    ["photo", "directionality, dB", ...METHODS.map((method) => `${method}: detail, dB`)],
    photos.map(({ name, fits, ...photo }) => [
      name,
      photo.directionality.toFixed(1),
      ...fits.map(({ detail }) => detail.toFixed(2)),
    ]),
  );

  const contests = photos.map(({ fits }) => Object.fromEntries(fits.map(({ asset }) => [asset.method, { asset }])));
  const frames = await callInPage("methods-page.js", "timeAssets", ["webgl2", contests, 256, 3]);
  const even = photos.filter((photo) => photo.directionality < ISOTROPIC);
  const range = (values, decimals) =>
    values.length > 0 ? `${quantile(values, 0.5).toFixed(decimals)} / ${Math.max(...values).toFixed(decimals)}` : "";
  console.log(`Median / worst; ${even.length} of the ${photos.length} photos are isotropic.\n`);
  printTable(
    ["method", "bytes", "fit, s", "frame against sparse", "detail, isotropic photos", "detail, all", "peaks", "colour"],
    METHODS.map((method, m) => {
      const figure = (name, some = photos) => some.map(({ fits }) => fits[m][name]);
      return [
        method,
        range(figure("bytes"), 0),
        range(
          figure("time").map((time) => time / 1000),
          1,
        ),
        range(
          frames.map((times) => times[method] / times.sparse),
          2,
        ),
        range(figure("detail", even), 2),
        range(figure("detail"), 2),
        range(figure("peaks"), 3),
        range(figure("colour"), 2),
      ];
    }),
  );
}
