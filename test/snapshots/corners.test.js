// A surface that was photographed at an angle is fitted as if seen square on.
import fc from "fast-check";
import { readPhoto } from "../../bench/support/photos.js";
import { resolveAnalyzeOptions } from "../../src/analysis/options.js";
import { proportionsOf } from "../../src/analysis/prepare/camera.js";
import { preparePhoto } from "../../src/analysis/prepare/prepare.js";
import { analyze, render } from "../../src/core.js";
import { focalLengthIn } from "../../src/import/decode/exif.js";
import { drain } from "../../src/math/steps.js";
import { colorful, paint } from "../analysis/textures.js";
import { grain, toSharp } from "../import/samples.js";
import { correlation, mean, plane } from "../support/measure.js";
import { brickWall, stoneMaps } from "../support/shapes.js";
import { describeShared, sharedPath } from "../support/shared.js";
import { camera, pixelOf } from "./camera.js";

const SEED = 20070301;
const FRAME = { width: 480, height: 360 };
const prepared = (photo, options) => drain(preparePhoto(photo, resolveAnalyzeOptions(options)));

test(`corners give a rectangle's proportions, for any camera that states its focal length (seed ${SEED})`, () => {
  const within = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.property(
    within(0, 0.9),
    within(-0.4, 0.4),
    within(20, 70),
    within(0.4, 2.5),
    (tilt, roll, film, ratio) => {
      const lens = camera({ ...FRAME, tilt, roll, focalLength: (film * 600) / 43.27 });
      expect(proportionsOf(lens.cornersOf(100 * ratio, 100), { ...FRAME, focalLength: film }) / ratio).toBeNear(
        1,
        0.01,
      );
    },
  );
  fc.assert(property, { seed: SEED });
});

test("a JPEG's focal length is read from its EXIF block", async () => {
  const jpeg = (exif) => toSharp(grain()).withExif(exif).jpeg().toBuffer();
  expect(focalLengthIn(await jpeg({ IFD2: { FocalLengthIn35mmFilm: "52" } }))).toBe(52);
  expect(focalLengthIn(await jpeg({ IFD0: { Copyright: "CC0" } }))).toBeUndefined();
});

describe("with corners", () => {
  const lens = camera({ ...FRAME, tilt: 0.6, roll: 0.1 });
  const maps = stoneMaps(256, 16);
  const corners = lens.cornersOf(300, 200);

  test("every map is the surface again, with its true proportions", () => {
    const { source } = prepared({ albedo: lens.shoot(maps.albedo), height: lens.shoot(maps.height) }, { corners });
    const [width, height] = source.size;
    expect(width / height).toBeNear(1.5, 0.02);
    for (const name of ["albedo", "height"]) {
      const truth = paint(width, height, (x, y) =>
        pixelOf(maps[name], 300 * ((x + 0.5) / width - 0.5), 200 * ((y + 0.5) / height - 0.5)),
      );
      expect(correlation(plane(source.maps[name]), plane(truth))).toBeGreaterThan(0.85);
    }
  });

  test("the asset's size spans them, and they may be pairs", () => {
    const pairs = [0, 2, 4, 6].map((at) => corners.slice(at, at + 2));
    const { size, preparation } = analyze(lens.shoot(colorful(256)), { corners: pairs });
    expect([size[0] / size[1], preparation.corners]).toEqual([expect.toBeNear(1.5, 0.02), corners.map(Math.round)]);
  });

  test("normals turn with the picture", () => {
    const leaningRight = paint(64, 64, () => [200, 128, 230]);
    const upsideDown = [64, 64, 0, 64, 0, 0, 64, 0];
    const { source } = prepared(
      { albedo: grain(), normal: leaningRight },
      { corners: upsideDown, normalConvention: "opengl" },
    );
    expect(mean(plane(source.maps.normal, 0)) / 257).toBeNear(55, 2);
  });

  test.each([
    [[0, 0, 60, 60, 60, 0, 0, 60], /sides between the corners cross/],
    [[0, 0, 30, 0, 60, 0, 0, 60], /lie on a line/],
    [[0, 0, 0, 0, 60, 60, 0, 60], /lie on a line/],
    [[0, 0, 0, 60, 60, 60, 60, 0], /counter-clockwise/],
    [[0, 0, 60, 0, 15, 15, 0, 60], /between the other three/],
    [[0, 0, 60, 0, 60, 60], /x and y of four corners/],
    [[0, 0, 60, 0, 60, NaN, 0, 60], /x and y of four corners/],
    [[0, 0, 8, 0, 8, 8, 0, 8], /too small, 8×8/],
    [[0, 0, 600, 0, 600, 600, 0, 600], /far outside its 64×64/],
  ])("%j is refused", (wrong, message) => expect(() => analyze(grain(), { corners: wrong })).toThrow(message));

  test("a crop is refused", () =>
    expect(() => analyze(grain(), { corners, crop: { x: 0, y: 0, width: 32, height: 32 } })).toThrow(/give one/));
});

describe("without corners", () => {
  const lens = camera({ width: 512, height: 512, tilt: 0.55, roll: 0.06 });
  const wall = brickWall({ placeOf: (x, y) => lens.toGround(x, y).map((place) => place + 2000) });

  test("the slant of a wall is found, and its courses come out level and even", () => {
    const asset = analyze(wall);
    const [topLeft, topRight, bottomRight, bottomLeft] = [0, 2, 4, 6].map((at) =>
      lens.toGround(...asset.preparation.corners.slice(at, at + 2)),
    );
    const widths = [topRight[0] - topLeft[0], bottomRight[0] - bottomLeft[0]];
    expect([widths[0] / widths[1], (topRight[1] - topLeft[1]) / widths[0]]).toEqual([
      expect.toBeNear(1, 0.05),
      expect.toBeNear(0, 0.01),
    ]);
    const picture = render(asset, { width: 400, height: 400 });
    const isMortar = (y) => mean(plane(picture, 2, [0, y, 400, 1])) > 140;
    const starts = Array.from({ length: 399 }, (_, y) => y + 1).filter((y) => isMortar(y) && !isMortar(y - 1));
    const heights = starts.slice(1).map((y, i) => y - starts[i]);
    expect(heights.length).toBeGreaterThan(12);
    expect(Math.max(...heights) - Math.min(...heights)).toBeLessThanOrEqual(3);
  });

  test("clean: false leaves the slant, and a wall that is seen square on has none", () =>
    expect([prepared(wall, { clean: false }).record, prepared(brickWall()).record]).toEqual([undefined, undefined]));
});

describeShared("real photos", () => {
  test("the slant of brick-gray is undone", async () =>
    expect(prepared(await readPhoto(sharedPath("photos-structured/brick-gray.png"))).record.corners).toHaveLength(8));

  test("slanted gravel is rectified, or else its verdict advises corners", async () => {
    const gravel = await readPhoto(sharedPath("ground/gravel-001.jpg"));
    const { preparation, suitability } = analyze(camera({ width: 900, height: 700, tilt: 0.7 }).shoot(gravel), {
      structure: false,
    });
    expect(preparation?.corners?.length === 8 || /corners/.test(suitability.reason)).toBe(true);
  });
});
