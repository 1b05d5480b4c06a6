// The fit must leave out shadows and objects that are not part of a photo's texture, and keep the rest.
import { readdirSync, readFileSync } from "node:fs";
import { strayShare } from "../../bench/likeness/stray-colors.mjs";
import { readPhoto } from "../../bench/support/photos.js";
import { resolveAnalyzeOptions } from "../../src/analysis/options.js";
import { preparePhoto } from "../../src/analysis/prepare/prepare.js";
import { usedPartOf } from "../../src/asset/preparation.js";
import { analyze, createSampler, parseGabor, render, stringifyGabor } from "../../src/core.js";
import { drain } from "../../src/math/steps.js";
import { colorful, noise, paint } from "../analysis/textures.js";
import { deviation, mean, plane } from "../support/measure.js";
import { stoneMaps } from "../support/shapes.js";
import { describeShared, hasShared, sharedPath } from "../support/shared.js";
import { ballShare, littered, maskOfBall, pixelOf } from "./camera.js";

const SIDE = 280;
const stones = stoneMaps(304, 8);
const drawn = (asset, side = 400) => render(asset, { width: side, height: side, mode: "cached" });
const recordOf = (photo, options) => drain(preparePhoto(photo, resolveAnalyzeOptions(options))).record;

describe.each([
  ["shapes", stones.albedo],
  ["noise", colorful(304)],
])("a shadow and a ball on %s", (kind, texture) => {
  const photo = littered(texture);
  const asset = analyze(photo);

  test("are left out, and the asset says where and how much", () => {
    const { leftOut, unused } = parseGabor(stringifyGabor(asset)).preparation;
    expect([Boolean(asset.structure), leftOut]).toEqual([kind === "shapes", expect.toBeNear(0.18, 0.05)]);
    const { width, values } = usedPartOf(unused);
    const usedAt = (u, v) => values[Math.floor(v * width) * width + Math.floor(u * width)];
    expect([usedAt(0.7, 0.3), usedAt(0.37, 0.8), usedAt(0.2, 0.2), usedAt(0.8, 0.8)]).toEqual([0, 0, 1, 1]);
  });

  test("leave no trace in the drawing, and no smear", () => {
    const picture = drawn(asset);
    expect([ballShare(picture), strayShare(texture, [[0, 0, 1, 1]], picture) < 0.015]).toEqual([0, true]);
    expect(mean(plane(picture)) / mean(plane(texture))).toBeNear(1, 0.03);
    const contrasts = (image) =>
      Array.from({ length: 81 }, (_, i) => deviation(plane(image, 1, [32 * (i % 9), 32 * Math.floor(i / 9), 32, 32])));
    expect(Math.min(...contrasts(picture))).toBeGreaterThan(0.75 * Math.min(...contrasts(texture)));
  });

  test("stay with clean: false", () => {
    const whole = analyze(photo, { clean: false, structure: false });
    expect(whole.preparation).toBeUndefined();
    expect(ballShare(drawn(whole))).toBeGreaterThan(0.005);
  });
});

test("all of a material's maps lose the same part", () => {
  const ball = littered(paint(304, 304, () => 128));
  const roughness = paint(SIDE, SIDE, (x, y) => (pixelOf(ball, x, y)[2] > 200 ? 0 : pixelOf(stones.roughness, x, y)));
  const asset = analyze({ albedo: littered(stones.albedo), roughness });
  const sampler = createSampler(asset);
  const values = Array.from(
    { length: 10_000 },
    (_, i) => sampler.sample(5 * (i % 100), 5 * Math.floor(i / 100)).roughness,
  );
  expect(Math.min(...values)).toBeGreaterThan(0.3);
});

test("a dark edge is left out", () => {
  const edged = paint(SIDE, SIDE, (x, y) => pixelOf(stones.albedo, x, y).map((level) => level * (y < 24 ? 0.4 : 1)));
  expect(recordOf(edged).leftOut).toBeNear(0.11, 0.03);
});

