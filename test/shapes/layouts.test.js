// Fits of man-made surfaces must keep stones and lines whole. When a fit cannot, its suitability verdict must say so.
import { readFileSync } from "node:fs";
import { readPhoto } from "../../bench/support/photos.js";
import { layoutOf } from "../../src/asset/structure/layout.js";
import { analyze, createSampler, morph, parseGabor, render, stringifyGabor } from "../../src/core.js";
import { hash } from "../../src/math/hash.js";
import { paint } from "../analysis/textures.js";
import { correlation, deviation, difference, mean, plane } from "../support/measure.js";
import { ashlar, stoneMaps, turned } from "../support/shapes.js";
import { describeShared, loadYardstick, sharedPath } from "../support/shared.js";

const SIDE = 384;
const layoutIn = ({ structure }) => (structure ? layoutOf(structure) : "noise");
const drawn = (asset, options) => render(asset, { width: SIDE, height: SIDE, ...options });
const rowsOf = (image) => Array.from({ length: image.height }, (_, y) => plane(image, 1, [0, y, image.width, 1]));
const library = (name) => parseGabor(readFileSync(`assets/${name}.gabor.json`, "utf8"));

describe("uneven courses", () => {
  const photo = ashlar(SIDE);
  const asset = analyze(photo);
  const wide = drawn(asset, { width: 6 * SIDE, origin: [-5000, 7 * SIDE] });
  /**
   * The pixel values of each stone, along image rows that pass through the middle of a row of stones. Stones at the
   * image's left and right edges are left out.
   */
  const stonesOf = (image) => {
    const rows = rowsOf(image);
    const isInside = (y) => [-8, -4, 0, 4, 8].every((step) => rows[y + step] && mean(rows[y + step]) > 110);
    return rows.flatMap((row, y) => {
      if (y % 4 > 0 || !isInside(y)) return [];
      const starts = [...row.keys()].filter((x) => row[x] >= 90 && row[x - 1] < 90);
      return starts.slice(0, -1).map((start) =>
        row.slice(
          start,
          row.findIndex((value, x) => x > start && value < 90),
        ),
      );
    });
  };

  test("are laid in rows, and rated good", () => {
    expect([layoutIn(asset), asset.structure.courses.ends.length, asset.suitability.verdict]).toEqual([
      "rows",
      8,
      "good",
    ]);
  });

  test("go on for six photos, with no stone shorter or longer than the photo's", () => {
    expect(rowsOf(wide).filter((row) => Math.max(...row) < 90).length).toBeGreaterThanOrEqual(2 * 8);
    const [own, found] = [photo, wide].map((image) => stonesOf(image).map(({ length }) => length));
    expect(found.length).toBeGreaterThan(500);
    expect(Math.min(...found)).toBeGreaterThan(Math.min(...own) - 6);
    expect(Math.max(...found)).toBeLessThan(Math.max(...own) + 6);
  });

  test("have stones of one tone from end to end", () => {
    const steps = stonesOf(wide).map((stone) => Math.abs(mean(stone.slice(4, 18)) - mean(stone.slice(-18, -4))));
    expect(mean(steps.map((step) => Number(step > 12)))).toBeLessThan(0.01);
  });

  test("do not repeat", () => {
    const [first, second] = [0, SIDE].map((x) =>
      rowsOf(drawn(asset, { origin: [x, 0] }))
        .filter((row) => mean(row) > 110)
        .flatMap((row) => [...row]),
    );
    expect(correlation(first.slice(0, 100_000), second.slice(0, 100_000))).toBeLessThan(0.4);
  });

  test("may stand upright", () => {
    const upright = analyze(turned(photo));
    expect([layoutIn(upright), upright.structure.courses.upright]).toEqual(["rows", true]);
    expect(rowsOf(turned(drawn(upright))).filter((row) => Math.max(...row) < 90).length).toBeGreaterThanOrEqual(2 * 8);
  });

  test("are found in a photo that does not tile", () => {
    const part = analyze(photo, { crop: { x: 30, y: 20, width: 340, height: 350 } });
    expect([layoutIn(part), Boolean(part.structure.courses)]).toEqual(["rows", true]);
  });

  test("are never good when a layout is forced that breaks them, and the reason says what to do", () => {
    const { verdict, reason } = analyze(photo, { layout: "free" }).suitability;
    expect(verdict).not.toBe("good");
    expect(reason).toMatch(/(lines break off|stones are cut).*"auto"/);
    expect(analyze(photo, { structure: false }).suitability.verdict).toBe("poor");
  });

  test("are where a morph starts and ends", () => {
    const other = analyze(stoneMaps(128).albedo, { layout: "free" });
    const rows = (each) => rowsOf(drawn(each)).map(mean);
    for (const blend of [morph(asset, other, 0.0001), morph(other, asset, 0.9999)])
      expect(correlation(rows(blend), rows(asset))).toBeGreaterThan(0.9);
  });

  test.each([
    [{ ends: [10, 5] }, /courses.ends must rise/],
    [{ joints: [[]] }, /courses.joints must have a list for each course/],
    [{ joints: Array(8).fill([2000]) }, /courses.joints must lie within/],
    [{ blend: 0 }, /courses.blend/],
  ])("are refused with %j", (change, message) => {
    const structure = { ...asset.structure, courses: { ...asset.structure.courses, ...change } };
    expect(() => parseGabor(JSON.stringify({ ...asset, structure }))).toThrow(message);
  });
});

