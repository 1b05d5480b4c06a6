// Metalness and emission, from the fit to the CPU's samples.
import { analyze, createSampler, morph, parseGabor, render, stringifyGabor } from "../../src/core.js";
import { shapeRequest } from "../../src/synthesis/plan/request.js";
import { paint } from "../analysis/textures.js";
import { correlation, deviation, mean, plane } from "../support/measure.js";
import { glowingMetalMaps, stoneMaps } from "../support/shapes.js";
import { describeShared, loadYardstick, sharedPath } from "../support/shared.js";

const MAPS = glowingMetalMaps(128);
const ASSET = analyze(MAPS, { structure: true });

function samplesOf(asset, options) {
  const { sample } = createSampler(asset, { mode: "cached", ...options });
  const all = Array.from({ length: 160 * 160 }, (_, i) => sample(300.5 + (i % 160) * 2, 0.5 + Math.floor(i / 160) * 2));
  return (read) => Float64Array.from(all, (one) => 255 * read(one));
}

test.each([
  ["shapes", 0.02],
  ["noise", 0.03],
])("with %s, only the gaps glow and only the stones are metal", (kind, slack) => {
  const drawn = samplesOf(ASSET, { structure: kind === "shapes" });
  for (const [map, channel, read] of [
    ["metalness", 1, ({ metalness }) => metalness],
    ["emission", 0, ({ emission }) => emission[0]],
  ]) {
    const [own, photo] = [drawn(read), plane(MAPS[map], channel)];
    expect(mean(own)).toBeNear(mean(photo), 10);
    expect(deviation(own) / deviation(photo)).toBeNear(1, 2 * slack);
    expect(
      correlation(
        own,
        drawn(({ color }) => color[1]),
      ),
    ).toBeNear(correlation(photo, plane(MAPS.albedo)), slack);
  }
  expect(mean(drawn(({ emission }) => emission[2]))).toBeLessThan(3);
});

test("a flat map costs no channel, no payload and no fetch, and keeps its value", () => {
  const { albedo, height } = stoneMaps(64);
  const flat = { metalness: paint(64, 64, () => 255), emission: paint(64, 64, () => [51, 0, 0]) };
  const [bare, asset] = [{}, flat].map((more) => analyze({ albedo, height, ...more }, { structure: true }));
  expect([asset.channels.length, asset.structure.extra]).toEqual([bare.channels.length, undefined]);
  expect([asset, ASSET].map((one) => shapeRequest(one, { vary: {} }, "own and slopes").slices)).toEqual([2, 3]);
  for (const structure of [true, false])
    expect(createSampler(asset, { structure }).sample(9, 9)).toMatchObject({
      metalness: 1,
      emission: [expect.toBeNear(0.2, 1e-6), 0, 0],
    });
  expect(createSampler(bare).sample(9, 9)).toMatchObject({ metalness: 0, emission: [0, 0, 0] });
});

test("the first payload draws the same without the second, and damage to that is named", () => {
  const view = { width: 48, height: 48 };
  const without = { ...ASSET, structure: { ...ASSET.structure, extra: undefined } };
  expect(render(without, view).data).toEqual(render(ASSET, view).data);
  const text = stringifyGabor(ASSET);
  expect(() => parseGabor(text.replace(ASSET.structure.extra.data.slice(8, 24), "A".repeat(16)))).toThrow(
    /structure\.extra\.data is damaged/,
  );
});

test("maxBytes bounds both payloads", () =>
  expect(stringifyGabor(analyze(MAPS, { structure: true, maxBytes: 14_000 })).length).toBeNear(13_000, 1000));

test("a morph towards an asset without them fades the glow and the metal", () => {
  const half = samplesOf(morph(ASSET, analyze(stoneMaps(128).albedo, { structure: false }), 0.5));
  expect(mean(half(({ metalness }) => metalness)) / mean(plane(MAPS.metalness))).toBeNear(0.5, 0.04);
});

describeShared("a material that is fitted as noise alone", () =>
  test("keeps all three axes of its colour", async () => {
    const { readImage } = await loadYardstick();
    const files = { albedo: "albedo", normal: "normal", roughness: "roughness", height: "height", occlusion: "ao" };
    const maps = {};
    for (const [map, file] of Object.entries(files))
      maps[map] = await readImage(sharedPath(`materials/grass/${file}.jpg`));
    const asset = analyze(maps, { structure: false });
    // Measures the weakest colour axis: the deviation of what remains of blue after regression on red and green.
    const weakest = (image) => {
      const without = (values, other) => {
        const gain = (correlation(values, other) * deviation(values)) / deviation(other);
        return values.map((value, i) => value - gain * other[i]);
      };
      const [red, green, blue] = [0, 1, 2].map((channel) => plane(image, channel, [0, 0, 384, 384]));
      return deviation(without(without(blue, green), without(red, green)));
    };
    expect(weakest(render(asset, { width: 384, height: 384, mode: "cached" })) / weakest(maps.albedo)).toBeNear(
      1,
      0.08,
    );
    expect(deviation(samplesOf(asset)(({ roughness }) => roughness)) / deviation(plane(maps.roughness))).toBeNear(
      1,
      0.08,
    );
  }),
);
