import { powerSpectrum } from "../../src/asset/bands.js";
import { autoGroup, morph, setColors, transformGroup, updateGroup } from "../../src/asset/edit/index.js";
import { mapBands } from "../../src/asset/edit/parts.js";
import { validateAsset } from "../../src/asset/validate.js";
import { createSampler } from "../../src/synthesis/sampler.js";
import { greyAsset, octaves, richAsset } from "../support/assets.js";
import { difference, draw, frozen, groupedAsset, ONE_OF_EACH_KIND, woldAsset } from "./helpers.js";

const inStream = (asset, stream) => frozen(mapBands(asset, (band) => ({ ...band, stream })));
const rich = inStream(richAsset(), 1);
const ridged = inStream(autoGroup({ ...woldAsset([0.3], [[0.2, 0.25]]), size: [512, 128] }), 2);
const kinds = inStream(greyAsset(ONE_OF_EACH_KIND), 3);
const withPhase = (phase) => greyAsset([{ kind: "waves", waves: [[0.11, 0.07, 1, phase]] }]);

const PAIRS = [
  ["assets of other channels, curves and sizes", rich, ridged],
  ["all kinds of band", kinds, rich],
  ["two edits of one asset", ridged, transformGroup(ridged, 1, { rotation: 1, magnitude: 0.7 })],
  ["a muted group", updateGroup(ridged, 1, { muted: true }), ridged],
  ["a change of colour alone", rich, setColors(autoGroup(rich), { low: [0, 0.3, 0.6] })],
  ["opposite waves", withPhase(0), withPhase(3)],
  ["two morphs of one pair", morph(rich, ridged, 0.1), morph(rich, ridged, 0.8)],
];

describe.each(PAIRS)("between %s", (_, a, b) => {
  const small = { width: 32, height: 32 };

  test.each(["direct", "cached"])("it meets its ends without a jump, in %s mode", (mode) => {
    expect(morph(a, b, 0)).toBe(a);
    expect(morph(a, b, 1)).toBe(b);
    const options = { ...small, mode };
    expect(difference(draw(morph(a, b, 1e-7), options), draw(a, options))).toBeLessThan(1);
    expect(difference(draw(morph(a, b, 1 - 1e-7), options), draw(b, options))).toBeLessThan(1);
  });

  test("it does not flicker", () => {
    expect(flicker(a, b)).toBeLessThan(0.2);
  });

  test("its spectrum is the weighted mean", () => {
    const audible = (asset) => asset.channels[0].bands.filter(({ group }) => !asset.groups?.[group]?.muted);
    const [from, to, between] = [a, b, morph(a, b, 0.3)].map((asset) => powerSpectrum(audible(asset), 32).power);
    expect(Math.max(...between.map((power, i) => Math.abs(power - 0.7 * from[i] - 0.3 * to[i])))).toBeLessThan(1e-5);
  });
});

/**
 * Morphs from `a` to `b` in 48 steps. Returns the largest change of the picture in one step, relative to the change
 * that another seed makes. The morph's cross-fades change fastest near t = 0, 0.5 and 1, so steps are shortest there.
 */
function flicker(a, b, skip = 0) {
  const small = { width: 24, height: 24 };
  const fade = Array.from({ length: 25 }, (_, i) => Math.sin((Math.PI * i) / 48) ** 2 / 2);
  const times = [...fade, ...fade.slice(1).map((t) => t + 0.5)].slice(skip, 49 - skip);
  const frames = times.map((t) => draw(morph(a, b, t), small));
  const reseeded = Math.max(...[a, b].map((end) => difference(draw(end, small), draw(end, { ...small, seed: 1 }))));
  return Math.max(...frames.slice(1).map((frame, i) => difference(frame, frames[i]))) / reseeded;
}

test("a morph of a morph and a third asset does not flicker on the way", () => {
  expect(flicker(morph(rich, ridged, 0.5), kinds, 1)).toBeLessThan(0.2);
});

test("colours and curves blend, and contrast holds as a colour axis turns", () => {
  const [red, green] = [
    [0.9, 0.5, 0.5],
    [0.5, 0.9, 0.5],
  ].map((high) => setColors(kinds, { high, low: high.map((part) => 1 - part) }));
  const { outputs } = morph(red, green, 0.5);
  expect([outputs.red, outputs.green, outputs.blue].map(({ weights }) => weights[0])).toEqual([0.141421, 0.141421, 0]);
  const halfway = morph(rich, ridged, 0.5);
  expect(halfway.channels[0].histogram[0]).toBeNear((-1.9 - 4) / 2, 0.005);
  expect(halfway.outputs.blue.mean).toBeNear(0.4, 0.005);
  expect(halfway.size).toEqual([362, 181]);
});

test("height, roughness and occlusion start from what an asset without them has", () => {
  const [alone, nearly] = [ridged, morph(ridged, rich, 1e-7)].map((asset) => createSampler(asset));
  for (const x of [3, 40, 77]) {
    const [expected, found] = [alone.sample(x, 9), nearly.sample(x, 9)];
    for (const name of ["height", "roughness", "occlusion"]) expect(found[name]).toBeNear(expected[name], 0.0099);
  }
});

test("it stays within the format's limits", () => {
  let chain = kinds;
  for (let stream = 10; stream < 30; stream++)
    chain = validateAsset(morph(chain, inStream(greyAsset(octaves(2)), stream), 0.2));
  const rings = (shift) =>
    greyAsset(Array.from({ length: 96 }, (_, i) => ({ ...ONE_OF_EACH_KIND[2], frequency: shift + i / 400 })));
  expect(validateAsset(morph(rings(0), rings(0.001), 0.5)).channels[0].bands).toHaveLength(96);
});

test("two edits of an asset with many ellipses meet their ends", () => {
  const ellipses = Array.from({ length: 40 }, (_, i) => {
    return { ...ONE_OF_EACH_KIND[1], frequency: [0.1, i / 200], amplitude: 0.1 + i / 400 };
  });
  const a = groupedAsset(ellipses);
  const b = transformGroup(a, 0, { rotation: 1 });
  expect(difference(draw(morph(a, b, 1e-7)), draw(a))).toBeLessThan(1);
  expect(difference(draw(morph(a, b, 1 - 1e-7)), draw(b))).toBeLessThan(1);
});

test("both credits are kept, and a wrong t is named", () => {
  expect(morph({ ...rich, credit: "A, CC0" }, { ...kinds, credit: "B, CC BY" }, 0.1).credit).toBe("A, CC0; B, CC BY");
  for (const t of [-0.1, 1.1, NaN, "0.5"]) expect(() => morph(rich, kinds, t)).toThrow("morph: t is wrong");
});
