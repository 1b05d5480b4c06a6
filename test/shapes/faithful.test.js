// A fit must keep the photo's brick bond, tones and sharpness, and the shapes in every map.
import { readPhoto } from "../../bench/support/photos.js";
import { layoutOf } from "../../src/asset/structure/layout.js";
import { analyze, render, stringifyGabor } from "../../src/core.js";
import { hash } from "../../src/math/hash.js";
import { loadGaborAssetsAsync } from "../../src/import/load.js";
import { useNode } from "../../src/node/platform.js";
import { colorful, noise, paint } from "../analysis/textures.js";
import { correlation, deviation, mean, plane } from "../support/measure.js";
import { ashlar, brickWall, stoneMaps } from "../support/shapes.js";
import { describeShared, sharedPath } from "../support/shared.js";

useNode();
const speck = (x, y) => hash(x + 7919 * y) / 2 ** 32 - 0.5;
const drawn = (asset, side, options) => render(asset, { width: side, height: side, mode: "cached", ...options });
const bytesOf = (asset) => stringifyGabor(asset).length;
const row = (image, y, channel) => plane(image, channel, [0, y, image.width, 1]);

/** Where each run of true values starts, and how long it is. Runs that touch an end are left out. */
function runsOf(flags) {
  const starts = [...flags.keys()].filter((at) => at > 0 && flags[at] && !flags[at - 1]);
  return starts
    .map((start) => ({ start, length: flags.indexOf(false, start) - start }))
    .filter(({ length }) => length > 0);
}

/**
 * Checks a picture of red bricks and light mortar: there is one joint between neighbouring rows of bricks, and the
 * vertical joints shift by half a brick from row to row.
 */
function expectRunningBond(picture, { course, brick, mortar }) {
  const isBed = Array.from({ length: picture.height }, (_, y) => mean(row(picture, y, 2)) > 135);
  const beds = runsOf(isBed);
  expect(beds.length).toBeGreaterThanOrEqual(Math.floor(picture.height / course) - 1);
  for (const { length } of beds) expect(length / mortar).toBeNear(1, 0.4);
  const joints = beds.slice(0, -1).map(({ start }) =>
    runsOf(Array.from(row(picture, Math.round(start + course / 2), 2), (level) => level > 140))
      .filter(({ length }) => length > mortar / 3)
      .map(({ start: x }) => x),
  );
  joints.forEach((own, index) => {
    own.slice(1).forEach((x, i) => expect((x - own[i]) / brick).toBeNear(1, 0.1));
    if (index > 0) expect((Math.abs(own[0] - joints[index - 1][0]) / brick) % 1).toBeNear(0.5, 0.1);
  });
}

test("a running bond of few large bricks keeps its bond and its wide mortar", () => {
  const sizes = { course: 48, brick: 144, mortar: 7 };
  const wall = paint(288, 288, (x, y) => {
    const along = x + 72 * (Math.floor(y / 48) & 1);
    if (y % 48 < 7 || along % 144 < 7) return [200, 195, 180].map((level) => level + 10 * speck(x, y));
    return [150, 60, 50].map(
      (level) => level * (1 + 0.4 * speck(Math.floor(along / 144) & 1, Math.floor(y / 48)) + 0.2 * speck(x, y)),
    );
  });
  expectRunningBond(drawn(analyze(wall), 700), sizes);
});

describe("a printed pattern", () => {
  const print = (period) =>
    paint(256, 256, (x, y) => {
      const [u, v] = [x, y].map((place) => Math.abs((place % period) / period - 0.5));
      const ink =
        u + v < 0.15 ? [215, 185, 120] : u + v < 0.4 ? [30, 40, 90] : u + v > 0.85 ? [40, 95, 70] : [125, 30, 35];
      return ink.map((level) => level * (1 + 0.15 * speck(x, y)));
    });

  test.each([
    [64, "auto"],
    [64, "repeat"],
    [256, "auto"],
  ])("with a period of %i and the layout %s has the same tones in every piece", (period, layout) => {
    const picture = drawn(analyze(print(period), { layout }), 768);
    const pieces = Array.from({ length: 9 }, (_, i) =>
      plane(picture, 0, [256 * (i % 3), 256 * Math.floor(i / 3), 64, 64]),
    );
    expect(deviation(pieces.map(mean))).toBeLessThan(1);
    for (const piece of pieces) expect(correlation(piece, pieces[0])).toBeGreaterThan(0.9);
  });
});

