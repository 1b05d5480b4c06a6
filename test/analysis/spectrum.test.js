import { analyze } from "../../src/analysis/analyze.js";
import { densities, layOutCells } from "../../src/analysis/bands/sparse/cells.js";
import { fista } from "../../src/analysis/bands/sparse/fista.js";
import { latticesOver } from "../../src/analysis/bands/sparse/lattice.js";
import { ridgeShape } from "../../src/analysis/bands/sparse/ridges.js";
import { productWith } from "../../src/analysis/bands/sparse/shape.js";
import { powerSpectrum, varianceOf } from "../../src/asset/bands.js";
import { randomStream } from "../../src/math/hash.js";
import { dot } from "../../src/math/statistics.js";
import { render } from "../../src/synthesis/render.js";
import { degreesApart, deviation, frequencyOf, grain, periodogram, plane } from "../support/measure.js";
import { bandsOf, blob, colorful, countGaussians, noise, paint } from "./textures.js";

const grey = (field, size = 256) => paint(size, size, (x, y) => 128 + 25 * field(x, y));
const draw = (asset) => plane(render(asset, { width: 256, height: 256 }));

/** The largest error, in dB, of the power in each octave from 1/32 to 1/2 cycles per pixel. */
function octaveError(actual, wanted) {
  const octaves = (power) => {
    const sums = [0, 0, 0, 0];
    power.forEach((value, bin) => (sums[Math.floor(Math.log2(32 * Math.hypot(...frequencyOf(bin, 256))))] += value));
    return sums.slice(0, 4);
  };
  const sums = octaves(wanted);
  return Math.max(...octaves(actual).map((value, i) => Math.abs(10 * Math.log10(value / sums[i]))));
}

describe("the solver's parts", () => {
  const cells = layOutCells(128);
  const shapes = {
    round: latticesOver(cells)(0.16, 0.16),
    stretched: latticesOver(cells)(0.64, 0.04),
    turned: ridgeShape([0.16, 0.04], 0.6, cells),
  };

  test.each(Object.keys(shapes))(
    "%s shapes have the format's spectrum, and correlate as plain sums do (seed 1)",
    (name) => {
      const shape = shapes[name];
      const field = cells.radii.map(randomStream(1));
      const sums = shape.correlate(field);
      for (const index of [Math.floor(0.4 * sums.length), sums.length - 1]) {
        const footprint = shape.footprintOf(index);
        expect(sums[index] / productWith(footprint, field)).toBeNear(1, 5e-10);
        const { bandwidth, angle } = shape;
        const band = {
          kind: "stretched",
          bandwidth,
          angle,
          frequency: shape.frequencyOf(index),
          amplitude: Math.SQRT2,
        };
        const exact = densities(powerSpectrum([band], 128), cells);
        const cosine =
          productWith(footprint, exact) / Math.sqrt(dot(exact, exact) * dot(footprint.values, footprint.values));
        expect(cosine).toBeGreaterThan(0.995);
        expect(productWith(footprint, cells.areas)).toBeNear(1, 0.05);
      }
    },
  );

  test("FISTA ends where the optimality conditions hold (seed 2)", () => {
    const random = randomStream(2);
    const columns = Array.from({ length: 12 }, () => Array.from({ length: 30 }, () => random() ** 4));
    const target = Array.from({ length: 30 }, random);
    const gram = Float64Array.from(columns.flatMap((a) => columns.map((b) => dot(a, b))));
    const fits = Float64Array.from(columns, (column) => dot(column, target));
    const x = new Float64Array(12);
    fista({ gram, fits, energy: dot(target, target), penalties: x.map(() => 0.5) }, x, 1e-10, 1e5);
    const pulls = fits.map((fit, a) => fit - dot(gram.subarray(12 * a, 12 * a + 12), x));
    expect(x).toContain(0);
    expect(Math.max(...x)).toBeGreaterThan(0);
    x.forEach((amount, a) => (amount > 0 ? expect(pulls[a]).toBeNear(0.5, 5e-6) : expect(pulls[a]).toBeLessThan(0.5)));
  });
});

test("a falling spectrum is matched in every octave, which the unweighted fit does not manage (seed 3)", () => {
  const image = grey(noise(256, 3, (fx, fy) => (0.0004 + fx * fx + fy * fy) ** -1.4));
  const error = (options) =>
    octaveError(periodogram(draw(analyze(image, options)), 256), periodogram(plane(image), 256));
  expect(error({})).toBeLessThan(1.2);
  expect(error({ weighted: false, kappa: 1 / 64 })).toBeGreaterThan(3);
});

test.each([
  [0.1, 0.1, 0.012],
  [-0.2, 0.07, 0.03],
])("noise around (%f, %f) keeps its frequency and direction, and is not taken for a weave (seed 4)", (x, y, width) => {
  const image = grey(noise(256, 4, blob(x, y, width)));
  const asset = analyze(image);
  const [wanted, found] = [plane(image), draw(asset)].map((values) => grain(values, 256));
  expect(bandsOf(asset, "waves")).toEqual([]);
  expect(found.frequency / wanted.frequency).toBeNear(1, 0.05);
  expect(degreesApart(found.degrees, wanted.degrees)).toBeLessThan(3);
});

