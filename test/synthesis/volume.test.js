import { analyze, createSampler, render } from "../../src/core.js";
import { greyAsset, octaves } from "../support/assets.js";
import { correlation, deviation, plane } from "../support/measure.js";
import { describeShared, loadYardstick, sharedPath } from "../support/shared.js";

const isotropic = greyAsset(
  octaves(3).map((band) => ({ ...band, gaussians: band.gaussians.map(([x, y]) => [x, y, 18 ** -0.5]) })),
);

const add = (a, b, times = 1) => a.map((value, i) => value + times * b[i]);
const unit = (a) => a.map((value) => value / Math.hypot(...a));

/** Surfaces with radii of hundreds of pixels. Each maps `(s, t)`, both from 0 to 1, to a position and a normal. */
const SHAPES = {
  sphere(s, t) {
    const [around, down] = [2 * Math.PI * s, Math.PI * t];
    const normal = [Math.sin(down) * Math.cos(around), Math.sin(down) * Math.sin(around), Math.cos(down)];
    return { position: add([0, 0, 0], normal, 900), normal };
  },
  "torus knot"(s, t) {
    const path = (angle) =>
      [Math.cos(2 * angle), Math.sin(2 * angle)]
        .map((part) => part * (2 + Math.cos(3 * angle)))
        .concat(Math.sin(3 * angle));
    const angle = 2 * Math.PI * s;
    const [here, ahead, behind] = [path(angle), path(angle + 0.01), path(angle - 0.01)];
    const [a, b] = [unit(add(ahead, behind, -1)), unit(add(add(ahead, behind), here, -2))];
    const side = unit([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]);
    const inward = [side[1] * a[2] - side[2] * a[1], side[2] * a[0] - side[0] * a[2], side[0] * a[1] - side[1] * a[0]];
    const normal = add(add([0, 0, 0], side, Math.cos(2 * Math.PI * t)), inward, Math.sin(2 * Math.PI * t));
    return { position: add(add([0, 0, 0], here, 500), normal, 200), normal };
  },
};

describe.each(["surface", "solid"])("the %s mapping", (mapping) => {
  test.each(Object.keys(SHAPES))("has no seam and no stretch on a %s", (shape) => {
    const { sample } = createSampler(isotropic, { mapping, impulses: 24 });
    const valueAt = ({ position: [x, y, z], normal }) => sample(x, y, { z, normal }).value;
    const flat = createSampler(isotropic);
    const usual = deviation(Array.from({ length: 4000 }, (_, i) => flat.sample(31.7 * i, 0).gradient[0]));
    for (const zone of [0.02, 0.25, 0.5, 0.8])
      for (const [ds, dt] of [
        [1e-5, 0],
        [0, 1e-5],
      ]) {
        const values = [];
        const slopes = Array.from({ length: 1500 }, (_, i) => {
          const [s, t] = [i / 1500, zone + 0.1 * ((i * 0.618034) % 1)];
          const [here, next] = [SHAPES[shape](s - ds, t - dt), SHAPES[shape](s + ds, t + dt)];
          values.push(valueAt(here));
          return (valueAt(next) - values[i]) / Math.hypot(...add(next.position, here.position, -1));
        });
        expect(Math.abs(deviation(values) / 0.1 - 1)).toBeLessThan(0.08);
        expect(Math.abs(deviation(slopes) / usual - 1)).toBeLessThan(0.15);
        expect(Math.max(...slopes.map(Math.abs)) / usual).toBeLessThan(6);
      }
  });
});

test("on a surface the photo's top follows the guide", () => {
  const stripes = greyAsset([{ kind: "gabor", bandwidth: 0.03, gaussians: [[0, 0.1, 1]] }]);
  const changeAlong = (guide, [dx, dz]) => {
    const { sample } = createSampler(stripes, { mapping: "surface", guide });
    const at = (x, z) => sample(x, 0, { z, normal: [0, 1, 0] }).value;
    return deviation(Array.from({ length: 300 }, (_, i) => at(37 * i + dx, dz) - at(37 * i, 0)));
  };
  expect(changeAlong([0, 1, 0], [0, 1]) / changeAlong([0, 1, 0], [1, 0])).toBeGreaterThan(5);
  expect(changeAlong([1, 0, 0], [1, 0]) / changeAlong([1, 0, 0], [0, 1])).toBeGreaterThan(5);
});

test.each(["uv", "solid"])("over time the %s noise changes smoothly and keeps its contrast", (mapping) => {
  const at = (time) => plane(render(isotropic, { width: 160, height: 160, mapping, time, impulses: 24 }));
  for (const time of [0, 0.5, 300, 1023.995, 1e7]) {
    const frame = at(time);
    expect(deviation(frame) / 25.5).toBeNear(1, 0.05);
    expect(correlation(frame, at(time + 0.01))).toBeGreaterThan(0.99);
  }
  expect(Math.abs(correlation(at(0), at(2)))).toBeLessThan(0.2);
});

describeShared("slices of a solid against an isotropic photo", () => {
  test.each(["asphalt-coarse.jpg", "gravel-gray.png"])("%s: within 2 dB detail in three directions", async (name) => {
    const { readImage, textureDistance } = await loadYardstick();
    const photo = await readImage(sharedPath(`photos/${name}`));
    const { sample } = createSampler(analyze(photo), { mapping: "solid" });
    const cuts = [
      (a, b) => sample(a, b, { z: 3.3 }),
      (a, b) => sample(a, 3.3, { z: b, normal: [0, 1, 0] }),
      (a, b) => sample(3.3, a, { z: b, normal: [1, 0, 0] }),
    ];
    for (const cut of cuts) {
      const data = new Uint8ClampedArray(4 * 256 * 256);
      for (let i = 0; i < 256 * 256; i++)
        data.set(
          cut(i & 255, i >> 8).color.map((value) => 255 * value),
          4 * i,
        );
      expect(textureDistance(photo, { width: 256, height: 256, data }).detail).toBeLessThan(2);
    }
  });
});
