import { createSampler, morph, render } from "../../src/core.js";
import { NOISE_DEFAULTS } from "../../src/synthesis/options.js";
import { buildPlan } from "../../src/synthesis/plan/plan.js";
import { planRequest } from "../../src/synthesis/plan/request.js";
import { texelAt } from "../../src/synthesis/plan/table.js";
import { greyAsset, octaves } from "../support/assets.js";
import { correlation, deviation, difference, plane } from "../support/measure.js";
import { meanSquare, noiseOf, octave, richOf, ring, SCALES, SLICES, spectrumError } from "./bands.js";

const planOf = (asset, options) => buildPlan(asset, planRequest(asset, { ...NOISE_DEFAULTS, ...options }));
const drawn = (asset, size, options) =>
  plane(render(asset, { width: size, height: size, ...options })).map((level) => (level / 255 - 0.5) / 0.1);

describe.each([ring(0.7, 0), ring(0.15, 0.15), ring(0.05, 0.25), octave(0.5), octave(1), octave(3)])("%j", (band) => {
  test.each([{ impulses: 13, error: 0.03 }, { mode: "cached" }])("has its variance and spectrum with %j", (options) => {
    const noise = drawn(greyAsset([band]), 256, options);
    expect(Math.abs(meanSquare(noise) - 1)).toBeLessThan(0.07);
    expect(spectrumError(noise, 256, [band])).toBeLessThan(0.6);
  });
});

describe.each(["ring", "wavelet"])("%s noise", (kind) => {
  const [bands, asset] = [SCALES[kind], greyAsset(SCALES[kind])];

  test("is evaluated as it is, once for all channels, and as Gabor kernels only where it must be", () => {
    const counts = (options) => {
      const { gridCount, ringCount, octaveCount } = planOf(richOf(kind), options);
      return [gridCount, ringCount + octaveCount];
    };
    for (const options of [{}, { mapping: "solid" }, { time: 1 }]) expect(counts(options)).toEqual([0, 4]);
    expect(counts({ mapping: "surface" })).toEqual([4, 0]);
    expect(counts({ mode: "cached" })).toEqual([0, 0]);
  });

  test("keeps its spectrum as a seamless texture", () => {
    expect(spectrumError(drawn(asset, 512, { seamless: true, impulses: 32 }), 512, bands)).toBeLessThan(0.8);
  });

  test.each(Object.keys(SLICES))("has the plane's variance and spectrum on a slice of the solid across %s", (axis) => {
    const noise = noiseOf(asset, 128, { mapping: "solid", impulses: 48 }, SLICES[axis]);
    expect(Math.abs(deviation(noise) - 1)).toBeLessThan(0.08);
    expect(spectrumError(noise, 128, bands)).toBeLessThan(2);
  });

  test("gives channels independent noises, unless they are mixed", () => {
    const channels = [0, 1, 2, 3].map(() => ({ bands }));
    const show = (c) => {
      const own = { mean: 0.5, weights: channels.map((_, k) => (k === c ? 0.1 : 0)) };
      const outputs = { red: own, green: own, blue: own };
      return drawn({ ...asset, outputs, channels }, 96, { scale: 0.2, filter: false });
    };
    const images = [0, 1, 2, 3].map(show);
    for (const [c, first] of images.entries())
      for (const second of images.slice(0, c)) expect(Math.abs(correlation(first, second))).toBeLessThan(0.05);
    channels[1] = { bands, mix: [1, 0, 0, 0] };
    const mixed = show(1);
    expect(
      correlation(
        mixed,
        images[0].map((value, i) => value + images[1][i]),
      ),
    ).toBeGreaterThan(0.99);
  });

  test("is another pattern for another seed or stream, and the same one in any order of bands", () => {
    const base = drawn(asset, 96);
    const others = [drawn(asset, 96, { seed: 1 }), drawn(greyAsset(bands.map((band) => ({ ...band, stream: 3 }))), 96)];
    for (const other of others) expect(Math.abs(correlation(base, other))).toBeLessThan(0.1);
    expect(drawn(greyAsset(bands.toReversed()), 96)).toEqual(base);
  });

  test.each([{}, { footprint: 3, rotation: 1 }, { time: 0.4 }, { mapping: "solid" }])(
    "has the slope of its values, with %j",
    (options) => {
      const { sample } = createSampler(asset, { ...options, footprint: options.footprint ?? 1 });
      const height = (x, y) => sample(x, y, { z: 3.3 }).height;
      const pairs = Array.from({ length: 200 }, (_, i) => [i * 1.37 - 90, i * 0.61 - 40]).flatMap(([x, y]) => [
        [sample(x, y, { z: 3.3 }).slope[0], (height(x + 0.05, y) - height(x - 0.05, y)) / 0.1],
        [sample(x, y, { z: 3.3 }).slope[1], (height(x, y + 0.05) - height(x, y - 0.05)) / 0.1],
      ]);
      const off = meanSquare(pairs.map(([analytic, numeric]) => analytic - numeric));
      expect(Math.sqrt(off / meanSquare(pairs.map(([analytic]) => analytic)))).toBeLessThan(0.05);
    },
  );

  test.each([3, 8])("filtered over %i pixels, is close to the average of its unfiltered values", (footprint) => {
    const filtered = noiseOf(asset, 24, { footprint }, (x, y) => [5 * x, 5 * y]);
    const sharp = drawn(asset, 152, { origin: [-16, -16] });
    const variance = 0.16 * (footprint ** 2 - 1);
    const averaged = filtered.map((_, i) => {
      let total = 0;
      for (let y = -12; y <= 12; y++)
        for (let x = -12; x <= 12; x++) {
          const at = (5 * Math.floor(i / 24) + 18 + y) * 152 + 5 * (i % 24) + 18 + x;
          total += (sharp[at] * Math.exp(-(x * x + y * y) / (2 * variance))) / (2 * Math.PI * variance);
        }
      return total;
    });
    expect(correlation(filtered, averaged)).toBeGreaterThan(0.9);
    expect(Math.abs(deviation(filtered) / deviation(averaged) - 1)).toBeLessThan(0.15);
  });

  test.each(["uv", "solid"])("changes smoothly over time and keeps its contrast, mapped as %s", (mapping) => {
    const at = (time) => drawn(asset, 64, { time, mapping, scale: 0.4, filter: false, impulses: 32 });
    const start = at(0);
    for (const time of [0.3, 0.7, 5.5, 512]) expect(Math.abs(deviation(at(time)) - 1)).toBeLessThan(0.08);
    for (const time of [0.01, -0.01]) expect(correlation(start, at(time))).toBeGreaterThan(0.995);
    expect(Math.abs(correlation(start, at(2.3)))).toBeLessThan(0.3);
  });

  test("morphs to Gabor noise without a jump", () => {
    const other = greyAsset(octaves(3).map((band) => ({ ...band, stream: 1 })));
    const image = (source) => render(source, { width: 48, height: 48 });
    const at = (t) => image(morph(asset, other, t));
    expect(difference(image(asset), at(1e-5))).toBeLessThan(0.5);
    expect(difference(image(other), at(1 - 1e-5))).toBeLessThan(0.5);
    expect(difference(at(0.495), at(0.505))).toBeLessThan(0.5);
  });
});

