import { closeSync, existsSync, openSync, readdirSync, readFileSync, writeSync } from "node:fs";
import { rollup } from "rollup";
import sharp from "sharp";
import { parseGabor, render } from "../../src/core.js";
import gaborPlugin from "../../src/node/rollup.js";
import { buildCommand, jsonLines, scratchFolder } from "../node/command.js";
import { grain as grainOf, mean, plane } from "../support/measure.js";
import { stoneMaps } from "../support/shapes.js";
import { describeShared, sharedPath } from "../support/shared.js";
import { DOWNLOAD, factsOf, like, MAPS, PNG, TWO, zipOf } from "./material.js";
import { zipParts } from "./zip-files.js";

const { path, write } = scratchFolder();
const command = await buildCommand(path());
const gabor = (line, ...more) => command("import", ...line.split(" "), ...more, "--method", "rings");
const read = (name) => parseGabor(readFileSync(path(name)));
const assetsIn = (folder) =>
  readdirSync(path(folder), { recursive: true })
    .filter((name) => name.endsWith(".json"))
    .sort();
const levelOf = (name) => expect.toBeNear(mean(plane(MAPS[name])) / 255, 0.005);

for (const [name, bytes] of Object.entries(TWO)) write(`in/${name}`, bytes);
write("in/photo.png", PNG.albedo);
write("stones.zip", zipOf(DOWNLOAD));
for (const [name, bytes] of Object.entries(PNG)) write(`slate/${name}.png`, bytes);

test("a folder gives an asset for each material and photo, where the albedo's would go, and says what it took", async () => {
  const { code, stdout } = await gabor("in -o out");
  expect([code, assetsIn("out")]).toEqual([
    0,
    ["Stones01_1K-PNG_Color.gabor.json", "more/T_Slab_D.gabor.json", "photo.gabor.json"],
  ]);
  expect(stdout).toContain("Stones01: normal from Stones01_1K-PNG_NormalGL.png");
  expect(stdout).toMatch(/left out Stones01_1K-PNG_Specular.png: .*specular/);
  const asset = read("out/Stones01_1K-PNG_Color.gabor.json");
  expect([asset.name, factsOf(asset)]).toMatchObject([
    "Stones01",
    { roughness: levelOf("roughness"), occlusion: levelOf("occlusion") },
  ]);

  const [line] = jsonLines((await gabor("stones.zip --json")).stdout);
  expect(line).toMatchObject({ name: "Stones01", maps: { height: "stones.zip/Stones01_1K-PNG_Displacement.png" } });
  expect(read("Stones01_1K-PNG_Color.gabor.json")).toEqual(asset);
});

test("several files are a set too, unless --no-sets is given, and a flag takes the place of a map", async () => {
  await gabor("slate/albedo.png slate/roughness.png --occlusion slate/arm.png -o one.json");
  expect([read("one.json").name, factsOf(read("one.json"))]).toMatchObject([
    "slate",
    { roughness: levelOf("roughness"), occlusion: levelOf("occlusion") },
  ]);
  await gabor("slate/albedo.png slate/roughness.png --no-sets -o each");
  expect(assetsIn("each")).toEqual(["albedo.gabor.json", "roughness.gabor.json"]);
});

test("--gloss and --alpha reach the fit", async () => {
  await gabor("slate/heightInAlpha.png --gloss slate/gloss.png --alpha height -o flags.json");
  expect(factsOf(read("flags.json"))).toMatchObject({ roughness: levelOf("roughness"), relief: expect.any(Number) });
});

test("no name in a ZIP leads out of the output folder, and two ZIPs do not share a file", async () => {
  const names = ["../../up", "/root/absolute", "..\\..\\back", "C:\\drive"];
  write("odd.zip", zipOf(Object.fromEntries(names.map((name) => [`${name}.png`, PNG.albedo]))));
  write("twin.zip", zipOf({ "up.png": PNG.albedo }));
  expect((await gabor("odd.zip twin.zip -o deep/down")).code).toBe(0);
  expect(assetsIn("deep")).toEqual(
    ["C_/drive", "back", "odd/up", "root/absolute", "twin/up"].map((name) => `down/${name}.gabor.json`),
  );
  expect(existsSync(path("up.gabor.json"))).toBe(false);
});

test("files that would share an output are named after their folders", async () => {
  const files = ["a/albedo.png", "b/albedo.png", "c/textures/albedo.png", "d/textures/albedo.png"];
  for (const name of [...files, "a/sand.png", "b/sand.png"]) write(`same/${name}`, PNG.albedo);
  for (const folder of "ab") write(`same/${folder}/pack.zip`, zipOf({ "color.png": PNG.albedo }));
  const { code } = await gabor("same/a same/b same/c same/d -o apart/");
  const names = ["a", "a/sand", "b", "b/sand", "pack/a/color", "pack/b/color", "textures/c", "textures/d"];
  expect([code, assetsIn("apart")]).toEqual([0, names.map((name) => `${name}.gabor.json`)]);
});

