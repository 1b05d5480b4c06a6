import { paint } from "../analysis/textures.js";
import { difference, meanDifference } from "./measure.js";

const grey = paint(256, 256, () => 100);

test("a thin seam across half a picture hides in the mean, and not in the difference", () => {
  const seamed = paint(256, 256, (x, y) => (x === 70 && y < 128 ? [100, 120, 100] : 100));
  expect(meanDifference(grey, seamed)).toBeLessThan(0.02);
  expect(difference(grey, seamed)).toBe(2);
});

test("the difference of an even shift is that shift", () =>
  expect(
    difference(
      grey,
      paint(256, 256, () => 103),
    ),
  ).toBe(3));
