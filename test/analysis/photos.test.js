import { readdirSync } from "node:fs";
import { readPhoto } from "../../bench/support/photos.js";
import { analyze } from "../../src/analysis/analyze.js";
import { stringifyGabor } from "../../src/asset/stringify.js";
import { render } from "../../src/synthesis/render.js";
import { describeShared, hasShared, loadYardstick, sharedPath } from "../support/shared.js";
import { bandsOf, noise, paint } from "./textures.js";

test.each([0, 0.7])("bricks turned by %f are poor as noise, and their grain alone is good (seed 1)", (angle) => {
  const field = noise(256, 1);
  const isMortar = (x, y) => {
    const [u, v] = [x * Math.cos(angle) + y * Math.sin(angle) + 400, y * Math.cos(angle) - x * Math.sin(angle) + 400];
    return v % 28 < 3 || (u + 31 * Math.floor(v / 28)) % 62 < 3;
  };
  const wall = analyze(
    paint(256, 256, (x, y) => (isMortar(x, y) ? 190 : 100) + 8 * field(x, y)),
    { structure: false },
  ).suitability;
  expect(wall).toMatchObject({ verdict: "poor", reason: expect.stringContaining("lines") });
  const grain = analyze(paint(256, 256, (x, y) => 100 + 8 * field(x, y))).suitability;
  expect(grain.verdict).toBe("good");
  expect(grain.score).toBeGreaterThan(wall.score + 0.5);
});

describeShared("real photos", () => {
  const read = (path) => readPhoto(sharedPath(path));
  const structured = hasShared
    ? readdirSync(sharedPath("photos-structured")).map((file) => `photos-structured/${file}`)
    : [];

  test.each([...structured, "models/wooden-table/textures/wooden_table_02_diff_1k.jpg"])(
    "%s is poor as noise",
    async (path) => {
      expect(analyze(await read(path), { kappa: 0.5 }).suitability.verdict).toBe("poor");
    },
  );

  test.each([
    ["plaster-white.png", false],
    ["leather-pale.jpg", false],
    ["rubber-track.jpg", false],
    ["metal-brushed.jpg", false],
    ["denim-blue.jpg", true],
    ["canvas-gray.png", true],
  ])("%s is good, small and close to its noise; woven: %s", async (file, woven) => {
    const photo = await read(`photos/${file}`);
    const asset = analyze(photo, { name: file });
    expect(asset.suitability.verdict).toBe("good");
    expect(bandsOf(asset, "waves").length > 0).toBe(woven);
    expect(stringifyGabor({ ...asset, credit: "c".repeat(100) }).length).toBeLessThanOrEqual(8000);
    const distance = (await loadYardstick()).textureDistance(photo, render(asset, { width: 384, height: 384 }));
    expect(distance.detail).toBeLessThan(1.2);
    expect(distance.colour).toBeLessThan(2);
  });
});