test("a material in two colours gives two assets, or its first where -o names one file", async () => {
  write(
    "hide.zip",
    zipOf({ "hide_col1.png": PNG.albedo, "hide_col2.png": PNG.gloss, "hide_rough.png": PNG.roughness }),
  );
  await gabor("hide.zip -o hides");
  expect(assetsIn("hides").map((name) => [read(`hides/${name}`).name, factsOf(read(`hides/${name}`))])).toMatchObject([
    ["hide_1", { green: levelOf("albedo"), roughness: levelOf("roughness") }],
    ["hide_2", { roughness: levelOf("roughness") }],
  ]);
  expect((await gabor("hide.zip -o hide.json")).stdout).toContain(
    'left out hide_col2.png: it is another colour, "hide_2"',
  );
  expect(factsOf(read("hide.json")).green).toEqual(levelOf("albedo"));
});

test("a ZIP of 5 GiB is read by seeking", async () => {
  // The unused image is a hole in a sparse file, so it takes neither time nor disk.
  const entries = [
    { name: "big_specular.tif", hole: 5 * 2 ** 30 },
    { name: "big_col.png" },
    { name: "big_rough.png", bytes: PNG.roughness },
  ];
  const file = openSync(path("big.zip"), "w");
  for (const { at, bytes } of zipParts(entries, true)) writeSync(file, bytes, 0, bytes.length, at);
  closeSync(file);
  expect((await gabor("big.zip -o big.json")).stderr).toBe("");
  expect(factsOf(read("big.json"))).toMatchObject({ green: levelOf("albedo"), roughness: levelOf("roughness") });
});

test.each(["./in/more?gabor", "./in?material=Slab&gabor", "./stones.zip?gabor"])(
  "the bundler plugin takes %s",
  async (specifier) => {
    write("main.js", `export { default } from ${JSON.stringify(specifier)};`);
    const lines = [];
    const plugins = [gaborPlugin({ cache: path("cache"), method: "rings" })];
    const bundle = await rollup({ input: path("main.js"), plugins, onLog: (_, { message }) => lines.push(message) });
    const { output } = await bundle.generate({ format: "iife", name: "asset" });
    expect(factsOf(new Function(`${output[0].code}; return asset;`)())).toMatchObject({
      occlusion: levelOf("occlusion"),
    });
    expect(lines.join()).toMatch(/occlusion from/);
  },
);

test("an image beyond the usual limit is fitted whole or from a crop, at its own size", async () => {
  // Stones of 256 pixels on the left, and red on the right.
  const { data, width, height } = stoneMaps(1024, 16).albedo;
  const left = await sharp(data, { raw: { width, height, channels: 4 } })
    .extract({ left: 0, top: 0, width: 960, height: 272 })
    .raw()
    .toBuffer();
  await sharp(left, { raw: { width: 960, height: 272, channels: 4 }, limitInputPixels: false })
    .resize(15360, 4352, { kernel: "nearest" })
    .extend({ right: 1024, background: "#c00000" })
    .jpeg()
    .toFile(path("large.jpg"));
  await gabor("large.jpg --crop 15800,0,512,512 -o red.json");
  expect([read("red.json").size, factsOf(read("red.json"))]).toMatchObject([
    [512, 512],
    { green: expect.toBeNear(0, 0.005) },
  ]);
  await command("import", "large.jpg", "--crop", "0,0,15360,4352", "--structure");
  const asset = read("large.gabor.json");
  expect([asset.size, factsOf(asset).green]).toEqual([
    [15360, 4352],
    like({ green: mean(plane({ data, width, height })) / 255 }).green,
  ]);
  const frequency = (image) => grainOf(plane(image, 1, [0, 0, 256, 256]), 256).frequency;
  expect(
    frequency(render(asset, { width: 256, height: 256, scale: 1 / 16 })) / frequency({ data, width, height }),
  ).toBeNear(0.9, 0.1);
});

describeShared("real downloads", () => {
  test("synthetic_wood_1k.blend becomes one asset with relief and its roughness", async () => {
    const { code } = await command("import", sharedPath("downloads/synthetic_wood_1k.blend"), "-o", "wood");
    expect([code, assetsIn("wood")]).toEqual([0, ["textures/synthetic_wood_diff_1k.gabor.json"]]);
    const asset = read(`wood/${assetsIn("wood")[0]}`);
    expect([asset.name, factsOf(asset).roughness]).toEqual(["synthetic_wood", expect.toBeNear(0.716, 9.9e-4)]);
    expect(factsOf(asset).relief).toBeGreaterThan(0.05);
  });

  test("each folder gives one asset, and the image that cannot be read is named", async () => {
    const folders = ["ambientcg", "polyhaven", "phone"].map((name) => sharedPath(`downloads/${name}`));
    const { code, stdout, stderr } = await gabor("--json -o real", ...folders);
    const fitted = jsonLines(stdout).filter(({ output }) => output);
    expect(fitted.map(({ maps = {} }) => Object.keys(maps).length)).toEqual([5, 4, 0]);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^gabor: .*IMG_0001.HEIC.*convert it to JPEG or PNG\n$/)]);
  });
});
