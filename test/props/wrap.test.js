// Tests the option `wrap` on the CPU.
import { render } from "../../src/core.js";
import { correlation, deviation, difference, mean, plane } from "../support/measure.js";
import { ASSETS } from "./assets.js";

const SIDE = 192;
const stepsOf = (image, axis) =>
  Array.from({ length: SIDE - 1 }, (_, at) => {
    const [first, second] = [at, at + 1].map((line) => plane(image, 1, axis ? [0, line, SIDE, 1] : [line, 0, 1, SIDE]));
    return mean(first.map((value, i) => Math.abs(value - second[i])));
  });

describe.each([
  ["rich", { mode: "cached", variation: 1 }],
  ["rich", { rotation: 0.4, scale: [0.7, 1.1] }],
  ["stones", { scale: 0.83, rotation: 0.3 }],
  ["paving", { scale: 0.77 }],
  ["paving", { scale: 2.9 }],
  ["brick", { scale: 0.6, rotation: Math.PI / 2 }],
])("%s with %j", (name, options) => {
  const asset = ASSETS[name];
  const [width, height] = asset.size;
  const drawn = (wrap, origin) => render(asset, { width: SIDE, height: SIDE, wrap, origin, ...options });

  test("closes, with a step across the seam that is no larger than between other lines", () => {
    const image = drawn([1, 2], [width - SIDE / 2, height - SIDE / 2]);
    expect(difference(image, drawn([1, 2], [-2 * width - SIDE / 2, 3 * height - SIDE / 2]))).toBeLessThan(0.01);
    for (const axis of [0, 1]) {
      const steps = stepsOf(image, axis);
      expect(steps[SIDE / 2 - 1]).toBeLessThanOrEqual(1.05 * Math.max(...steps.toSpliced(SIDE / 2 - 1, 1)));
    }
    expect(deviation(plane(image)) / deviation(plane(drawn([0, 0], [0, 0])))).toBeNear(1, 0.25);
  });

  test("stays open along an axis of 0", () => {
    const [here, there] = [0, 7 * height].map((y) => plane(drawn([1, 0], [0, y])));
    expect(correlation(here, there)).toBeLessThan(0.9);
  });
});

test.each([[[1]], [[-1, 0]], [[1e-9, 0]], ["1,0"]])("a wrap of %j is refused", (wrap) =>
  expect(() => render(ASSETS.grey, { width: 1, height: 1, wrap })).toThrow(/option wrap/),
);