test.each([0, 90, 30])("streaks across %i° become stretched kernels (seed 5)", (degrees) => {
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
  const ridge = (fx, fy) =>
    Math.exp(-0.5 * (((fx * cos + fy * sin) / 0.17) ** 2 + ((fy * cos - fx * sin) / 0.008) ** 2));
  const image = grey(noise(256, 5, (fx, fy) => ridge(fx, fy) + 0.002));
  const asset = analyze(image);
  expect(varianceOf(bandsOf(asset, "stretched"))).toBeGreaterThan(0.6);
  expect(degreesApart(grain(draw(asset), 256).degrees, grain(plane(image), 256).degrees)).toBeLessThan(2);
});

test("an image that does not tile gets no cross in its spectrum (seed 6)", () => {
  const field = noise(1024, 6, blob(0, 0, 0.004));
  const fine = noise(256, 7, () => 1);
  const asset = analyze(
    grey((x, y) => field(x, y) + 0.05 * fine(x, y)),
    { removeLighting: false, histogram: false },
  );
  const { power } = powerSpectrum(asset.channels[0].bands, 256);
  expect(power[64] / power[45 * 256 + 45]).toBeLessThan(2);
});

test("a skewed histogram does not widen the spectrum twice (seed 8)", () => {
  const field = noise(256, 8, blob(0, 0, 0.04));
  const image = paint(256, 256, (x, y) => 128 + 100 * Math.tanh(3 * field(x, y) - 1));
  expect(octaveError(periodogram(draw(analyze(image)), 256), periodogram(plane(image), 256))).toBeLessThan(2);
});

test("kappa and maxGaussians trade size for accuracy, and channels share few bandwidths", () => {
  const photo = colorful(256);
  const asset = analyze(photo);
  const counts = [1 / 4, 1 / 32].map((kappa) => countGaussians(analyze(photo, { kappa })));
  expect(counts[0]).toBeLessThan(counts[1]);
  expect(counts[1]).toBeLessThan(countGaussians(asset));
  for (const maxGaussians of [1, 2, 10, 30]) {
    const small = analyze(photo, { maxGaussians });
    expect(countGaussians(small)).toBeLessThanOrEqual(maxGaussians);
    expect(deviation(plane(render(small, { width: 128, height: 128 })))).toBeGreaterThan(14);
  }
  expect(countGaussians(analyze(photo, { kappa: 1 }))).toBeGreaterThan(0);
  expect(new Set(bandsOf(asset).map((band) => `${band.bandwidth}`)).size).toBeLessThanOrEqual(6);
  expect(varianceOf(asset.channels[0].bands)).toBeNear(1, 0.05);
});

describe("a weave", () => {
  const field = noise(256, 9, () => 1);
  const wave = (x, y, fx, fy, phase) => Math.cos(2 * Math.PI * (fx * (x + 0.5) + fy * (y + 0.5)) + phase);
  const weave = (x, y) =>
    wave(x, y, 0.11, 0.03, 1) + 0.5 * wave(x, y, 0.22, 0.06, -0.5) + 0.7 * wave(x, y, -0.04, 0.17, 2);
  const image = grey((x, y) => weave(x, y) + 0.3 * field(x, y));
  const asset = analyze(image);

  test("becomes waves with its frequencies and phases, harmonics in step (seed 9)", () => {
    const [{ waves }] = bandsOf(asset, "waves");
    expect(waves).toHaveLength(3);
    const [base, other, harmonic] = waves;
    expect(Math.hypot(base[0] - 0.11, base[1] - 0.03)).toBeLessThan(0.001);
    expect(Math.hypot(other[0] + 0.04, other[1] - 0.17)).toBeLessThan(0.001);
    for (const axis of [0, 1]) expect(Math.round(16384 * harmonic[axis])).toBe(2 * Math.round(16384 * base[axis]));
    expect(Math.cos(harmonic[3] - 2 * base[3] - (-0.5 - 2))).toBeGreaterThan(0.97);
    expect(harmonic[2] / base[2]).toBeNear(0.5, 0.05);
  });

  test("keeps an even contrast and its histogram, where noise alone fades in patches", () => {
    const unevenness = (drawn) => {
      const contrasts = Array.from({ length: 64 }, (_, i) =>
        deviation(plane(drawn, 1, [32 * (i % 8), 32 * (i >> 3), 32, 32])),
      );
      return deviation(contrasts) / 25;
    };
    const drawn = render(asset, { width: 256, height: 256 });
    expect(unevenness(drawn)).toBeLessThan(0.04);
    expect(unevenness(render(analyze(image, { waves: false }), { width: 256, height: 256 }))).toBeGreaterThan(0.1);
    const [wanted, found] = [image, drawn].map((each) => plane(each).sort());
    for (const rank of [600, 10000, 32768, 55000, 65000])
      expect(Math.abs(found[rank] - wanted[rank])).toBeLessThanOrEqual(2);
  });
});
