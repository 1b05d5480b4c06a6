import { readdirSync } from "node:fs";
import { isNormalMap } from "../../src/analysis/normal-map.js";
import { analyze } from "../../src/core.js";
import { loadPixels } from "../../src/import/load-pixels.js";
import { useNode } from "../../src/node/platform.js";
import { describeShared, sharedPath } from "../support/shared.js";
import { noise, paint } from "./textures.js";

useNode();
const [bumps, tint] = [noise(64, 1), noise(64, 2)];
const normals = (height, encode = (level) => level) =>
  paint(64, 64, (x, y) => {
    const vector = [height(x - 1, y) - height(x + 1, y), height(x, y + 1) - height(x, y - 1), 3];
    return vector.map((part) => 255 * encode(0.5 + (0.5 * part) / Math.hypot(...vector)));
  });

test.each([{ method: "rings" }, { method: "rings", structure: true }])(
  "a normal map that is fitted as a colour with %j is poor, and the reason says why",
  (options) =>
    expect(analyze(normals(bumps), options).suitability).toMatchObject({
      verdict: "poor",
      reason: expect.stringMatching(/is a normal map/),
    }),
);

test.each([
  ["faint bumps", normals((x, y) => 0.05 * bumps(x, y))],
  ["diagonal ripples", normals((x, y) => 2 * Math.sin((x + y) / 3))],
  ["a flat surface", normals(() => 0)],
  ["floats that were converted to sRGB", normals(bumps, (level) => 1.055 * level ** (1 / 2.4) - 0.055)],
])("the normals of %s are recognized", (_, image) => expect(isNormalMap(image)).toBe(true));

test.each([
  ["the colour of a flat normal map", [128, 128, 255]],
  ["periwinkle", [128, 128, 220]],
  ["lavender", [188, 188, 245]],
  ["violet", [150, 110, 220]],
  ["sky blue", [110, 160, 240]],
])("a texture in %s is not taken for one", (_, color) => {
  for (const contrast of [0.03, 0.1, 0.25]) {
    const shade = (x, y, c) => 1 + contrast * (bumps(x, y) + 0.3 * (c - 1) * tint(x, y));
    expect(isNormalMap(paint(64, 64, (x, y) => color.map((level, c) => level * shade(x, y, c))))).toBe(false);
  }
});

describeShared("real images", () => {
  test("every normal map is recognized, and no colour or packed map is taken for one", async () => {
    const paths = ["photos", "materials"].flatMap((folder) =>
      readdirSync(sharedPath(folder), { recursive: true })
        .filter((name) => /\.(jpg|png|webp)$/.test(name) && !/(ao|height|roughness)\./.test(name))
        .map((name) => `${folder}/${name}`),
    );
    paths.push("downloads/normal.png", "downloads/polyhaven/textures/grass_nor_gl_1k.exr");
    const found = [];
    for (const path of paths) if (isNormalMap(await loadPixels(sharedPath(path)))) found.push(path);
    expect(found).toEqual(paths.filter((path) => /normal|nor_gl/.test(path)));
    expect(found.length).toBeGreaterThan(8);
  });
});
