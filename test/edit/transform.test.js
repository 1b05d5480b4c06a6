import fc from "fast-check";
import { varianceOf } from "../../src/asset/bands.js";
import * as edit from "../../src/asset/edit/index.js";
import { partsOf } from "../../src/asset/edit/parts.js";
import { validateAsset } from "../../src/asset/validate.js";
import { gaborBand, richAsset } from "../support/assets.js";
import { degreesApart } from "../support/measure.js";
import { draw, frozen, grainAngle, groupedAsset, ONE_OF_EACH_KIND } from "./helpers.js";

const { transformGroup, setColors, setHistogram } = edit;

describe.each(ONE_OF_EACH_KIND.map((band) => [band.kind, band]))("a group of kind %s", (kind, band) => {
  const asset = frozen(groupedAsset([band]));
  const lead = (each) => partsOf(each)[0];

  test("turns", () => {
    const turned = transformGroup(asset, 0, { rotation: Math.PI / 6 });
    if (kind === "ring" || kind === "wavelet") expect(turned).toEqual(asset);
    else expect(degreesApart(grainAngle(draw(turned, { width: 128, height: 128 })), 30)).toBeLessThan(5);
  });

  test("scales and moves", () => {
    const [before] = lead(asset).frequency;
    expect(lead(transformGroup(asset, 0, { scale: 2 })).frequency[0]).toBeNear(2 * before, 5e-6);
    expect(lead(transformGroup(asset, 0, { move: [0.05, 0] })).frequency[0]).toBeNear(before + 0.05, 0.005);
  });

  test("changes magnitude and bandwidth", () => {
    const changed = transformGroup(asset, 0, { magnitude: 0.5, bandwidth: 2 });
    expect(varianceOf(changed.channels[0].bands)).toBeNear(varianceOf([band]) / 4, 5e-7);
    expect(lead(changed).bandwidth).toBeNear((kind === "wavelet" ? 1 : 2) * lead(asset).bandwidth, 5e-7);
  });
});

test("a Gaussian stored by its mirror image moves with its neighbours, and other groups stay", () => {
  const asset = frozen(groupedAsset([gaborBand(0.04, [0.1, 0, 1], [-0.12, 0, 0.5])], [gaborBand(0.08, [0, 0.2, 1])]));
  const { bands } = transformGroup(asset, 0, { move: [0.01, 0.02] }).channels[0];
  expect(bands[0].gaussians).toEqual([
    [0.11, 0.02, 1],
    [-0.13, -0.02, 0.5],
  ]);
  expect(bands[1]).toBe(asset.channels[0].bands[1]);
});

test("bandwidths land on the asset's own, or on the shared ladder", () => {
  const asset = groupedAsset([gaborBand(0.04, [0.1, 0, 1])], [gaborBand(0.07, [0, 0.2, 1])]);
  const landed = [0.3, 1.2, 1.9, 4.4, 1e-9, 1e9].map(
    (bandwidth) => partsOf(transformGroup(asset, 0, { bandwidth }))[0].bandwidth,
  );
  expect(landed).toEqual([0.01, 0.04, 0.07, 0.16, 1.28 / 4096, 1.28]);
});

test("setColors sets the mean, or one end while the other stays", () => {
  const asset = frozen(groupedAsset([gaborBand(0.3, [0.1, 0, 1])]));
  const pixels = draw(setColors(asset, { mean: [0.6, 0.4, 0.3] }));
  const means = [0, 1, 2].map(
    (c) => pixels.filter((_, i) => i % 4 === c).reduce((a, b) => a + b) / (pixels.length / 4) / 255,
  );
  expect(means).toEqual([0.6, 0.4, 0.3].map((mean) => expect.toBeNear(mean, 0.0099)));
  expect(setColors(asset, { high: [0.9, 0.7, 0.3] }).outputs).toEqual({
    red: { mean: 0.6, weights: [0.15] },
    green: { mean: 0.5, weights: [0.1] },
    blue: { mean: 0.3, weights: [0] },
  });
});

test("setHistogram bounds the values, and null takes it off", () => {
  const asset = frozen(groupedAsset([gaborBand(0.3, [0.1, 0, 1])]));
  const specks = setHistogram(asset, 0, [0, 0, 0, 2, 2]);
  const reds = draw(specks).filter((_, i) => i % 4 === 0);
  expect([Math.min(...reds), Math.max(...reds)]).toEqual([expect.toBeNear(127.5, 1.5), expect.toBeNear(178.5, 1.5)]);
  expect(setHistogram(specks, 0, null)).toEqual(asset);
});

test("a wrong argument is named", () => {
  const asset = groupedAsset(ONE_OF_EACH_KIND);
  expect(() => transformGroup(asset, 0, { scale: 0 })).toThrow("transformGroup: transform.scale is wrong");
  expect(() => transformGroup(asset, 0, { rotate: 1 })).toThrow("transform.rotate");
  expect(() => setColors(asset, { mean: [255, 0, 0] })).toThrow("setColors: colors.mean.0 is wrong");
  expect(() => setHistogram(asset, 0, [1, 0])).toThrow("must not decrease");
});

test("any chain of edits gives a valid asset that keeps unknown keys (seed 6)", () => {
  const real = (min, max) => fc.double({ min, max, noNaN: true });
  const factor = real(-20, 20).map((power) => 2 ** power);
  const pair = fc.tuple(real(-2, 2), real(-2, 2));
  const transform = fc.record({
    rotation: real(-1e4, 1e4),
    scale: factor,
    move: pair,
    magnitude: factor,
    bandwidth: factor,
  });
  const step = fc.oneof(
    transform.map((each) => (asset) => transformGroup(asset, 0, each)),
    pair.map((frequency) => (asset) => edit.addGaussian(asset, { frequency, channel: 1 })),
    real(0, 1).map((t) => (asset) => edit.morph(asset, edit.setColors(asset, { low: [t, 0, 1] }), t)),
    fc.constant((asset) => edit.pasteGroups(asset, edit.copyGroup(asset, 0))),
    fc.constant((asset) => edit.regroup(asset, ({ index }) => index === 0, 0)),
    fc.constant((asset) => edit.setHistogram(edit.soloGroup(asset, 0), 0, [0, 1])),
  );
  const start = { ...richAsset(), note: "asset", groups: [{ name: "All", type: "stochastic", note: "group" }] };
  start.channels[0] = { note: "channel", bands: ONE_OF_EACH_KIND.map((band) => ({ ...band, group: 0, note: "band" })) };
  start.outputs.red.note = "output";
  const check = (steps) => {
    const asset = validateAsset(steps.reduce((each, apply) => apply(frozen(each)), start));
    const [channel] = asset.channels;
    const notes = [asset, asset.groups[0], channel, channel.bands[0], asset.outputs.red].map(({ note }) => note);
    expect(notes).toEqual(["asset", "group", "channel", "band", "output"]);
  };
  fc.assert(fc.property(fc.array(step, { maxLength: 4 }), check), { seed: 6, numRuns: 60 });
});