describe("a mosaic without lines", () => {
  const photo = stoneMaps(SIDE, 32).albedo;
  const asset = analyze(photo, { layout: "repeat" });

  test("repeats its joints, but not the tones of its stones", () => {
    expect([layoutIn(asset), asset.suitability.verdict]).toEqual(["repeat", "good"]);
    const pictures = [0, 1, 2, 3].map((tile) => plane(drawn(asset, { origin: [5 * tile * SIDE, 0] })));
    const joints = (values) => values.map((value) => Number(value < 70));
    for (const picture of pictures) expect(correlation(joints(picture), joints(plane(photo)))).toBeGreaterThan(0.8);
    const changes = pictures.slice(1).map((picture) => deviation(picture.map((value, at) => value - pictures[0][at])));
    expect(mean(changes)).toBeGreaterThan(6);
  });

  test("is saved whole", () => expect(difference(drawn(parseGabor(stringifyGabor(asset))), drawn(asset))).toBe(0));
});

test("an unknown layout is refused", () =>
  expect(() => analyze(ashlar(64), { layout: "grid" })).toThrow(/layout must be .*"repeat".*not "grid"/));

test("small stones in a very large photo stay sharp", () => {
  const source = plane(stoneMaps(512, 8).albedo);
  const photo = { width: 6144, height: 6144, data: new Uint8Array(4 * 6144 ** 2) };
  const pixels = new Uint32Array(photo.data.buffer);
  for (let y = 0; y < 6144; y++)
    for (let x = 0; x < 6144; x++) {
      const shift = hash((x >> 9) + 16 * (y >> 9));
      pixels[6144 * y + x] = 0xff000000 + 0x010101 * source[512 * ((y + shift) & 511) + ((x + (shift >> 9)) & 511)];
    }
  const steps = (values) => mean(values.map((value, at) => Math.abs(value - (values[at - 1] ?? value))));
  expect(steps(plane(drawn(analyze(photo, { structure: true })))) / steps(source)).toBeGreaterThan(0.8);
});

test("light and dark bands go on from one copy to the next", () => {
  const stones = plane(stoneMaps(SIDE, 8).albedo);
  const photo = paint(SIDE, SIDE, (x, y) => 0.5 * stones[SIDE * y + x] + 70 + 40 * Math.sin((6 * Math.PI * y) / SIDE));
  const asset = analyze(photo);
  const [here, there] = [0, 3000].map((x) => rowsOf(drawn(asset, { origin: [x, 0] })).map(mean));
  expect(correlation(here, there)).toBeGreaterThan(0.95);
});

