import { powerSpectrum } from "../../src/asset/bands.js";
import { analyze, render, stringifyGabor } from "../../src/core.js";
import { sum } from "../../src/math/numbers.js";
import { greyAsset, richAsset } from "../support/assets.js";
import { describeShared, loadYardstick, sharedPath } from "../support/shared.js";
import { noiseOf, octave, ring, SLICES } from "./bands.js";

const METHODS = { ellipses: "stretched", rings: "ring", wavelet: "wavelet" };
const PLAIN = { removeLighting: false, histogram: false };
const photoOf = (bands, size = 256) =>
  render(greyAsset(bands), { width: size, height: size, impulses: 20, error: 0.04 });
const bandsOf = (asset) => asset.channels.flatMap((channel) => channel.bands);

test("the weights of wavelet noise are recovered from a picture of it", () => {
  const weights = { 1: 0.3, 2: 0.62, 4: 0.2, 8: 0.5, 16: 0.48 };
  const photo = photoOf(
    Object.entries(weights).map(([spacing, weight]) => octave(Number(spacing), weight)),
    512,
  );
  const asset = analyze(photo, { method: "wavelet", removeLighting: false });
  expect(asset.channels[0].histogram).toHaveLength(10);
  const found = Object.fromEntries(bandsOf(asset).map(({ spacing, amplitude }) => [spacing, amplitude]));
  for (const [spacing, weight] of Object.entries(weights))
    expect(Math.abs(found[spacing] / weight - 1)).toBeLessThan(0.1);
  for (const spacing of Object.keys(found)) if (!weights[spacing]) expect(found[spacing]).toBeLessThan(0.1);
});

test("two rings are recovered from a picture of them", () => {
  const rings = [ring(0.05, 0.05, 0.8), ring(0.2, 0.25, 0.6)];
  const found = bandsOf(analyze(photoOf(rings), { method: "rings", ...PLAIN }));
  found.sort((a, b) => b.amplitude - a.amplitude);
  rings.forEach(({ frequency, amplitude }, i) => {
    expect(Math.abs(found[i].frequency / frequency - 1)).toBeLessThan(0.15);
    expect(Math.abs(found[i].amplitude / amplitude - 1)).toBeLessThan(0.15);
  });
});

test("an ellipse is recovered from a picture of it, and a wave beside it stays a wave", () => {
  const ellipse = { kind: "stretched", bandwidth: [0.2, 0.05], angle: 0.6, frequency: [0.1, -0.15], amplitude: 0.9 };
  const photo = photoOf([ellipse, { kind: "waves", waves: [[0.25, 0.125, 0.44, 1]] }], 512);
  const bands = bandsOf(analyze(photo, { method: "ellipses", ...PLAIN }));
  const [wanted, found] = [[ellipse], bands.filter(({ kind }) => kind === "stretched")].map(
    (some) => powerSpectrum(some, 128).power,
  );
  expect(sum(wanted.map((power, bin) => Math.min(power, found[bin]))) / sum(wanted)).toBeGreaterThan(0.75);
  expect(Math.abs(bands.find(({ kind }) => kind === "waves").waves[0][0])).toBeNear(0.25, 0.005);
});

describe.each(Object.keys(METHODS))("the method %s", (method) => {
  test("fits a colour picture in 2 KB with a name, in bands of its own kind", () => {
    const photo = render(richAsset(), { width: 256, height: 256, mode: "cached" });
    const asset = analyze(photo, { method, name: "a name of a usual length, as files have" });
    expect(stringifyGabor(asset).length).toBeLessThanOrEqual(2000);
    expect(bandsOf(asset).filter(({ kind }) => kind !== METHODS[method] && kind !== "waves")).toEqual([]);
  });

  test("fits the maps of a material in 4 KB, with noise for each channel", () => {
    const map = (seed) => render(richAsset(), { width: 64, height: 64, impulses: 16, seed });
    const asset = analyze({ albedo: map(1), roughness: map(2), height: map(3) }, { method });
    expect(stringifyGabor(asset).length).toBeLessThanOrEqual(4000);
    expect(asset.channels.map(({ bands }) => bands.length > 0)).toEqual([true, true, true, true]);
  });

  test("gives a valid asset for the smallest picture, a flat one, and plain stripes", () => {
    const picture = (size, level) => ({
      width: size,
      height: size,
      data: new Uint8Array(4 * size * size).map((_, i) => (i % 4 === 3 ? 255 : level(i >> 2))),
    });
    for (const photo of [
      picture(16, (i) => (i * i * 7) % 251),
      picture(32, () => 90),
      picture(64, (i) => 255 * (i & 1)),
    ])
      expect(stringifyGabor(analyze(photo, { method })).length).toBeLessThanOrEqual(2000);
  });
});

describeShared("photos", () => {
  test.each([
    ["ellipses", "concrete-brushed.jpg"],
    ["ellipses", "denim-blue.jpg"],
    ["rings", "asphalt-coarse.jpg"],
    ["wavelet", "gravel-pebbles.jpg"],
  ])("%s comes within 2.5 dB of %s, in 2 KB", async (method, name) => {
    const { readImage, textureDistance } = await loadYardstick();
    const photo = await readImage(sharedPath(`photos/${name}`));
    const asset = analyze(photo, { method, name });
    expect(stringifyGabor(asset).length).toBeLessThanOrEqual(2000);
    expect(textureDistance(photo, render(asset, { width: 256, height: 256 })).detail).toBeLessThan(2.5);
  });

  test.each(["rings", "wavelet"])("slices of a solid of %s are within 2 dB of an isotropic photo", async (method) => {
    const { readImage, textureDistance } = await loadYardstick();
    const photo = await readImage(sharedPath("photos/gravel-gray.png"));
    const asset = analyze(photo, { method });
    for (const slice of Object.values(SLICES)) {
      const values = noiseOf(asset, 256, { mapping: "solid", impulses: 36 }, slice);
      const data = new Uint8ClampedArray(4 * values.length).map((_, i) => 255 * (0.5 + 0.1 * values[i >> 2]));
      expect(textureDistance(photo, { width: 256, height: 256, data }).detail).toBeLessThan(2);
    }
  });
});