describe("every map has a say", () => {
  test("glowing veins on an even grain are kept", () => {
    const field = noise(256, 4, (fx, fy) => Math.exp(-(fx * fx + fy * fy) / 0.0008));
    const maps = {
      albedo: colorful(256),
      emission: paint(256, 256, (x, y) => (Math.abs(field(x, y)) < 0.1 ? [255, 90, 0] : 0)),
    };
    expect(analyze(maps).structure).toBeDefined();
    expect(analyze(maps, { structure: false }).suitability.verdict).not.toBe("good");
  });

  test("courses that show in the relief alone are laid in rows", () => {
    const asset = analyze({ albedo: colorful(384), height: ashlar(384) });
    expect(layoutOf(asset.structure)).not.toBe("free");
  });
});

describe("a height map", () => {
  const { albedo, height } = stoneMaps(96, 16);
  const at = (x, y) => height.data[4 * (96 * ((y + 96) % 96) + ((x + 96) % 96))];
  const normal = paint(96, 96, (x, y) => [
    128 - (at(x + 1, y) - at(x - 1, y)) / 2,
    128 + (at(x, y + 1) - at(x, y - 1)) / 2,
    230,
  ]);
  const depth = paint(96, 96, (x, y) => 255 - at(x, y));
  const fit = (maps, options) => analyze({ albedo, ...maps }, { structure: false, ...options });

  test("in which white is low is told by the normals, and the asset says so", () => {
    const { preparation, ...asset } = fit({ normal, height: depth });
    expect([preparation, asset.outputs]).toEqual([{ heightConvention: "depth" }, fit({ normal, height }).outputs]);
  });

  test("is read as the user says", () => {
    expect(fit({ normal, height: depth }, { heightConvention: "height" }).preparation).toBeUndefined();
    expect(fit({ height: depth }, { heightConvention: "depth" }).outputs).toEqual(fit({ height }).outputs);
  });
});

test.each([{ maxGaussians: 40 }, { kappa: 0.1 }, { method: "rings" }])(
  "the reason says that %j switched the shapes off",
  (options) => {
    const { albedo } = stoneMaps(96, 16);
    expect(analyze(albedo, options).suitability.reason).toContain(`${Object.keys(options)} switched the shapes off`);
    expect(analyze(albedo, { ...options, structure: false }).suitability.reason).not.toContain("switched");
  },
);

describe('maxBytes: "auto"', () => {
  test("gives simple shapes the least, and rich ones more, with which they are good", () => {
    const [simple, rich] = [stoneMaps(128, 16).albedo, brickWall()].map((photo) =>
      analyze(photo, { maxBytes: "auto" }),
    );
    expect(bytesOf(simple)).toBeNear(11_000, 1000);
    expect([bytesOf(rich) > 15_000, bytesOf(rich) <= 200_000, rich.suitability.verdict]).toEqual([true, true, "good"]);
  });

  test("leaves an even grain as noise", () =>
    expect(analyze(colorful(128), { maxBytes: "auto" })).toEqual(analyze(colorful(128))));
});

describeShared("real photos", () => {
  const read = (path) => readPhoto(sharedPath(path));
  /** The mean absolute difference between pixels that lie two apart. */
  const sharpnessOf = (image) =>
    mean(plane(image, 1, [0, 0, 512, 512]).map((level, at, all) => Math.abs(level - (all[at - 2] ?? level))));

  test("a cliff is not blurred for the sake of its strata", async () => {
    const photo = await read("ground/cliff-strata.jpg");
    const asset = analyze(photo);
    expect(layoutOf(asset.structure)).toBe("free");
    expect(sharpnessOf(drawn(asset, 512)) / sharpnessOf(photo)).toBeNear(1, 0.25);
  });

  test("running-bond keeps its bond and its mortar", async () =>
    expectRunningBond(drawn(analyze(await read("built/running-bond.jpg")), 1400), {
      course: 128,
      brick: 384,
      mortar: 13,
    }));

  test("easy ground takes under 30 KB", async () => {
    const asset = analyze(await read("ground/gravel-001.jpg"), { maxBytes: "auto" });
    expect([bytesOf(asset) < 30_000, asset.suitability.verdict]).toEqual([true, "good"]);
  });

  test("a download with a depth map and an edge map is one asset", async () =>
    expect(await loadGaborAssetsAsync(sharedPath("downloads/depth-white-is-low"))).toMatchObject([
      { preparation: { heightConvention: "depth" } },
    ]));
});
