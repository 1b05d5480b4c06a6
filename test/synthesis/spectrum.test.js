import { powerSpectrum } from "../../src/asset/bands.js";
import { createSampler, render } from "../../src/core.js";
import { gaborBand, greyAsset, octaves, richAsset, stripes } from "../support/assets.js";
import {
  correlation,
  deviation,
  difference,
  meanDifference,
  frequencyOf,
  mean,
  periodogram,
  plane,
} from "../support/measure.js";

const SIZE = 64;

/** The mean periodogram of many squares of the noise, in units of the channel's variance. */
function measure(asset, options) {
  const image = render(asset, { width: 512, height: 512, ...options });
  const total = new Float64Array(SIZE * SIZE);
  for (let square = 0; square < 225; square++) {
    const values = plane(image, 1, [32 * (square % 15), 32 * Math.floor(square / 15), SIZE, SIZE]);
    periodogram(values, SIZE).forEach((power, bin) => (total[bin] += power / 225 / 25.5 ** 2));
  }
  return total;
}

/** The share of the measured power that is in the wrong bins, compared with the expected spectrum. */
const misplaced = (measured, expected) =>
  mean(measured.map((power, bin) => Math.abs(power - expected[bin]))) / 2 / mean(expected);

/** The spectrum by equation 6 of "Gabor Noise by Example", with a bandwidth for each axis of the envelope. */
function formula(gaussians) {
  return new Float64Array(SIZE * SIZE).map((_, bin) => {
    const [x, y] = frequencyOf(bin, SIZE);
    let power = 0;
    for (const { frequency, bandwidth, amplitude, angle = 0 } of gaussians)
      for (const sign of [1, -1]) {
        const [dx, dy] = [x - sign * frequency[0], y - sign * frequency[1]];
        const offsets = [dx * Math.cos(angle) + dy * Math.sin(angle), dy * Math.cos(angle) - dx * Math.sin(angle)];
        const exponent = -2 * Math.PI * ((offsets[0] / bandwidth[0]) ** 2 + (offsets[1] / bandwidth[1]) ** 2);
        power += (amplitude ** 2 * Math.exp(exponent)) / (bandwidth[0] * bandwidth[1]) / SIZE ** 2;
      }
    return power;
  });
}

const ROUND = [
  { frequency: [0.25, 0.1], bandwidth: [0.2, 0.2], amplitude: 0.7 },
  { frequency: [-0.1, 0.12], bandwidth: [0.1, 0.1], amplitude: 0.6 },
  { frequency: [0.05, 0.3], bandwidth: [0.1, 0.1], amplitude: 0.39 },
];
const round = greyAsset(
  ROUND.map(({ frequency, bandwidth, amplitude }) => gaborBand(bandwidth[0], [...frequency, amplitude])),
);
const STRETCHED = { frequency: [0.15, -0.2], bandwidth: [0.25, 0.09], amplitude: 1, angle: 0.6 };
const stretched = greyAsset([{ kind: "stretched", ...STRETCHED }]);
const constant = (value) => ({ from: "u", range: [value, value] });

describe.each([
  ["round", round, ROUND],
  ["stretched", stretched, [STRETCHED]],
])("%s kernels have the paper's variance and spectrum (seed 1)", (_, asset, gaussians) => {
  test.each([
    ["direct", {}],
    ["cached", { mode: "cached" }],
    ["at a budget that joins the grids", { impulses: 8 }],
    ["seamless", { seamless: true }],
    ["later in time", { time: 77.7 }],
    ["between two grid levels", { scale: 0.75, filter: false, vary: { scale: constant(4 / 3) } }],
    ["cached, with constant fields", { mode: "cached", vary: { scale: constant(1), rotation: constant(0) } }],
    ["on a surface", { mapping: "surface", impulses: 16 }],
    ["in a level slice of a solid", { mapping: "solid", impulses: 16 }],
  ])("%s", (_, options) => {
    const measured = measure(asset, { seed: 1, ...options });
    expect(mean(measured) / mean(formula(gaussians))).toBeNear(1, 0.05);
    expect(misplaced(measured, formula(gaussians))).toBeLessThan(0.1);
  });

  test("as powerSpectrum gives it", () => {
    const { power } = powerSpectrum(asset.channels[0].bands, SIZE);
    expect(misplaced(Float64Array.from(power), formula(gaussians))).toBeLessThan(0.01);
  });
});

test("a wave has its amplitude everywhere, in both modes", () => {
  const asset = greyAsset([{ kind: "waves", waves: [[0.125, 0.0625, 1, 0.3]] }]);
  for (const mode of ["direct", "cached"]) {
    const image = render(asset, { width: 64, height: 64, origin: [9000, -700], mode });
    for (let square = 0; square < 4; square++)
      expect(deviation(plane(image, 1, [16 * square, 16 * square, 16, 16]))).toBeNear(25.5, 0.5);
  }
});

