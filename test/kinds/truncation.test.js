import { truncationRadius } from "../../src/core.js";
import { randomStream } from "../../src/math/hash.js";
import { isotropicKernel } from "../../src/math/isotropic-kernel.js";
import { gaborBand, greyAsset } from "../support/assets.js";
import { meanSquare, noiseOf, ring } from "./bands.js";

const PAPER = { dimensions: 2, bandwidth: 0.0443528, frequency: 0.0625 };

test("the radii of the paper's example, by error", () => {
  expect(truncationRadius({ ...PAPER, kernel: "isotropic", error: 0.02 })).toBeNear(20.8984, 5e-4);
  expect(Math.abs(truncationRadius({ ...PAPER, kernel: "anisotropic", error: 0.02 }) - 25.25)).toBeLessThan(0.01);
});

test("the radii of the paper's example, by envelope", () => {
  expect(truncationRadius({ ...PAPER, kernel: "anisotropic", threshold: 0.05 })).toBeNear(22.0169, 5e-4);
  // "Improving Gabor Noise" truncates the isotropic kernel where its envelope falls to 0.05. Our `threshold` is
  // relative to the envelope's peak, which is 0.709645.
  expect(truncationRadius({ ...PAPER, kernel: "isotropic", threshold: 0.05 / 0.709645 })).toBeNear(15.6741, 5e-4);
});

test.each([{ error: 0.1 }, { threshold: 0.1 }])("without waves the two kernels are one Gaussian, with %j", (limit) => {
  const radius = (kernel) => truncationRadius({ kernel, dimensions: 2, bandwidth: 2, frequency: 0, ...limit });
  for (const kernel of ["isotropic", "anisotropic"])
    expect(radius(kernel)).toBeNear(Math.sqrt(Math.log(10) / Math.PI) / 2, 5e-7);
});

describe.each(["isotropic", "anisotropic"])("noise of the %s kernel, cut at the radius", (kernel) => {
  test.each([1, 2, 3, 4])("has the error that was asked for in %i dimensions", (dimensions) => {
    const errors = [0.25, 0.02];
    const radii = errors.map((error) => truncationRadius({ ...PAPER, kernel, dimensions, error }));
    const [random, uncut] = [randomStream(dimensions), 1.5 / PAPER.bandwidth];
    const [noise, lost] = [new Float64Array(4000), radii.map(() => new Float64Array(4000))];
    for (let point = 0; point < noise.length; point++)
      for (let impulse = 0; impulse < 16 * dimensions ** 2; impulse++) {
        const offset = Array.from({ length: dimensions }, () => uncut * (2 * random() - 1));
        const distance = Math.hypot(...offset);
        if (distance > uncut) continue;
        const height =
          kernel === "isotropic"
            ? isotropicKernel(PAPER, dimensions, distance)
            : Math.exp(-Math.PI * (PAPER.bandwidth * distance) ** 2) *
              Math.cos(2 * Math.PI * PAPER.frequency * offset[0]);
        const value = (2 * random() - 1) * height;
        noise[point] += value;
        radii.forEach((radius, i) => (lost[i][point] += distance > radius ? value : 0));
      }
    errors.forEach((error, i) =>
      expect(Math.abs(Math.sqrt(meanSquare(lost[i]) / meanSquare(noise)) / error - 1)).toBeLessThan(0.1),
    );
  });
});

test.each([
  ["Gabor kernels", gaborBand(0.2, [0.2, 0.1, 1]), {}],
  ["a wide ring", ring(0.3, 0.1), { impulses: 16 }],
  ["the paper's ring", ring(0.177, 0.25), {}],
  ["the paper's ring, jittered", ring(0.177, 0.25), { impulses: 13 }],
  ["a sharp ring", ring(0.06, 0.3), {}],
  ["a ring in a solid", ring(0.25, 0.2), { impulses: 20, mapping: "solid" }],
])("the option error is the measured error of %s", (_, band, options) => {
  const noise = (error) =>
    noiseOf(greyAsset([band]), 48, { ...options, error }, (x, y) => [3.1 * x, 3.1 * y, { z: x }]);
  const uncut = noise(0.001);
  for (const error of [0.25, 0.1, 0.02]) {
    const measured = Math.sqrt(meanSquare(noise(error).map((value, i) => value - uncut[i])) / meanSquare(uncut));
    expect(Math.abs(measured / error - 1)).toBeLessThan(0.1);
  }
});

test.each([
  [{ kernel: "round" }, /kernel must be "isotropic" or "anisotropic", not "round"/],
  [{ dimensions: 5 }, /dimensions must be 1, 2, 3 or 4, not 5/],
  [{ bandwidth: 0 }, /bandwidth must be a number above 0/],
  [{ frequency: NaN }, /frequency must be/],
  [{ frequency: 1e9 }, /frequency must be/],
  [{ error: 1 }, /error must be/],
  [{ error: "0.1" }, /error must be .* not "0.1"/],
  [{ error: undefined }, /either error or threshold/],
  [{ threshold: 0.05 }, /either error or threshold/],
  [{ error: undefined, threshold: 0 }, /threshold must be/],
])("%j is refused by name", (wrong, message) => {
  expect(() => truncationRadius({ ...PAPER, kernel: "isotropic", error: 0.02, ...wrong })).toThrow(message);
});
