import { readdirSync } from "node:fs";
import { layoutOf } from "../../src/asset/structure/layout.js";
import { analyze, createSampler, render, stringifyGabor } from "../../src/core.js";
import { loadGaborAsync } from "../../src/import/load.js";
import { colorful, paint } from "../analysis/textures.js";
import { correlation, deviation, difference, mean, meanColor, plane } from "../support/measure.js";
import { brickWall, stoneMaps } from "../support/shapes.js";
import { describeShared, loadYardstick, sharedPath } from "../support/shared.js";

const bytesOf = (asset) => Buffer.byteLength(stringifyGabor(asset));
const stones = stoneMaps();
/** Functions that return the default fits which several tests use. Each fit is made once, on first use. */
const [ofStones, ofMaterial, ofWall] = [stones.albedo, stones, brickWall()].map((input) => {
  let asset;
  return () => (asset ??= analyze(input));
});
const drawn = (asset, options) => render(asset, { width: 256, height: 256, ...options });

/** The share of an image that lies in thin, dark gaps. Noise with the same histogram has blobs instead. */
function gapShare(image) {
  const values = plane(image);
  const isGap = (at, step) => values[at] < 70 && values[at - step] > 85 && values[at + step] > 85;
  return mean(values.map((_, at) => Number(isGap(at, 2) || isGap(at, 2 * image.width))));
}

describe("which assets get shapes", () => {
  test("by default, stones do and an even grain does not", () => {
    const [shaped, grain] = [ofStones(), analyze(colorful(256))];
    expect([shaped.structure?.codec, grain.structure]).toEqual([1, undefined]);
    expect([shaped, grain].map(({ suitability }) => suitability.verdict)).toEqual(["good", "good"]);
    // In the free layout, the features of so small a photo would visibly recur.
    expect(analyze(stones.albedo, { layout: "free" }).suitability.verdict).toBe("fair");
    expect(bytesOf(shaped)).toBeLessThanOrEqual(40_000);
    expect(analyze(colorful(128), { structure: true }).structure).toBeDefined();
    const gaps = gapShare(drawn(shaped)) / gapShare(stones.albedo);
    expect(gaps).toBeGreaterThan(0.75);
    expect(gaps).toBeLessThan(1.1);
  });

  test.each([{ structure: false }, { method: "sparse" }, { kappa: 0.01 }, { maxGaussians: 60 }])(
    "%j is noise alone, which is poor for stones",
    (options) => {
      const asset = analyze(stones.albedo, options);
      expect([asset.structure, asset.suitability.verdict]).toEqual([undefined, "poor"]);
      expect(bytesOf(asset)).toBeLessThan(8000);
    },
  );

  test("a named method gets them when it asks, and the noise beside them is the one without", () => {
    const { structure, outputs, channels } = analyze(stones.albedo, { method: "rings", structure: "auto" });
    expect(structure).toBeDefined();
    expect(analyze(stones.albedo, { method: "rings" })).toMatchObject({ outputs, channels });
  });

  test("the same input gives the same file, with progress that rises to one", () => {
    const fractions = [];
    expect(analyze(stones, { onProgress: (fraction) => fractions.push(fraction) })).toEqual(ofMaterial());
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });

  test("a picture whose parts differ is poor", () => {
    const wall = brickWall({ side: 256 });
    const parts = paint(256, 256, (x, y) =>
      x < 100 ? 20 : [...(y < 150 ? stones.albedo : wall).data.subarray(4 * (256 * y + x)).slice(0, 3)],
    );
    expect(analyze(parts).suitability).toMatchObject({ verdict: "poor", reason: expect.stringContaining("UV atlas") });
  });
});

