import { existsSync, readdirSync, readFileSync } from "node:fs";
import sharp from "sharp";
import { analyze } from "../../src/analysis/analyze.js";
import { parseGabor } from "../../src/asset/parse.js";
import { stringifyGabor } from "../../src/asset/stringify.js";
import { render } from "../../src/synthesis/render.js";
import { badFiles, grain, grainPng } from "../import/samples.js";
import { buildCommand, jsonLines, scratchFolder } from "./command.js";

const { path, write } = scratchFolder();
const gabor = await buildCommand(path());
const asset = parseGabor(stringifyGabor(analyze(grain(), { maxGaussians: 12, name: "two\nlines" })));
const readAsset = (name) => parseGabor(readFileSync(path(name)));
const asWritten = (fitted) => parseGabor(stringifyGabor(fitted));
const pixels = (name) => sharp(path(name)).ensureAlpha().raw().toBuffer();

write("sand.png", await grainPng());
write("other.png", await grainPng(64, 64, 2));
write("given.gabor.json", stringifyGabor(asset));

describe("import", () => {
  test("writes beside the photo, under any name, and reports suitability", async () => {
    const name = "Sable Doré #1 $(50%25)";
    write(`${name}.JPG`, await grainPng());
    const { code, stdout, stderr } = await gabor("import", `${name}.JPG`, "--json");
    const written = readAsset(`${name}.gabor.json`);
    expect([code, stderr]).toEqual([0, ""]);
    expect(written).toEqual(asWritten(analyze(grain(), { name })));
    expect(jsonLines(stdout)).toMatchObject([{ file: `${name}.JPG`, suitability: written.suitability }]);
    expect(written.suitability.verdict).toBe("good");
  });

  test("passes on every option of the fit, and the maps of a material", async () => {
    const flags = `--albedo sand.png --roughness other.png --normal other.png --normal-convention directx
      --method sparse --color-space pca --kappa 1/64 --max-gaussians 20 --crop 8,4,48,32 --name N --credit C
      --no-weighted --no-histogram --no-remove-lighting --no-waves -o new/m.json`;
    expect((await gabor("import", ...flags.split(/\s+/))).code).toBe(0);
    const fitted = analyze(
      { albedo: grain(), roughness: grain(64, 64, 2), normal: grain(64, 64, 2) },
      {
        normalConvention: "directx",
        colorSpace: "pca",
        kappa: 1 / 64,
        maxGaussians: 20,
        crop: { x: 8, y: 4, width: 48, height: 32 },
        name: "N",
        weighted: false,
        histogram: false,
        removeLighting: false,
        waves: false,
      },
    );
    expect(readAsset("new/m.json")).toEqual({ ...asWritten(fitted), credit: "C" });
  });

  test("goes through a folder and past bad files, each of which gets one line and keeps its old output", async () => {
    const bad = await badFiles();
    for (const [name, [bytes]] of Object.entries(bad)) write(`in/bad/${name}`, bytes);
    for (const name of ["a.png", "A.jpg", "deep/no extension", ".hidden.png"]) write(`in/${name}`, await grainPng());
    write("in/readme.txt", "BMX");
    write("out/bad/empty.gabor.json", "old");
    const { code, stdout, stderr } = await gabor("import", "in", "-o", "out", "--json", "--jobs", "2");
    expect(code).toBe(1);
    expect(
      readdirSync(path("out"), { recursive: true })
        .filter((name) => name.includes("."))
        .sort(),
    ).toEqual(["A.jpg.gabor.json", "a.png.gabor.json", "bad/empty.gabor.json", "deep/no extension.gabor.json"]);
    expect(readFileSync(path("out/bad/empty.gabor.json"), "utf8")).toBe("old");
    const errors = jsonLines(stdout).filter(({ error }) => error);
    expect(errors).toHaveLength(Object.keys(bad).length);
    expect(stderr).toBe(errors.map(({ error }) => `gabor: ${error}\n`).join(""));
    for (const { file, error } of errors) {
      expect(error).toMatch(file);
      expect(error).toMatch(bad[file.slice("in/bad/".length)][1]);
    }
  });
});

test("render draws what the evaluator draws", async () => {
  const flags =
    "--size 24x16 --seed 7 --scale 2 --rotation -0.5 --contrast 1.5 --impulses 16 --origin 3,4 --tint 1,0.5,1";
  expect((await gabor("render", "given.gabor.json", "-o", "noise.png", ...flags.split(" "))).code).toBe(0);
  const options = { seed: 7, scale: 2, rotation: -0.5, contrast: 1.5, impulses: 16, origin: [3, 4], tint: [1, 0.5, 1] };
  expect(await pixels("noise.png")).toEqual(Buffer.from(render(asset, { width: 24, height: 16, ...options }).data));
});

