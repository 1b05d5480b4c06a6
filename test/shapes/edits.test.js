import * as gabor from "../../src/core.js";
import { colorful } from "../analysis/textures.js";
import { correlation, degreesApart, deviation, difference, grain, mean, meanColor, plane } from "../support/measure.js";
import { stoneMaps } from "../support/shapes.js";

const {
  addGaussian,
  analyze,
  autoGroup,
  copyGroup,
  createSampler,
  morph,
  render,
  setColors,
  setHistogram,
  transformGroup,
  updateGroup,
} = gabor;
const drawn = (asset, options) => render(asset, { width: 256, height: 256, ...options });
const stones = analyze(stoneMaps().albedo, { layout: "free" });
const picture = drawn(stones);
const likeness = (asset) => correlation(plane(drawn(asset)), plane(picture));
const eachGroup = (asset, edit) =>
  autoGroup(asset).groups.reduce((edited, _, group) => edit(edited, group), autoGroup(asset));

test.each([
  { structure: false },
  { mapping: "solid" },
  { mapping: "surface" },
  { time: 1 },
  { vary: { frequency: { from: "u", range: [1, 2] } } },
  { vary: { bandwidth: { from: "u", range: [1, 2] } } },
])("with %j the noise is drawn alone", (options) => {
  const view = { width: 24, height: 24, ...options };
  expect(drawn(stones, view)).toEqual(drawn({ ...stones, structure: undefined }, view));
});

test("both modes draw the same shapes, and a seed other ones", () => {
  expect(drawn(stones, { mode: "cached" })).toEqual(picture);
  expect(Math.abs(correlation(plane(drawn(stones, { seed: 1 })), plane(picture)))).toBeLessThan(0.1);
});

test("the sampler has the picture's colours, and slopes that are those of its height", () => {
  const material = analyze(stoneMaps(256, 32));
  const options = { scale: 2, rotation: 0.6, contrast: 0.8 };
  const [{ sample }, { data }] = [createSampler(material, options), drawn(material, options)];
  const points = Array.from({ length: 2000 }, (_, i) => [((i * 37) % 256) + 0.5, ((i * 101) % 251) + 0.5]);
  for (const [x, y] of points.slice(0, 50))
    expect(Math.round(255 * sample(x, y).color[1])).toBe(data[4 * (256 * Math.floor(y) + Math.floor(x)) + 1]);
  for (const [dx, dy] of [
    [1, 0],
    [0, 1],
  ]) {
    const slopes = points.map(([x, y]) => sample(x, y).slope[dy]);
    const steps = points.map(([x, y]) => (sample(x + dx, y + dy).height - sample(x - dx, y - dy).height) / 2);
    // At a border between two copies of the tile, the height has a step that the normals do not show.
    const inside = points.map((_, i) => i).filter((i) => Math.abs(steps[i] - slopes[i]) < 2 * deviation(slopes));
    expect(inside.length / points.length).toBeGreaterThan(0.98);
    const [own, wanted] = [slopes, steps].map((all) => inside.map((i) => all[i]));
    expect(correlation(own, wanted)).toBeGreaterThan(0.9);
    expect(deviation(wanted) / deviation(own)).toBeNear(0.95, 0.099);
  }
});

describe("colours", () => {
  test("a new mean shifts the stones, which stay", () => {
    const edited = setColors(stones, { mean: [0.3, 0.5, 0.6] });
    const shift = meanColor(drawn(edited)).map((level, c) => level - meanColor(picture)[c]);
    ["red", "green", "blue"].forEach((name, c) =>
      expect(shift[c]).toBeNear(255 * (edited.outputs[name].mean - stones.outputs[name].mean), 1.9),
    );
    expect(likeness(edited)).toBeGreaterThan(0.95);
  });

  test("swapped ends make the gaps light, and the edit can be taken back even from a flat colour", () => {
    const [dark, light] = [Array(3).fill(0.15), Array(3).fill(0.7)];
    expect(likeness(setColors(stones, { low: light, high: dark }))).toBeLessThan(-0.85);
    const flat = setColors(stones, { low: dark, high: dark });
    expect(deviation(plane(drawn(flat)))).toBeLessThan(0.2 * deviation(plane(picture)));
    expect(drawn({ ...flat, outputs: stones.outputs })).toEqual(picture);
  });

  test("a curve with a step makes them two-toned", () => {
    const values = plane(
      drawn(
        setHistogram(
          stones,
          0,
          Array.from({ length: 41 }, (_, i) => (i < 20 ? -1 : 1)),
        ),
      ),
    );
    const [middle, spread] = [mean(values), deviation(values)];
    expect(mean(values.map((value) => Number(Math.abs(value - middle) < spread / 2)))).toBeLessThan(0.15);
    expect(correlation(values, plane(picture))).toBeGreaterThan(0.65);
  });
});

