import { analyze, analyzeSteps } from "../../src/analysis/analyze.js";
import { FIT_SPECS, resolveAnalyzeOptions } from "../../src/analysis/options.js";
import { varianceOf } from "../../src/asset/bands.js";
import { parseGabor } from "../../src/asset/parse.js";
import { stringifyGabor } from "../../src/asset/stringify.js";
import { randomStream } from "../../src/math/hash.js";
import { render } from "../../src/synthesis/render.js";
import { deviation, grain, meanColor, plane } from "../support/measure.js";
import { bandsOf, blob, colorful, noise, paint } from "./textures.js";

const photo = colorful(128);
const draw = (asset) => render(asset, { width: 128, height: 128 });

describe("any image gives an asset that survives a file", () => {
  const random = randomStream(1);
  test.each([
    ["16×16", () => colorful(16)],
    ["17×300", () => colorful(17, 300)],
    ["100×63", () => colorful(100, 63)],
    ["5000×16", () => paint(5000, 16, () => 255 * random())],
    ["a checkerboard of single pixels", () => paint(32, 32, (x, y) => 255 * ((x + y) % 2))],
    ["stripes", () => paint(64, 64, (x) => (x % 8 < 4 ? [255, 0, 0] : [0, 0, 255]))],
    ["one white pixel", () => paint(64, 64, (x, y) => (x === 9 && y === 20 ? 255 : 0))],
    ["a ramp", () => paint(64, 64, (x) => 4 * x)],
    ["two halves", () => paint(32, 32, (x, y) => (y < 16 ? [0, 255, 0] : [255, 0, 255]))],
  ])("%s", (_, make) => {
    const image = make();
    const asset = analyze(image);
    expect(parseGabor(stringifyGabor(asset))).toEqual(asset);
    expect(asset.size).toEqual([image.width, image.height]);
    expect(varianceOf(asset.channels[0].bands)).toBeNear(1, 0.05);
    expect(stringifyGabor(asset).length).toBeLessThanOrEqual(7700);
  });
});

test.each([[[0, 0, 0]], [[255, 255, 255]], [[200, 31, 77]]])("a flat image of %j stays that colour", (color) => {
  const asset = analyze(paint(40, 40, () => color));
  expect(bandsOf(asset)).toEqual([]);
  expect(meanColor(draw(parseGabor(stringifyGabor(asset))))).toEqual(color);
});

test("a grey image has one channel and stays grey", () => {
  const field = noise(64, 2);
  const { channels, outputs } = analyze(paint(64, 64, (x, y) => 120 + 30 * field(x, y)));
  expect(channels).toHaveLength(1);
  expect([outputs.green, outputs.blue]).toEqual([outputs.red, outputs.red]);
  expect(outputs.red.weights[0]).toBeGreaterThan(0);
});

test("the same pixels give the same asset, at 8 and 16 bits, and stay untouched", () => {
  const before = photo.data.slice();
  const asset = analyze(photo, { name: "twice" });
  expect(asset.name).toBe("twice");
  expect(analyze({ ...photo, data: Uint16Array.from(photo.data, (v) => 257 * v) }, { name: "twice" })).toEqual(asset);
  expect(photo.data).toEqual(before);
});

test("16 bits keep a variation that 8 would lose", () => {
  const field = noise(64, 3);
  const asset = analyze(paint(64, 64, (x, y) => 100 + 0.1 * field(x, y), 16));
  expect(255 * asset.outputs.red.weights[0]).toBeNear(0.1, 0.005);
});

test("different photos are different streams", () => {
  const streams = [photo, colorful(64)].map((image) => [
    ...new Set(bandsOf(analyze(image)).map((band) => band.stream)),
  ]);
  expect(streams).toEqual([[expect.any(Number)], [expect.any(Number)]]);
  expect(new Set([0, ...streams.flat()]).size).toBe(3);
});

describe("transparent pixels are left out", () => {
  const field = noise(256, 4, blob(0, 0, 0.06));
  const random = randomStream(4);
  test.each([
    ["outside a disc", (x, y) => Math.hypot(x - 150, y - 120) < 90],
    ["scattered", () => random() < 0.7],
  ])("%s", (_, visible) => {
    const grey = (x, y) => 100 + 20 * field(x, y);
    const image = paint(256, 256, (x, y) => (visible(x, y) ? grey(x, y) : [255, 0, 255, 0]));
    const drawn = draw(analyze(image));
    for (const level of meanColor(drawn)) expect(Math.abs(level - 100)).toBeLessThan(2.5);
    expect(deviation(plane(drawn)) / 20).toBeNear(1, 0.05);
    const wanted = grain(plane(paint(128, 128, grey)), 128).frequency;
    expect(Math.abs(grain(plane(drawn), 128).frequency / wanted - 1)).toBeLessThan(0.15);
  });
});

test("a crop gives the asset of the cropped image", () => {
  const at = (x, y) => [...photo.data.subarray(4 * (y * 128 + x), 4 * (y * 128 + x) + 3)];
  const cropped = paint(70, 40, (x, y) => at(x + 30, y + 9));
  expect(analyze(photo, { crop: { x: 30, y: 9, width: 70, height: 40 } })).toEqual(analyze(cropped));
});

test("progress rises in many steps to one, and the steps give the same asset", () => {
  const fractions = [];
  const asset = analyze(photo, { onProgress: (fraction) => fractions.push(fraction) });
  expect(fractions.length).toBeGreaterThan(30);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
  const steps = analyzeSteps(photo);
  let step = steps.next();
  while (!step.done) step = steps.next();
  expect(step.value).toEqual(asset);
});

test.each([
  [undefined, /expected \{ width, height, data \}/],
  [paint(15, 40, () => 0), /too small, 15×40/],
  [{ width: 9000, height: 9000, data: new Uint8Array(4) }, /too large, 9000×9000/],
  [{ ...photo, width: 100 }, /has 65536 samples, but 100×128/],
  [{ ...photo, data: new Float32Array(photo.data) }, /must be a Uint8Array/],
  [paint(32, 32, () => [9, 9, 9, 0]), /wholly transparent/],
  [paint(32, 32, (x) => [9, 9, 9, x < 3 ? 255 : 0]), /not transparent is too small, 3×32/],
  [{ normal: photo }, /no albedo/],
  [{ albedo: photo, roughness: { width: 4 } }, /roughness map/],
])("bad image %#", (image, message) => expect(() => analyze(image)).toThrow(message));

test.each([
  [{ method: "perlin" }, /method must be one of "sparse".*not "perlin"/],
  [{ kappa: 0 }, /kappa must be a number above 0/],
  [{ kappa: NaN }, /not NaN/],
  [{ maxGaussians: 2.5 }, /maxGaussians must be a whole number/],
  [{ histogram: "no" }, /histogram must be true or false/],
  [{ crop: { x: 0, y: 0, width: 8, height: 99 } }, /crop must be/],
  [{ crop: { x: 100, y: 0, width: 64, height: 64 } }, /reaches outside its 128×128/],
])("bad option %j", (options, message) => expect(() => analyze(photo, options)).toThrow(message));

test("resolved options do not depend on order, foreign keys or spelled-out defaults", () => {
  const key = (options) => JSON.stringify(resolveAnalyzeOptions(options));
  expect(key({ name: "a", maxGaussians: 9, waves: undefined, signal: 1 })).toBe(
    key({
      maxGaussians: 9,
      name: "a",
      ...Object.fromEntries(FIT_SPECS.map(([name, spec]) => [name, spec.default]).filter(([, value]) => value)),
    }),
  );
});