test("a sharp ring has the same contrast near its lattice's nodes as between them", () => {
  const asset = greyAsset([ring(0.1, 0.25)]);
  const { table, sharedRow } = planOf(asset, { impulses: 13 });
  const [a, b] = table.slice(texelAt(0, sharedRow)).map((cells) => cells / 16384);
  const squares = [0, 0.5].map((offset) => {
    const place = (i, j) => [a * (i - offset) - b * (j - offset), b * (i - offset) + a * (j - offset)];
    return meanSquare(noiseOf(asset, 96, { impulses: 13 }, (i, j) => place(i, j).map((at) => at / (a * a + b * b))));
  });
  for (const square of squares) expect(Math.abs(square - 1)).toBeLessThan(0.15);
});

test("wavelet noise does not repeat, and its blocks do not show", () => {
  const [asset, size] = [greyAsset([octave(1)]), 256];
  const base = drawn(asset, size);
  for (const origin of [64, 128, 16384].flatMap((lag) => [
    [lag, 0],
    [0, lag],
  ]))
    expect(Math.abs(correlation(base, drawn(asset, size, { origin })))).toBeLessThan(0.04);
  for (const place of [(i) => i % 64, (i) => Math.floor(i / size) % 64])
    for (const phase of [56, 58, 60, 62, 63, 0]) {
      const line = base.filter((_, i) => place(i) === phase);
      expect(Math.abs(deviation(line) - 1)).toBeLessThan(0.1);
    }
});

test("the most extreme rings and octaves that parse cost a bounded number of kernels, and give numbers", () => {
  const extremes = [1 / 4096, 0.01, 2].flatMap((bandwidth) =>
    [0, 0.01, 2].map((frequency) => ring(bandwidth, frequency)),
  );
  const asset = greyAsset([...extremes, octave(0.25), octave(1024)], { deviation: 0.03 });
  for (const mapping of ["uv", "solid"])
    for (const error of [0.001, 0.25]) {
      const { table, sharedRow, ringCount } = planOf(asset, { mapping, error });
      expect(table.every(Number.isFinite)).toBe(true);
      for (let i = 0; i < ringCount; i++) expect(table[texelAt(3 * i, sharedRow) + 2]).toBeLessThan(6);
      expect(createSampler(asset, { mapping, error }).sample(3, 4).slope.every(Number.isFinite)).toBe(true);
    }
});
