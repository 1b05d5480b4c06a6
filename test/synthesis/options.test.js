import { createSampler, render } from "../../src/core.js";
import { buildPlan } from "../../src/synthesis/plan/plan.js";
import { planRequest } from "../../src/synthesis/plan/request.js";
import { NOISE_DEFAULTS } from "../../src/synthesis/options.js";
import { gaborBand, greyAsset, octaves, richAsset } from "../support/assets.js";
import { deviation, plane } from "../support/measure.js";

const field = { from: "u", range: [1, 2] };

test.each([
  [{ scale: 0 }, /option scale/],
  [{ seed: 0.5 }, /option seed/],
  [{ rotation: NaN }, /option rotation/],
  [{ impulses: 1e9 }, /option impulses/],
  [{ mode: "fast" }, /option mode/],
  [{ width: 0 }, /option width/],
  [{ width: 1e5, height: 1e5 }, /option height/],
  [{ vary: { size: field } }, /vary\.size/],
  [{ vary: { scale: { from: "x", range: [1, 2] } } }, /vary\.scale\.from.*slope/],
  [{ vary: { scale: { from: "u", range: [0, 2] } } }, /vary\.scale\.range/],
  [{ mode: "cached", vary: { frequency: field } }, /vary\.frequency.*direct mode/],
  [{ mode: "cached", vary: { bandwidth: field } }, /vary\.bandwidth.*direct mode/],
  [{ mode: "cached", mapping: "solid" }, /solid.*direct mode/],
  [{ mode: "cached", time: 1 }, /time.*direct mode/],
])("%j is refused by name", (options, message) => {
  expect(() => render(richAsset(), { width: 4, height: 4, ...options })).toThrow(message);
});

test("a sampler refuses a point that is not finite, and anything but an asset", () => {
  expect(() => createSampler(richAsset()).sample(NaN, 0)).toThrow(/finite point/);
  expect(() => createSampler(richAsset()).sample(2 ** 53, 0)).toThrow(/finite point within/);
  expect(() => createSampler({})).toThrow(/Not a Gabor asset/);
});

test.each(["direct", "cached"])("an asset without noise, or with it muted, is its mean colour (%s)", (mode) => {
  const muted = {
    ...greyAsset([{ ...octaves(1)[0], group: 0 }]),
    groups: [{ name: "all", type: "stochastic", muted: true }],
  };
  for (const asset of [greyAsset([]), greyAsset([gaborBand(0.1, [0.1, 0, 0])]), muted])
    for (const value of plane(render(asset, { width: 4, height: 4, mode })))
      expect(Math.abs(value - 127.5)).toBeLessThan(1);
});

/** For each grid of impulses, the number of kernels that cover a pixel, from the kernel radius in the noise's table. */
function impulsesOf(asset, impulses) {
  const { table, gridCount } = buildPlan(asset, planRequest(asset, { ...NOISE_DEFAULTS, impulses }));
  return Array.from({ length: gridCount }, (_, grid) => Math.PI * table[8 * grid + 4] ** 2);
}

test.each([8, 32, 64, 1024])("a budget of %i impulses is kept, and mostly used", (impulses) => {
  const used = impulsesOf(greyAsset(octaves(7)), impulses).reduce((total, count) => total + count);
  expect(used / impulses).toBeGreaterThan(0.8);
  expect(used / impulses).toBeLessThan(1.02);
});

test("impulses go where the variance is, above a floor", () => {
  const [weak, strong] = impulsesOf(greyAsset([gaborBand(0.2, [0.2, 0, 0.01]), gaborBand(0.1, [0.1, 0, 1])]), 64);
  expect(weak).toBeGreaterThan(7);
  expect(strong).toBeGreaterThan(45);
});

test("the largest asset that parses costs no more than the budget, and keeps its variance", () => {
  const bands = Array.from({ length: 512 }, (_, i) =>
    gaborBand(0.05 + i / 4000, ...Array.from({ length: 16 }, (_, j) => [j / 40, i / 1500, 8192 ** -0.5])),
  );
  expect(impulsesOf(greyAsset(bands), 64).reduce((total, count) => total + count)).toBeLessThan(66);
  expect(deviation(plane(render(greyAsset(bands), { width: 96, height: 96 }))) / 25.5).toBeNear(1, 0.05);
});