describe("the spectrum", () => {
  test("grouping changes no pixel; muting flattens the shapes, and unmuting brings them back", () => {
    expect(drawn(autoGroup(stones))).toEqual(picture);
    const muted = eachGroup(stones, (asset, group) => updateGroup(asset, group, { muted: true }));
    expect(deviation(plane(drawn(muted)))).toBeLessThan(1);
    expect(drawn(eachGroup(muted, (asset, group) => updateGroup(asset, group, { muted: false })))).toEqual(picture);
  });

  test.each([0.5, 1.4])("a magnitude of %d scales their contrast", (magnitude) => {
    const edited = eachGroup(stones, (asset, group) => transformGroup(asset, group, { magnitude }));
    expect(deviation(plane(drawn(edited))) / deviation(plane(picture)) / magnitude).toBeNear(1, 0.05);
    expect(likeness(edited)).toBeGreaterThan(0.9);
  });

  test("a new Gaussian lays its stripes over them", () => {
    const edited = addGaussian(stones, { frequency: [0.09, 0.09], amplitude: 0.8, bandwidth: 0.02 });
    const symmetries = stones.structure.symmetries.filter((name) => !name.startsWith("mirror"));
    const before = plane(drawn({ ...stones, structure: { ...stones.structure, symmetries } }));
    const stripes = plane(drawn(edited)).map((value, i) => value - before[i]);
    const wanted = grain(plane(drawn(edited, { structure: false })), 256).degrees;
    expect(degreesApart(grain(stripes, 256).degrees, wanted)).toBeLessThan(10);
    expect(correlation(plane(drawn(edited)), before)).toBeGreaterThan(0.6);
  });

  test("a copied group has no shapes", () => expect(copyGroup(autoGroup(stones), 0).structure).toBeUndefined());
});

describe("a morph", () => {
  const slabs = analyze(stoneMaps(256, 64, 2));
  const noise = analyze(colorful(256));

  test("towards noise fades the shapes, at a steady contrast, and ends at the noise's colour", () => {
    const steps = [0.02, 0.5, 0.98].map((t) => morph(stones, noise, t));
    const [start, middle, end] = steps.map(likeness);
    expect([start > 0.9, middle > 0.4 && middle < 0.85, end < 0.3]).toEqual([true, true, true]);
    const [last, wanted] = [drawn(steps[2]), drawn(noise)];
    meanColor(last).forEach((level, c) => expect(Math.abs(level - meanColor(wanted)[c])).toBeLessThan(4));
    expect(deviation(plane(last)) / deviation(plane(wanted))).toBeNear(1, 0.07);
  });

  test("of two kinds of shapes changes a little for a little, and has each at its end", () => {
    const edges = (asset) => {
      const values = plane(drawn(asset, { width: 512, height: 512 }));
      return mean(values.map((value, i) => Number(value < Math.min(values[i - 3], values[i + 3]) - 20)));
    };
    expect(edges(morph(stones, slabs, 0.02)) / edges(stones)).toBeNear(1, 0.15);
    expect(edges(morph(stones, slabs, 0.98)) / edges(slabs)).toBeNear(1, 0.15);
    expect(edges(stones) / edges(slabs)).toBeGreaterThan(1.2);
    expect(difference(drawn(morph(stones, slabs, 0.498)), drawn(morph(stones, slabs, 0.502)))).toBeLessThan(8);
  });

  test("is a valid file with all the maps of both, and can be morphed again", () => {
    const mixed = gabor.parseGabor(gabor.stringifyGabor(morph(morph(stones, slabs, 0.5), stones, 0.5)));
    expect([mixed.structure.share, mixed.structure.other.share]).toEqual([0.75, 0.25]);
    const { sample } = createSampler(mixed);
    const roughnesses = Array.from({ length: 4000 }, (_, i) => sample(7 * (i % 64), 7 * (i >> 6)).roughness);
    expect(mean(roughnesses)).toBeNear(mixed.outputs.roughness.mean, 0.099);
  });
});