describe("a photo's one broad stripe does not recur with the photo's width", () => {
  /** The amplitude, in levels, of stripes that repeat once per photo, in a picture that is eight photos wide. */
  function stripesIn(asset) {
    const columns = rowsOf(turned(drawn(asset, { scale: SIDE / 8 / asset.size[0] }))).map(mean);
    const along = (wave) => mean(columns.map((level, x) => level * wave((16 * Math.PI * x) / SIDE)));
    return 2 * Math.hypot(along(Math.cos), along(Math.sin));
  }
  const stripe = (x) => 30 * Math.sin((2 * Math.PI * x) / SIDE);

  test("on stones", () => {
    const stones = plane(stoneMaps(SIDE, 8).albedo);
    expect(stripesIn(analyze(paint(SIDE, SIDE, (x, y) => 0.5 * stones[SIDE * y + x] + 70 + stripe(x))))).toBeLessThan(
      5,
    );
  });

  test("on a grain of long lines, in brightness or in hue, while the lines go on", () => {
    const grain = (x, y) => 90 + (hash(x) & 63) + (hash(SIDE * y + x) & 31);
    const photo = paint(SIDE, SIDE, (x, y) => [grain(x, y), grain(x, y) + stripe(x), grain(x, y) + stripe(x + 90)]);
    const asset = analyze(photo, { layout: "rows" });
    const [here, there] = [0, 3000].map((y) => rowsOf(turned(drawn(asset, { origin: [0, y] }))).map(mean));
    const steps = (levels) => levels.slice(1).map((level, x) => level - levels[x]);
    expect(correlation(steps(here), steps(there))).toBeGreaterThan(0.95);
    expect(stripesIn(asset)).toBeLessThan(5);
  });

  test("on the demo's oak", async () =>
    expect(stripesIn(analyze(await readPhoto("assets/samples/oak.jpg")))).toBeLessThan(4));
});

test("under a flow map, the weaker of two directions shows in whole pieces and not in hairlines", () => {
  const pebbles = library("pebbles");
  /** Draws the pebbles rotated by `steps` × π/16. `source` drives the rotation: a flow map along y, or a ramp in u. */
  const turnedBy = (steps, source) => {
    const rotation = { ...source, range: Array(2).fill((steps * Math.PI) / 16) };
    return plane(drawn(pebbles, { width: 512, height: 512, vary: { rotation } }));
  };
  const hairlinesOf = (source) => {
    const [both, first, second] = [0.43, 0, 1].map((steps) => turnedBy(steps, source));
    const isWeaker = both.map((value, i) => Math.abs(value - second[i]) + 4 < Math.abs(value - first[i]));
    const isStronger = both.map((value, i) => value === first[i] && Math.abs(value - second[i]) > 4);
    const isThin = (i, step) => isStronger[i - step] && isStronger[i + step];
    return mean(isWeaker.map((shows, i) => (shows && (isThin(i, 2) || isThin(i, 2 * 512)) ? 1 : 0)));
  };
  const flow = { from: paint(1, 1, () => [128, 255, 0]), channel: "flow" };
  expect(hairlinesOf(flow)).toBeLessThan(0.7 * hairlinesOf({ from: "u" }));
});

test("magnified, the normals of direct noise have no pimples", () => {
  const sampler = createSampler(library("sand"), { scale: 30, mode: "direct" });
  const slopeAt = (x, y) => sampler.sample(x, y).slope[0];
  const bends = Array.from({ length: 6000 }, (_, i) => {
    const [x, y] = [67 * (i % 80), 71 * Math.floor(i / 80)];
    return slopeAt(x + 15, y) - slopeAt(x, y);
  });
  // Gaussian noise has a kurtosis of 3. Noise with rare, strong kernels has a far higher kurtosis.
  expect(mean(bends.map((bend) => bend ** 4)) / deviation(bends) ** 4).toBeLessThan(4);
});

describeShared("real photos", () => {
  const fit = async (path, options) => analyze(await (await loadYardstick()).readImage(sharedPath(path)), options);

  test.each([
    ["built/setts-512.jpg", "rows"],
    ["built/floorboards-512.jpg", "rows"],
    ["built/deck.jpg", "rows"],
    ["photos-structured/cobbles.jpg", "repeat"],
  ])("%s is laid as %s, and is good", async (path, layout) => {
    const asset = await fit(path);
    expect([layoutIn(asset), asset.suitability.verdict]).toEqual([layout, "good"]);
  });

  test.each(["built/setts-512.jpg", "photos-structured/cobbles.jpg"])("%s is not good as free copies", async (path) =>
    expect((await fit(path, { layout: "free" })).suitability.verdict).not.toBe("good"),
  );

  test("lava is no UV atlas", async () =>
    expect((await fit("materials/lava/albedo.jpg")).suitability.reason).not.toMatch(/atlas/));
});