test.each(["direct", "cached"])("channels that share kernels are uncorrelated, unless mixed (%s)", (mode) => {
  const only = (channel) => ({ mean: 0.5, weights: [0, 1, 2].map((c) => (c === channel ? 0.1 : 0)) });
  const scaled = (gain) =>
    octaves(2).map((band) => ({ ...band, gaussians: band.gaussians.map(([x, y, a]) => [x, y, a * gain]) }));
  const channels = [{ bands: scaled(1) }, { bands: scaled(1) }, { bands: scaled(0.8), mix: [0.6, 0, 0] }];
  const asset = { ...greyAsset([]), outputs: { red: only(0), green: only(1), blue: only(2) }, channels };
  const image = render(asset, { width: 256, height: 256, mode });
  expect(Math.abs(correlation(plane(image, 0), plane(image, 1)))).toBeLessThan(0.04);
  expect(correlation(plane(image, 0), plane(image, 2))).toBeNear(0.6, 0.05);
});

test.each(["direct", "cached"])("any 32-bit seed gives another pattern of the same contrast (%s)", (mode) => {
  const seeds = [0, 1, 2 ** 24, 2 ** 24 + 1, 2 ** 31, 2 ** 32 - 1];
  const planes = seeds.map((seed) => plane(render(greyAsset(octaves(2)), { width: 192, height: 192, seed, mode })));
  planes.forEach((values, i) => {
    expect(deviation(values) / 25.5).toBeNear(1, 0.05);
    for (const other of planes.slice(i + 1)) expect(Math.abs(correlation(values, other))).toBeLessThan(0.06);
  });
});

test.each([{}, { rotation: 1, scale: 0.4 }, { mode: "cached" }])(
  "the gradient is the value's slope, with %j",
  (options) => {
    const { sample } = createSampler(richAsset(), options);
    const [analytic, numeric] = [[], []];
    for (let i = 0; i < 200; i++) {
      const [x, y] = [13.3 * i - 900.03, 7.7 * i + 0.13];
      analytic.push(...sample(x, y).gradient);
      numeric.push((sample(x + 0.005, y).value - sample(x - 0.005, y).value) / 0.01);
      numeric.push((sample(x, y + 0.005).value - sample(x, y - 0.005).value) / 0.01);
    }
    expect(deviation(analytic.map((value, i) => value - numeric[i])) / deviation(numeric)).toBeLessThan(0.05);
  },
);

test("the slope has no steps where kernels end", () => {
  const { sample } = createSampler(stripes([0.02, 0], 1 / 40));
  const slopes = Array.from({ length: 20000 }, (_, i) => sample(i * 0.02, 3).slope[0]);
  const bends = slopes.slice(2).map((slope, i) => Math.abs(slope - 2 * slopes[i + 1] + slopes[i]));
  expect(Math.max(...bends) / deviation(slopes)).toBeLessThan(0.002);
});

test("a seamless image repeats after its own size, at any scale and rotation", () => {
  const options = { width: 48, height: 40, seamless: true, scale: 0.7, rotation: 0.4 };
  const first = render(richAsset(), options);
  expect(difference(first, render(richAsset(), { ...options, origin: [48, -40] }))).toBeLessThan(0.01);
  expect(meanDifference(first, render(richAsset(), { ...options, origin: [24, 0] }))).toBeGreaterThan(10);
});

test("a seamless image steps no more over its edges than inside, weave and all", () => {
  const values = plane(
    render(richAsset(), { width: 200, height: 200, origin: [100, 100], seamless: true, scale: 5, rotation: 0.4 }),
  );
  const step = (line, along, across) =>
    mean(
      Array.from({ length: 200 }, (_, i) =>
        Math.abs(values[line * across + i * along] - values[(line - 1) * across + i * along]),
      ),
    );
  for (const strides of [
    [1, 200],
    [200, 1],
  ])
    expect(step(100, ...strides)).toBeLessThan(1.5 * mean([30, 70, 170].map((line) => step(line, ...strides))));
});

test("splitting a band, or reordering its Gaussians, changes no pixel", () => {
  const [band] = octaves(1);
  const split = band.gaussians.map((gaussian) => gaborBand(band.bandwidth, gaussian)).reverse();
  expect(render(greyAsset(split), { width: 32, height: 32 })).toEqual(
    render(greyAsset([band]), { width: 32, height: 32 }),
  );
});

test.each([
  ["kernels", gaborBand(0.3, [0.02, 0, 1])],
  ["rings", { kind: "ring", bandwidth: 0.3, frequency: 0.1, amplitude: 1 }],
])("magnified, the normals of %s have no creases where kernels end, and values and gradients stay", (_, band) => {
  const [shown, exact] = [1, 0].map((footprint) => {
    const { sample } = createSampler(greyAsset([band]), { scale: 30, footprint });
    return Array.from({ length: 6000 }, (_, x) => sample(x, 3));
  });
  const creases = (samples) => {
    const slopes = samples.map(({ slope }) => slope[0]);
    return deviation(slopes.slice(2).map((slope, i) => slope - 2 * slopes[i + 1] + slopes[i])) / deviation(slopes);
  };
  expect(creases(shown) / creases(exact)).toBeLessThan(0.55);
  const [first, second] = [shown, exact].map((samples) => samples.map(({ slope }) => slope[0]));
  expect(deviation(first) / deviation(second)).toBeNear(1, 0.05);
  expect(shown.map((each) => ({ ...each, slope: 0 }))).toEqual(exact.map((each) => ({ ...each, slope: 0 })));
});