describe("maxBytes", () => {
  test("holds from a few kilobytes up, and more bytes are a better asset", () => {
    const large = stoneMaps(512).albedo;
    const sizes = [2500, 3500, 7000, 15_000, 40_000, 1_000_000];
    const assets = sizes.map((maxBytes) => analyze(large, { maxBytes }));
    assets.forEach((asset, i) => expect(bytesOf(asset)).toBeLessThanOrEqual(sizes[i]));
    expect(assets.map(({ structure }) => Boolean(structure))).toEqual([false, false, true, true, true, true]);
    for (const i of [2, 3, 4]) expect(bytesOf(assets[i])).toBeGreaterThan(0.88 * sizes[i]);
    expect([0, 2, 4].map((i) => assets[i].suitability.verdict)).toEqual(["poor", "fair", "good"]);
  });

  test("at a megabyte a material's tile is its photo, to within the rounding", () => {
    const asset = analyze(stones, { maxBytes: 1_000_000 });
    // One period per tile keeps the tile's copies from being shifted, and removing `slow` turns off the low-frequency
    // variation. So the picture is the tile itself.
    const still = {
      ...asset,
      structure: { ...asset.structure, periods: [1, 1], symmetries: [], slow: undefined, softness: 0.001 },
    };
    expect(difference(drawn(still), stones.albedo)).toBeLessThan(2);
  });

  test("counts the name and the credit, and holds beside maxGaussians", async () => {
    const labels = { name: "é".repeat(500), credit: "©".repeat(1500) };
    expect(bytesOf(await loadGaborAsync(stones.albedo, { ...labels, maxBytes: 20_000 }))).toBeLessThanOrEqual(20_000);
    expect(bytesOf(analyze(colorful(128), { maxGaussians: 900, kappa: 1e-5, maxBytes: 3500 }))).toBeLessThanOrEqual(
      3500,
    );
  });

  test.each([
    [{ maxBytes: 500 }, /maxBytes must be a whole number from 2000/],
    [{ maxBytes: "40KB" }, /maxBytes must be/],
    [{ structure: "yes" }, /structure must be "auto", true or false, not "yes"/],
    [{ maxBytes: 2000 }, /Cannot fit the image in 2000 bytes: raise maxBytes/],
    [{ maxBytes: 3500, structure: true }, /Cannot fit the shapes in 3500 bytes/],
  ])("%j is refused", (options, message) => expect(() => analyze(stones, options)).toThrow(message));
});

test("a stone keeps its colour, its bulge, its roughness and its shadowed gap", () => {
  const asset = ofMaterial();
  const sampler = createSampler(asset, { seed: 4 });
  const samples = Array.from({ length: 20_000 }, (_, i) =>
    sampler.sample(5 * (i % 200) + 0.5, 9 * Math.floor(i / 200) + 0.5),
  );
  const own = { height: plane(stones.height), roughness: plane(stones.roughness), occlusion: plane(stones.occlusion) };
  expect(bytesOf(asset)).toBeLessThanOrEqual(80_000);
  for (const [name, values] of Object.entries(own)) {
    const found = samples.map((sample) => sample[name]);
    const together = correlation(
      found,
      samples.map(({ color }) => color[1]),
    );
    expect(Math.abs(together - correlation(values, plane(stones.albedo)))).toBeLessThan(0.05);
    if (name !== "height") expect(Math.abs(255 * mean(found) - mean(values))).toBeLessThan(2);
  }
});

test("copies meet along outlines: fewer stones are cut than by borders that ignore them", () => {
  /** The share of places where the hue jumps with no dark line between. */
  const cuts = (image) => {
    const [red, green, blue] = [0, 1, 2].map((channel) => plane(image, channel));
    const isInside = (at) => [-4, -3, -2, -1, 0, 1, 2, 3, 4].every((step) => green[at + step] > 85);
    const hue = (at) => (100 * (red[at] - blue[at])) / (green[at] - 35);
    return mean(green.map((_, at) => Number(isInside(at) && Math.abs(hue(at + 4) - hue(at - 4)) > 16)));
  };
  const { albedo } = stoneMaps(512, 28);
  const asset = analyze(albedo, { maxBytes: 200_000, layout: "free" });
  const blind = { ...asset, structure: { ...asset.structure, pieceSize: 256 } };
  const [along, across] = [asset, blind].map((each) => cuts(drawn(each, { width: 768, height: 768 })) - cuts(albedo));
  expect(along).toBeLessThan(0.75 * across);
});

