import { createSampler, render } from "../../src/core.js";
import { gaborBand, greyAsset, octaves, richAsset, stripes } from "../support/assets.js";
import { correlation, degreesApart, deviation, difference, grain, mean, meanColor, plane } from "../support/measure.js";

const constant = (value) => ({ from: "u", range: [value, value] });
const MODES = ["direct", "cached"];

describe.each(MODES)("in %s mode", (mode) => {
  test.each([512, 4096])(
    "a fourfold scale ramp over %i pixels keeps contrast and gives the frequency asked for",
    (length) => {
      const asset = greyAsset([gaborBand(0.04, [0.08, 0, 1])], { size: [length, length] });
      const { sample } = createSampler(asset, { mode, vary: { scale: { from: "u", range: [1, 4] } } });
      const columns = Array.from({ length: 24 }, (_, column) => {
        const x = (length * (column + 0.5)) / 24;
        const values = Array.from({ length: 4000 }, (_, i) => sample(x, 97.3 * i).value);
        // Estimate the frequency by Rice's formula. Measure in the ramp's direction, where an implementation that
        // merely warped the coordinates would give the largest error.
        const slopes = values.map((value, i) => sample(x + 1, 97.3 * i).value - value);
        const frequency = deviation(slopes) / deviation(values) / (2 * Math.PI);
        return { spread: deviation(values), frequency: frequency * (1 + (3 * x) / length) };
      });
      const usual = mean(columns.map(({ spread }) => spread));
      expect(usual / 0.1).toBeNear(1, 0.05);
      for (const { spread, frequency } of columns) {
        expect(Math.abs(spread / usual - 1)).toBeLessThan(0.05);
        expect(Math.abs(frequency / 0.08 - 1)).toBeLessThan(0.1);
      }
    },
  );

  test("rotation turns the grain in place, counter-clockwise, far from the origin too", () => {
    const vary = { rotation: { from: "u", range: [0, Math.PI / 2] } };
    const image = render(stripes([0.2, 0], 0.06), { width: 768, height: 64, origin: [3e7, 3e7], mode, vary });
    for (const left of [0, 352, 704]) {
      const { degrees, frequency } = grain(plane(image, 1, [left, 0, 64, 64]), 64);
      expect(degreesApart(degrees, (90 * (left + 32)) / 768)).toBeLessThan(5);
      expect(frequency / 0.2).toBeNear(1, 0.05);
    }
  });

  test("nothing pops while scale passes a grid level, far from the origin", () => {
    const frames = [1.97, 1.98, 1.99, 2, 2.01, 2.02].map((scale) =>
      plane(
        render(greyAsset(octaves(2)), {
          width: 64,
          height: 64,
          origin: [3e7, -3e7],
          mode,
          vary: { scale: constant(scale) },
        }),
      ),
    );
    frames.slice(1).forEach((frame, i) => expect(correlation(frame, frames[i])).toBeGreaterThan(0.99));
  });

  test("contrast and tint follow their sources", () => {
    const vary = {
      contrast: { from: "u", range: [0, 1], domain: [0.4, 0.6] },
      tint: { from: "v", range: [[1, 0.5, 0], 1], domain: [0.5, 0.51] },
    };
    const image = render(greyAsset(octaves(2)), { width: 256, height: 256, mode, vary });
    expect(deviation(plane(image, 0, [0, 0, 96, 256]))).toBeLessThan(0.6);
    expect(deviation(plane(image, 0, [160, 0, 96, 256])) / 25.5).toBeNear(1, 0.05);
    meanColor(image, [0, 140, 96, 100]).forEach((value, c) =>
      expect(Math.abs(value - [127.5, 63.75, 0][c])).toBeLessThan(1),
    );
  });

  test("the mean colour holds into the distance", () => {
    const near = meanColor(render(richAsset(), { width: 384, height: 384, mode }));
    for (const scale of [1 / 2, 1 / 4, 1 / 8, 1 / 64])
      meanColor(render(richAsset(), { width: 128, height: 128, scale, mode })).forEach((value, c) =>
        expect(Math.abs(value - near[c])).toBeLessThan(2),
      );
  });
});

test("frequency changes the waves and bandwidth the kernels, each without the other", () => {
  const look = (vary) => plane(render(stripes([0.1, 0], 0.05), { width: 256, height: 256, vary }));
  const coherence = (values) => correlation(values.slice(0, -256 * 12), values.slice(256 * 12));
  expect(grain(look({ frequency: constant(2) }), 256).frequency / 0.2).toBeNear(1, 0.05);
  expect(grain(look({ bandwidth: constant(0.4) }), 256).frequency / 0.1).toBeNear(1, 0.05);
  const expected = (bandwidth) => Math.exp((-Math.PI * (bandwidth * 12) ** 2) / 2);
  expect(coherence(look({ frequency: constant(2) }))).toBeNear(expected(0.05), 0.05);
  expect(coherence(look({ bandwidth: constant(0.4) }))).toBeNear(expected(0.02), 0.05);
});

test("a flow map and the surface's own values drive a field as a constant of that value does", () => {
  const draw = (rotation) => render(stripes([0.1, 0]), { width: 32, height: 32, vary: { rotation } });
  const upwards = { width: 1, height: 1, data: new Uint16Array([32768, 65535, 0, 65535]) };
  expect(
    difference(draw({ from: upwards, channel: "flow", range: [0, 2 * Math.PI] }), draw(constant(Math.PI / 2))),
  ).toBeLessThan(0.1);

  const valueWith = (scale, surface) => createSampler(richAsset(), { vary: { scale } }).sample(5, 7, surface).value;
  const surface = { height: 30, slope: Math.PI / 4, curvature: 0, vertexColor: [0, 0.5, 0, 1] };
  for (const source of [
    { from: "height", domain: [20, 40] },
    { from: "slope" },
    { from: "curvature" },
    { from: "vertexColor", channel: "g" },
  ])
    expect(valueWith({ ...source, range: [1, 2] }, surface)).toBeNear(valueWith(constant(1.5)), 5e-10);
});
