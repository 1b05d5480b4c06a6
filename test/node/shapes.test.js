// Tests shapes and baked maps, through the `gabor` command and the bundler plugin.
import { readFileSync } from "node:fs";
import { rollup } from "rollup";
import sharp from "sharp";
import { analyze, parseGabor, render, stringifyGabor } from "../../src/core.js";
import gaborPlugin from "../../src/node/rollup.js";
import { toSharp } from "../import/samples.js";
import { richAsset } from "../support/assets.js";
import { correlation, deviation, mean, plane } from "../support/measure.js";
import { glowingMetalMaps, stoneMaps } from "../support/shapes.js";
import { buildCommand, jsonLines, scratchFolder } from "./command.js";

const { path, write } = scratchFolder();
const gabor = await buildCommand(path());
const maps = stoneMaps(128, 16);
write("stones.png", await toSharp(maps.albedo).png().toBuffer());

test.each([
  ["", 1, 40_000],
  ["--max-bytes 9000", 1, 9000],
  ["--no-structure", undefined, 8000],
  ["--method rings", undefined, 8000],
  ["--method rings --structure", 1, 40_000],
])("import %s", async (flags, codec, most) => {
  await gabor("import", "stones.png", "-o", "out.json", ...flags.split(" ").filter(Boolean));
  const file = readFileSync(path("out.json"));
  expect([parseGabor(file).structure?.codec, file.length <= most]).toEqual([codec, true]);
  expect(Boolean(jsonLines((await gabor("info", "out.json", "--json")).stdout)[0].structure)).toBe(Boolean(codec));
});

test("gabor import --layout forces a layout, and gabor info names it", async () => {
  await gabor("import", "stones.png", "-o", "laid.json", "--layout", "repeat");
  expect((await gabor("info", "laid.json")).stdout).toMatch(/repeat/);
});

test("the bundler plugin takes structure and maxBytes from the query", async () => {
  write("main.js", 'export { default } from "./stones.png?structure=true&maxBytes=7000&gabor";');
  const bundle = await rollup({ input: path("main.js"), plugins: [gaborPlugin({ cache: false })] });
  const { output } = await bundle.generate({ format: "iife", name: "asset" });
  const asset = new Function(`${output[0].code}; return asset;`)();
  expect([asset.structure.codec, stringifyGabor(asset).length <= 7000]).toEqual([1, true]);
});

test.each([
  ["noise", () => ({ ...richAsset(), size: [128, 128] })],
  ["shapes", () => analyze(maps, { structure: true })],
])("render --maps writes five maps of %s that tile and belong together", async (name, make) => {
  const asset = make();
  write("given.json", stringifyGabor(asset));
  const { code, stderr } = await gabor("render", "given.json", "-o", `${name}.png`, "--maps", "--scale", "2");
  const read = async (map) => {
    const data = await sharp(path(`${name}_${map}.png`))
      .toColourspace("srgb")
      .ensureAlpha()
      .raw()
      .toBuffer();
    return { width: 128, height: 128, data };
  };
  const names = ["albedo", "normal", "roughness", "height", "occlusion"];
  const images = await Promise.all(names.map(read));
  const [albedo, normal, roughness, height, occlusion] = images;
  expect([code, (await sharp(path(`${name}_height.png`)).metadata()).depth]).toEqual([0, "ushort"]);
  expect([...albedo.data]).toEqual([...render(asset, { width: 128, height: 128, scale: 2, seamless: true }).data]);
  expect(mean(plane(roughness)) / 255).toBeNear(asset.outputs.roughness.mean, 0.05);
  expect(mean(plane(occlusion)) / 255).toBeNear(asset.outputs.occlusion.mean, 0.05);

  const heights = plane(height).map((level) => (level / 255) * Number(/spans (\S+) pixels/.exec(stderr)[1]));
  for (const [channel, step] of [
    [0, -1],
    [1, 128],
  ]) {
    const rises = heights.map(
      (_, i) => (heights.at((i + step) % heights.length) - heights.at((i - step) % heights.length)) / 2,
    );
    const upright = plane(normal, 2);
    const slopes = plane(normal, channel).map((level, i) => (level - 127.5) / (upright[i] - 127.5));
    // Where copies of the tile meet, the height has steps that the normals do not show, so clamp those steps.
    const steepest = 2.5 * deviation(slopes);
    rises.forEach((rise, i) => (rises[i] = Math.max(-steepest, Math.min(steepest, rise))));
    expect(correlation(rises, slopes)).toBeGreaterThan(0.8);
    expect(deviation(rises) / deviation(slopes)).toBeNear(1, 0.15);
  }
  for (const image of images) {
    const columns = Array.from({ length: 128 }, (_, x) => plane(image, 1, [x, 0, 1, 128]));
    const gap = (first, second) => deviation(columns[first].map((level, i) => level - columns[second][i]));
    expect(gap(127, 0)).toBeLessThan(1.2 * Math.max(...Array.from({ length: 127 }, (_, x) => gap(x, x + 1))));
  }
});

test("metalness and emission go in by flags, by names and packed, and come out of render --maps", async () => {
  const { albedo, metalness, emission, roughness, occlusion } = glowingMetalMaps(64);
  const arm = { ...albedo, data: albedo.data.map((_, i) => [occlusion, roughness, metalness, albedo][i % 4].data[i]) };
  for (const [name, image] of Object.entries({ albedo, metalness, emission, arm }))
    write(`lava_${name}.png`, await toSharp(image).png().toBuffer());
  const flags = (metal) => ["--albedo", "lava_albedo.png", "--metalness", metal, "--emission", "lava_emission.png"];
  const named = ["albedo", "arm", "emission"].map((name) => `lava_${name}.png`);
  for (const inputs of [flags("lava_metalness.png"), flags("lava_arm.png"), named]) {
    await gabor("import", ...inputs, "-o", "lava.gabor.json", "--structure");
    await gabor("render", "lava.gabor.json", "-o", "baked.png", "--maps");
    for (const [name, image] of Object.entries({ metalness, emission }))
      expect((await sharp(path(`baked_${name}.png`)).stats()).channels[0].mean).toBeNear(mean(plane(image, 0)), 8);
  }
});