describe("a brick wall", () => {
  const COURSE = 22.5;
  const rowProfile = (asset, origin, options) => {
    const values = plane(render(asset, { width: 256, height: 256, origin, ...options }), 2);
    return Array.from({ length: 256 }, (_, y) => mean(values.subarray(256 * y, 256 * (y + 1))));
  };
  const tilt = (angle) => (x, y) => [
    x * Math.cos(angle) + y * Math.sin(angle),
    y * Math.cos(angle) - x * Math.sin(angle),
  ];
  const recede = (x, y) => [x - 256, y - 256].map((along) => 256 + along / (1 + (x - 256) / 2500));

  test.each([
    ["square on", undefined, false],
    ["a little askew", tilt(0.03), false],
    ["in perspective", recede, false],
    ["with uneven courses", (x, y) => [x, y + 2 * Math.sin(y / 37) + Math.sin(x / 90)], true],
  ])("%s has rows that line up four photos away, of bricks that vary", (_, placeOf, isUneven) => {
    const asset = placeOf ? analyze(brickWall({ placeOf })) : ofWall();
    const { span, periods } = asset.structure;
    expect(asset.suitability.verdict).toBe("good");
    const course = span[1] / Math.round(span[1] / COURSE);
    expect(Math.abs(course / COURSE - 1)).toBeLessThan(0.03);
    expect(periods[1]).toBeGreaterThan(2);
    const here = rowProfile(asset, [0, 0]);
    expect(deviation(here)).toBeGreaterThan(35);
    for (const origin of [
      [2048, 0],
      // Brick rows of uneven height stay uneven, so the vertical brightness profile repeats only after a whole tile.
      [-2048, isUneven ? 5 * span[1] : 92 * course],
    ])
      expect(correlation(here, rowProfile(asset, origin))).toBeGreaterThan(0.97);
    const pictures = [[0, 0], span].map((origin) => drawn(asset, { origin }));
    const blues = pictures.map((picture) => plane(picture, 2));
    const isBrick = (_, i) => blues[0][i] < 75 && blues[1][i] < 75;
    expect(correlation(...pictures.map((picture) => plane(picture, 0).filter(isBrick)))).toBeLessThan(0.7);
    // Where copies of the tile blend, mortar overlaps mortar, and the blend must not make the mortar lighter.
    expect(mean(plane(drawn(asset, { scale: 0.5 }), 2).map((blue) => Number(blue > 210)))).toBeLessThan(0.001);
  });

  test("keeps its bond", () => {
    const level = ofWall();
    const { span, periods } = level.structure;
    // The tile's copies must shift by whole bricks (57 pixels) and by pairs of brick rows (45 pixels).
    expect([57, 45].map((unit, axis) => Math.round(span[axis] / periods[axis]) % unit)).toEqual([0, 0]);
  });

  test.each([0.1, -0.3, 0.5])("keeps a slant of %d, which is no accident", (angle) => {
    const slanted = analyze(brickWall({ placeOf: tilt(angle) }));
    expect(slanted.structure.rotation).toBeNear(-angle, 0.0099);
    const profiles = [0, 2048].map((x) => rowProfile(slanted, [x, 0], { rotation: -slanted.structure.rotation }));
    expect(correlation(...profiles)).toBeGreaterThan(0.97);
  });

  test("is seamless with its rows whole, and so are stones", () => {
    for (const asset of [ofWall(), ofStones()]) {
      const image = render(asset, { width: 300, height: 280, seamless: true, origin: [150, 140] });
      const step = (...boxes) => {
        const [first, second] = boxes.map((box) => plane(image, 2, box));
        return mean(first.map((value, i) => Math.abs(value - second[i])));
      };
      const across = Array.from({ length: 200 }, (_, x) => step([x, 0, 1, 280], [x + 1, 0, 1, 280]));
      expect(across[149]).toBeLessThan(1.2 * Math.max(...across.toSpliced(149, 1)));
      expect(render(asset, { width: 300, height: 280, seamless: true, origin: [450, -140] })).toEqual(image);
    }
  });

  test("is told from a photo of stones that is repeated", () => {
    const twice = paint(512, 512, (x, y) => [
      ...stones.albedo.data.subarray(4 * (256 * (y & 255) + (x & 255))).slice(0, 3),
    ]);
    expect(analyze(twice).structure.periods).toBeUndefined();
  });
});

