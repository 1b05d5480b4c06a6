import { createSampler, render } from "../../src/core.js";
import { greyAsset, octaves } from "../support/assets.js";
import { correlation, deviation, mean, plane } from "../support/measure.js";

const asset = greyAsset(octaves(3));

test("contrast is the same at the lattice's nodes, edges and centres", () => {
  const { sample } = createSampler(asset, { mode: "cached" });
  for (const [x, y] of [
    [0, 0],
    [128, 0],
    [64, 128],
    [128, 85],
    [100, 20],
  ]) {
    const values = Array.from(
      { length: 4000 },
      (_, i) => sample(x + 0.5 + 512 * (i % 64), y + 0.5 + 512 * (i >> 6)).value,
    );
    expect(deviation(values) / 0.1).toBeNear(1, 0.05);
  }
});

test.each([{ scale: 1.3 }, { scale: 4 }, { vary: { scale: { from: "u", range: [1, 4] } } }])(
  "fine noise keeps its contrast between texels, with %j",
  (options) => {
    const image = render(greyAsset(octaves(1)), { width: 512, height: 256, mode: "cached", ...options });
    for (const left of [0, 128, 256, 384])
      expect(deviation(plane(image, 1, [left, 0, 128, 256])) / 25.5).toBeNear(1, 0.05);
  },
);

test("there is no seam: no row or column steps more than the others", () => {
  const values = plane(
    render(greyAsset(octaves(7).slice(3)), { width: 512, height: 512, mode: "cached", contrast: 2 }),
  );
  const steps = values
    .slice(0, -513)
    .map((value, i) => (i % 512 < 511 ? Math.hypot(values[i + 1] - value, values[i + 512] - value) : 0));
  expect(steps.reduce((most, step) => Math.max(most, step)) / mean(steps)).toBeLessThan(6);
});

test("nothing repeats at the tile's period or the lattice's", () => {
  const at = (origin) => plane(render(asset, { width: 384, height: 384, origin, mode: "cached" }));
  const here = at([0, 0]);
  for (const lag of [
    [512, 0],
    [0, 512],
    [512, 512],
    [256, 0],
    [128, 256],
    [16384, 0],
  ])
    expect(Math.abs(correlation(here, at(lag)))).toBeLessThan(0.05);
});