test("compare puts the photo beside its noise", async () => {
  expect((await gabor("compare", "sand.png", "given.gabor.json", "-o", "sheet.png", "--size", "64")).code).toBe(0);
  const panel = (left) =>
    sharp(path("sheet.png")).extract({ left, top: 0, width: 64, height: 64 }).ensureAlpha().raw().toBuffer();
  expect(await panel(0)).toEqual(Buffer.from(grain().data));
  expect(await panel(72)).toEqual(Buffer.from(render(asset, { width: 64, height: 64 }).data));
});

test("info shows an asset's text as text", async () => {
  const { stdout } = await gabor("info", "given.gabor.json");
  expect(stdout).toMatch(/^name +two\\u000alines$/m);
  expect(stdout).toMatch(/^channel 0 +\d+ Gaussians/m);
  expect(jsonLines((await gabor("info", "given.gabor.json", "--json")).stdout)).toMatchObject([
    { name: asset.name, size: [64, 64] },
  ]);
});

test.each([
  ["import absent.png", 1, /absent\.png: no such file/],
  ["import given.gabor.json -o x.json", 1, /given\.gabor\.json: it is text, not an image/],
  ["import sand.png -o sand.png", 1, /sand\.png: it is also an input/],
  ["import sand.png -o other.png/x.json", 1, /Cannot write other\.png\/x\.json/],
  ["import sand.png --normal absent.png", 1, /absent\.png: no such file/],
  ["info sand.png", 1, /sand\.png: it is a PNG image/],
  ["import sand.png --kappa 2", 2, /kappa/],
  ["import sand.png other.png -o x.gabor.json", 2, /must be a folder/],
  ["render given.gabor.json -o x.png --size 100000", 2, /height/],
  ["render given.gabor.json -o x.png --seed abc", 2, /--seed/],
])("gabor %s exits with %i and one line", async (line, exitCode, cause) => {
  const { code, stderr } = await gabor(...line.split(" "));
  expect([code, stderr.trimEnd().split("\n")]).toEqual([exitCode, [expect.stringMatching(cause)]]);
});

describe("no command writes over a file of another kind, and each says so before it reads its input", () => {
  const model = { asset: { version: "2.0" }, extensions: { EXT_gabor_noise: { assets: [asset] } } };
  test.each([
    ["import absent.png -o", "other.png", undefined, "a picture, and not a .gabor.json"],
    ["import absent.png -o", "package.json", '{ "name": "game" }', "another kind of JSON file"],
    ["import absent.png -o", "level.json", JSON.stringify(model), "a glTF model"],
    ["import absent.png -o", "land.json", JSON.stringify({ format: "gabor-material", assets: [asset] }), "material"],
    ["import absent.png -o", "scene.json", JSON.stringify({ materials: [{ gabor: { asset } }], meshes: [] }), "JSON"],
    ["gltf absent.glb -o", "other.png", undefined, "a picture, and not a glTF model"],
    ["gltf absent.glb -o", "mesh.bin", new Uint8Array([7, 200, 31, 4]), "another kind of file"],
    ["render absent.json -o", "notes", "Buy milk", "another kind of file, and not a picture"],
    ["compare absent.png absent.json -o", "model.png", "glTF\x02\0\0\0", "a glTF model"],
  ])("gabor %s %s", async (line, output, content, cause) => {
    if (content) write(output, content);
    const before = readFileSync(path(output));
    const { code, stderr } = await gabor(...line.split(" "), output);
    expect([code, stderr]).toEqual([1, expect.stringMatching(`Cannot write ${output}: it is .*${cause}`)]);
    expect(readFileSync(path(output))).toEqual(before);
  });

  test("render --maps writes none of its maps if one is in the way", async () => {
    write("baked_emission.png", "Buy milk");
    expect((await gabor("render", "given.gabor.json", "--maps", "-o", "baked.png")).code).toBe(1);
    expect(existsSync(path("baked_albedo.png"))).toBe(false);
  });

  test("an asset that is cut off is replaced", async () => {
    write("old.json", JSON.stringify(asset).slice(0, 100));
    expect((await gabor("import", "sand.png", "-o", "old.json")).code).toBe(0);
  });
});

test("--help lists the commands", async () => {
  expect(await gabor("--help")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/import.*render.*info.*compare.*gltf/s),
  });
});

const RELEASED_FLAGS = [3, 4].map((release) =>
  JSON.parse(readFileSync(`test/compatibility/fixtures/flags-${release}.json`, "utf8")),
);

test.each(Object.keys(RELEASED_FLAGS.at(-1)))("%s still has every flag of the releases", async (command) => {
  const flags = RELEASED_FLAGS.flatMap((release) => release[command] ?? []);
  const { stdout } = await gabor(command, "--help");
  expect(stdout.match(/--[\w-]+/g)).toEqual(expect.arrayContaining(flags));
});
