import { analyze } from "../../src/analysis/analyze.js";
import { jointDiagonalize } from "../../src/math/joint-diagonalize.js";
import { dot } from "../../src/math/statistics.js";
import { render } from "../../src/synthesis/render.js";
import { correlation, deviation, mean, plane } from "../support/measure.js";
import { blob, colorful, noise, paint } from "./textures.js";

const draw = (asset) => render(asset, { width: 256, height: 256 });

function axisOf({ outputs: { red, green, blue } }, channel) {
  const axis = [red, green, blue].map(({ weights }) => weights[channel]);
  return axis.map((part) => part / Math.hypot(...axis));
}

test("joint diagonalization finds the axes that matrices share", () => {
  const axes = [
    [2, 2, 1],
    [1, -2, 2],
    [2, -1, -2],
  ].map((axis) => axis.map((part) => part / 3));
  const matrix = (values) =>
    [0, 1, 2].map((i) =>
      [0, 1, 2].map((j) =>
        dot(
          values,
          axes.map((axis) => axis[i] * axis[j]),
        ),
      ),
    );
  const found = jointDiagonalize([matrix([1, 1, 3]), matrix([2, 5, 5])]);
  for (const axis of axes) expect(Math.max(...found.map((row) => Math.abs(dot(row, axis))))).toBeNear(1, 5e-10);
});

test("the independent colour space parts two noises of equal variance by their grain (seed 1)", () => {
  const [coarse, fine] = [noise(256, 1, blob(0, 0, 0.03)), noise(256, 2, () => 1)];
  const [first, second] = [
    [2, 2, 1],
    [1, -2, 2],
  ].map((axis) => axis.map((part) => part / 3));
  const image = paint(256, 256, (x, y) =>
    [0, 1, 2].map((c) => 128 + 20 * (first[c] * coarse(x, y) + second[c] * fine(x, y))),
  );
  const alignment = (asset) => Math.max(...[0, 1].map((c) => Math.abs(dot(axisOf(asset, c), first))));
  expect(alignment(analyze(image))).toBeGreaterThan(0.999);
  expect(alignment(analyze(image, { colorSpace: "pca" }))).toBeLessThan(0.99);
});

test.each([
  ["independent", true],
  ["pca", true],
  ["rgb", true],
  ["independent", false],
  ["rgb", false],
])("colour space %s with histogram %s keeps the colours' means, spreads and correlations", (colorSpace, histogram) => {
  const photo = colorful(256);
  const asset = analyze(photo, { colorSpace, histogram });
  const [wanted, found] = [photo, draw(asset)].map((image) => [0, 1, 2].map((c) => plane(image, c)));
  expect(asset.channels.some((channel) => channel.histogram)).toBe(histogram);
  if (colorSpace === "rgb") expect(Math.max(...axisOf(asset, 0))).toBeNear(1, 5e-5);
  for (const c of [0, 1, 2]) {
    expect(Math.abs(mean(found[c]) - mean(wanted[c]))).toBeLessThan(1.5);
    expect(deviation(found[c]) / deviation(wanted[c])).toBeNear(1, 0.05);
    expect(correlation(found[c], found[(c + 1) % 3])).toBeNear(correlation(wanted[c], wanted[(c + 1) % 3]), 0.05);
  }
});

test("colours on a curve stay on it, which they do not without the histogram (seed 3)", () => {
  const field = noise(256, 3);
  const rust = (t) => [240 - 110 * t ** 3, 240 - 170 * t ** 1.5, 235 - 215 * Math.sqrt(t)];
  const image = paint(256, 256, (x, y) => rust(Math.min(1, Math.max(0, 0.4 * field(x, y) + 0.2))));
  const palette = Array.from({ length: 101 }, (_, i) => rust((i / 100) ** 2));
  const strangers = (options) => {
    const { data } = render(analyze(image, options), { width: 96, height: 96 });
    const isStrange = (i) =>
      palette.every((color) => Math.hypot(...color.map((level, c) => level - data[4 * i + c])) > 10);
    return Array.from({ length: 96 * 96 }, (_, i) => i).filter(isStrange).length / 96 ** 2;
  };
  expect(strangers({})).toBeLessThan(0.002);
  expect(strangers({ histogram: false })).toBeGreaterThan(0.2);
});

describe("lighting (seed 4)", () => {
  const field = noise(256, 4);
  const lit = (light) => paint(256, 256, (x, y) => (120 + 12 * field(x, y)) * light(x / 128 - 1, y / 128 - 1));
  const contrast = (asset) => asset.outputs.green.weights[0] / asset.outputs.green.mean;

  test.each([
    ["a gradient", (u, v) => 1 + 0.3 * u - 0.1 * v],
    ["a vignette", (u, v) => 1.2 / (1 + 0.3 * (u * u + v * v)) ** 2],
  ])("%s is taken out, unless that is turned off", (_, light) => {
    expect(contrast(analyze(lit(light))) / 0.1).toBeNear(1, 0.05);
    expect(contrast(analyze(lit(light), { removeLighting: false }))).toBeGreaterThan(0.18);
  });

  test("even light changes nothing", () => {
    expect(analyze(lit(() => 1))).toEqual(
      analyze(
        lit(() => 1),
        { removeLighting: false },
      ),
    );
  });
});