test("shadows on one side keep copies from being mirrored across it", () => {
  const height = plane(stoneMaps(256, 12).height);
  const lit = paint(
    256,
    256,
    (x, y) => 120 + 0.2 * height[256 * y + x] + 0.5 * (height[256 * y + x] - height[256 * ((y + 255) & 255) + x]),
  );
  const { symmetries = [] } = analyze(lit, { structure: true }).structure;
  expect(symmetries.filter((name) => name !== "mirrorX")).toEqual([]);
});

describe("any image that noise can be fitted to can have shapes", () => {
  const source = plane(stones.albedo);
  const stone = (x, y) => source[256 * (y & 255) + (x & 255)];
  test.each([
    ["the smallest", paint(16, 16, stone)],
    ["a narrow one", paint(700, 19, stone)],
    ["a tall one", paint(45, 333, stone)],
    ["a flat one", paint(64, 64, () => [90, 120, 30])],
    ["a black one", paint(40, 40, () => 0)],
    ["a deep one", paint(100, 90, stone, 16)],
    [
      "one with holes",
      paint(200, 200, (x, y) => (Math.hypot((x % 50) - 25, (y % 50) - 25) < 12 ? [255, 0, 255, 0] : stone(x, y))),
    ],
    ["a very large one", paint(2600, 1800, (x, y) => stone(x >> 3, y >> 3))],
  ])("%s", (_, image) => {
    const asset = analyze(image, { structure: true });
    const full = image.data.BYTES_PER_ELEMENT === 2 ? 257 : 1;
    const visible = plane(image, 1).filter((__, i) => image.data[4 * i + 3] > 0);
    const found = render(asset, { width: 192, height: 192, scale: Math.min(1, 100 / image.height) });
    expect(bytesOf(asset)).toBeLessThanOrEqual(40_000);
    expect(Math.abs(meanColor(found)[1] - mean(visible) / full)).toBeLessThan(4);
    expect(Math.max(...plane(found, 0).map((red, i) => red - found.data[4 * i + 1]))).toBeLessThan(8);
  });

  test("a material whose maps differ in size, with a crop", () => {
    const asset = analyze(
      { ...stoneMaps(128, 8), albedo: stones.albedo },
      { crop: { x: 10, y: 20, width: 200, height: 150 } },
    );
    expect(Object.keys(asset.structure.means)).toHaveLength(6);
    expect(asset.size).toEqual([200, 150]);
  });
});

describeShared("photos with shapes", () => {
  const read = async (path) => (await loadYardstick()).readImage(sharedPath(path));

  test.each([
    "ground/pebbles-river-512.jpg",
    "photos/sand-ripples.jpg",
    "photos/grass-gray.png",
    "materials/grass/albedo.jpg",
  ])("%s keeps its edges, its spectrum and its colours", async (path) => {
    const photo = await read(path);
    const asset = analyze(photo);
    const { edges, detail, colour } = (await loadYardstick()).textureDistance(
      photo,
      drawn(asset, { width: 1024, height: 1024 }),
    );
    expect([asset.structure?.codec, asset.suitability.verdict]).toEqual([1, "good"]);
    expect(bytesOf(asset)).toBeLessThanOrEqual(40_000);
    expect(edges).toBeLessThan(0.03);
    expect(detail).toBeLessThan(1.2);
    expect(colour).toBeLessThan(2);
  });

  test("brick, plaid and roof tiles stand in rows, and cobbles repeat", async () => {
    const found = {};
    for (const name of readdirSync(sharedPath("photos-structured")))
      found[name] = layoutOf(analyze(await read(`photos-structured/${name}`)).structure);
    expect(found).toEqual({
      "brick-gray.png": "rows",
      "cobbles.jpg": "repeat",
      "fabric-plaid.png": "rows",
      "tiles-roof.jpg": "rows",
    });
  });

  test.each(["models/wooden-table/textures/wooden_table_02_diff_1k.jpg", "formats/exif-orientation-1.jpg"])(
    "%s is poor",
    async (path) => expect(analyze(await read(path)).suitability.verdict).toBe("poor"),
  );

  test("pebbles without their shapes are poor", async () =>
    expect(analyze(await read("photos/gravel-pebbles.jpg"), { structure: false }).suitability.verdict).toBe("poor"));
});
