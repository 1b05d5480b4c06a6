import { render } from "../../src/synthesis/render.js";
import { gaborBand, greyAsset, octaves } from "../support/assets.js";

export const SIDE = 64;

export const draw = (asset, options) => render(asset, { width: SIDE, height: SIDE, ...options }).data;

/** The root mean square difference of two images' colours, in levels. */
export function difference(a, b) {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += (a[i] - b[i]) ** 2;
  return Math.sqrt(total / (0.75 * a.length));
}

/** The direction in which a square image changes fastest, in degrees counter-clockwise from x, from 0 to 180. */
export function grainAngle(pixels) {
  const side = Math.sqrt(pixels.length / 4);
  const green = (x, y) => pixels[4 * (y * side + x) + 1];
  let [cos, sin] = [0, 0];
  for (let y = 1; y < side - 1; y++)
    for (let x = 1; x < side - 1; x++) {
      const [right, up] = [green(x + 1, y) - green(x - 1, y), green(x, y - 1) - green(x, y + 1)];
      cos += right * right - up * up;
      sin += 2 * right * up;
    }
  return ((Math.atan2(sin, cos) * 90) / Math.PI + 180) % 180;
}

/** How far apart two directions are, from 0 to 90 degrees. */
export const anglesApart = (a, b) => Math.abs(((((a - b) % 180) + 270) % 180) - 90);

/** Makes any change to a value throw. */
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

/** Plain noise, a ridge along each of `angles`, and peaks at `peaks`. */
export function woldAsset(angles, peaks) {
  const ridges = angles.map((angle) =>
    gaborBand(0.04, ...[3, 4, 5, 6, 7, 8, 9].map((i) => [0.02 * i * Math.cos(angle), 0.02 * i * Math.sin(angle), 0.3])),
  );
  return greyAsset([...octaves(4), ...ridges, gaborBand(0.01, ...peaks.map((peak) => [...peak, 0.4]))]);
}