test("planks go on across what was cut", () => {
  const grain = noise(512, 3, (fx, fy) => 1 / (0.001 + 30 * fx * fx + fy * fy));
  const planks = paint(400, 400, (x, y) =>
    y % 37 < 3 ? [40, 30, 20] : [170, 125, 80].map((level) => level + 9 * grain(x, y)),
  );
  const asset = analyze(littered(planks));
  const picture = drawn(asset, 700);
  const rows = Array.from({ length: 700 }, (_, y) => plane(picture, 0, [0, y, 700, 1]));
  const gapShares = rows.map((row) => row.filter((level) => level < 105).length / row.length);
  expect(asset.preparation.leftOut).toBeGreaterThan(0.13);
  // The gaps between planks must be unbroken: a row of pixels lies in a gap along its whole length or not at all. Only
  // the two blurred edge rows of each gap may be mixed.
  expect(gapShares.filter((share) => share > 0.98).length).toBeGreaterThanOrEqual(2 * 18);
  expect(gapShares.filter((share) => share > 0.02).length).toBeLessThanOrEqual(4 * 19);
});

describe("a mask", () => {
  const photo = littered(stones.albedo);

  test("is the user's own choice, at any size, unless clean is true too", () => {
    const asset = analyze(photo, { mask: maskOfBall(), structure: false });
    expect([asset.preparation.leftOut, ballShare(drawn(asset))]).toEqual([expect.toBeNear(0.062, 0.005), 0]);
    expect(recordOf(photo, { mask: maskOfBall(), clean: true }).leftOut).toBeGreaterThan(0.16);
  });

  test.each([
    [paint(8, 8, () => 0), /mask is too small|mask.*black/],
    [{ width: 4, height: 4, data: new Uint8Array(3) }, /mask: its data has 3 samples/],
    [7, /option mask must be an image/],
  ])("that cannot be used gets an error: %#", (mask, message) =>
    expect(() => analyze(photo, { mask })).toThrow(message),
  );
});

test("a picture is poor, however much of it is cut away", () => {
  const skin = noise(256, 5);
  const portrait = paint(240, 240, (x, y) => {
    if ([100, 140].some((eye) => Math.hypot(x - eye, y - 90) < 7)) return 20;
    if (Math.hypot(x - 120, 0.8 * (y - 100)) < 48) return [225, 170, 140].map((level) => level + 6 * skin(x, y));
    return y > 165 && Math.abs(x - 120) < 85 ? [40, 50, 120].map((level) => level + 12 * skin(x, y)) : 200 + skin(x, y);
  });
  expect([undefined, true].map((clean) => analyze(portrait, { clean }).suitability.verdict)).toEqual(["poor", "poor"]);
});

describeShared("real photos", () => {
  const filesIn = (folder) => (hasShared ? readdirSync(sharedPath(folder)).map((file) => `${folder}/${file}`) : []);
  const cleanParts = JSON.parse(readFileSync("bench/likeness/clean-parts.json", "utf8"));

  test.each([...filesIn("ground"), ...filesIn("built")])("%s loses nothing, whole or cropped", async (path) => {
    const photo = await readPhoto(sharedPath(path));
    const [width, height] = [photo.width, photo.height].map((side) => Math.round(0.8 * side));
    for (const crop of [undefined, { x: 37, y: 23, width, height }]) expect(recordOf(photo, { crop })).toBeUndefined();
  });

  test.each([
    ["asphalt-shaded-edge.jpg", "good"],
    ["lawn-boulder.jpg", "good"],
    ["leaves-trunk.jpg", "fair"],
    ["dry-lawn-trunk.jpg", "poor"],
  ])("%s is drawn without its shadows and objects, and is %s", async (name, verdict) => {
    const photo = await readPhoto(sharedPath(`snapshots/${name}`));
    const asset = analyze(photo);
    expect(strayShare(photo, cleanParts[name], drawn(asset, 700))).toBeLessThan(0.015);
    expect(asset.suitability.verdict).toBe(verdict);
  });
});
