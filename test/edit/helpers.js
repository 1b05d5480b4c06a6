import { render } from "../../src/synthesis/render.js";
import { gaborBand, greyAsset, octaves } from "../support/assets.js";
import { grain, plane } from "../support/measure.js";

const SIDE = 64;

export const draw = (asset, options) => render(asset, { width: SIDE, height: SIDE, ...options }).data;

/** The root mean square difference of two images' colours, in 8-bit levels. */
export function difference(a, b) {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += (a[i] - b[i]) ** 2;
  return Math.sqrt(total / (0.75 * a.length));
}

/** The direction of the dominant waves in a square image, in degrees counter-clockwise. */
export function grainAngle(data) {
  const side = Math.sqrt(data.length / 4);
  return grain(plane({ width: side, height: side, data }), side).degrees;
}

/** Freezes a value deeply, so that any change to it throws. */
export function frozen(value) {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

export const ONE_OF_EACH_KIND = [
  gaborBand(0.04, [0.1, 0, 0.4], [-0.12, 0.01, 0.2]),
  { kind: "stretched", bandwidth: [0.08, 0.02], angle: 0, frequency: [0.1, 0], amplitude: 0.4 },
  { kind: "ring", bandwidth: 0.05, frequency: 0.1, amplitude: 0.4 },
  { kind: "waves", waves: [[0.125, 0, 0.4, 1]] },
  { kind: "wavelet", spacing: 4, amplitude: 0.4 },
];

/** A grey asset with a group for each list of bands. */
export function groupedAsset(...lists) {
  const bands = lists.flatMap((list, group) => list.map((band) => ({ ...band, group })));
  return { ...greyAsset(bands), groups: lists.map((_, i) => ({ name: `Group ${i}`, type: "stochastic" })) };
}

/** An asset of plain noise, plus a ridge in the spectrum along each of `angles` and a peak at each of `peaks`. */
export function woldAsset(angles, peaks) {
  const ridges = angles.map((angle) =>
    gaborBand(0.04, ...[3, 4, 5, 6, 7, 8, 9].map((i) => [0.02 * i * Math.cos(angle), 0.02 * i * Math.sin(angle), 0.3])),
  );
  return greyAsset([...octaves(4), ...ridges, gaborBand(0.01, ...peaks.map((peak) => [...peak, 0.4]))]);
}
