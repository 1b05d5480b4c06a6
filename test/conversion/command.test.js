// Tests `gabor gltf` on game levels: what other glTF viewers get, which files are written, and what is printed.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { NodeIO } from "@gltf-transform/core";
import validator from "gltf-validator";
import sharp from "sharp";
import { imageBytes } from "../../src/gltf/file/model.js";
import { grainPng } from "../import/samples.js";
import { buildCommand, jsonLines, scratchFolder } from "../node/command.js";
import { describeShared, sharedPath } from "../support/shared.js";
import { floor, levelOf, quad, textured } from "./levels.js";

const { path, write } = scratchFolder();
const gabor = await buildCommand(path());
const images = await Promise.all([1, 2, 3].map((seed) => grainPng(192, 192, seed)));
const moved = { KHR_texture_transform: { scale: [2, 2] } };
const pbr = { baseColorTexture: { index: 0, extensions: moved }, baseColorFactor: [1, 0.5, 1, 1], metallicFactor: 0 };
const LEVEL = levelOf({
  images,
  extensionsUsed: ["KHR_texture_transform"],
  materials: [
    textured("sand", 0, { pbr, occlusionTexture: { index: 1, strength: 0.5, extensions: moved } }),
    textured("<b>sign & co", 1),
    textured("dune", 2),
  ],
  parts: [floor(), { ...quad([0, 9], [1, 1], [0.1, 0.1, 0.3, 0.3]), material: 1 }, { ...floor(), material: 2 }],
});
write("level.gltf", JSON.stringify(LEVEL));

const read = (name) => new NodeIO().readAsJSON(path(name));

/** The codes of the glTF validator's errors and warnings for a file. */
async function complaintsOf(file) {
  const externalResourceFunction = async (uri) =>
    new Uint8Array(readFileSync(path(`beside/${decodeURIComponent(uri)}`)));
  const { issues } = await validator.validateBytes(new Uint8Array(readFileSync(file)), {
    externalResourceFunction,
    maxIssues: 0,
  });
  return [...new Set(issues.messages.filter(({ severity }) => severity < 2).map(({ code }) => code))].sort();
}

let first;
beforeAll(
  async () =>
    (first = await gabor("gltf", "level.gltf", "-o", "keep.glb", "--exclude", "dune", "--sheet", "sheet.png")),
);

test("it says why a material is kept before it fits, and ends with the bytes and what would make them fewer", () => {
  const kilobytes = (name) => (statSync(path(name)).size / 1000).toFixed(0);
  expect(first.stdout.trimEnd().split("\n")).toEqual([
    expect.stringMatching(/^<b>sign & co: kept\. .*atlas/),
    expect.stringMatching(/^sand: converted, good .* KB of images -> [\d.]+ KB/),
    "level.gltf -> keep.glb",
    expect.stringMatching(`^${kilobytes("level.gltf")} KB before, ${kilobytes("keep.glb")} KB after`),
    expect.stringMatching(/^--fallback none would make it \d+ KB/),
    expect.stringMatching(/--separate/),
    expect.stringMatching(/WebP/),
  ]);
});

test("the sheet shows each material's image beside its asset", async () => {
  const sheet = sharp(path("sheet.png"));
  const panels = [12, 274].map((left) =>
    sheet.clone().extract({ left, top: 12, width: 256, height: 256 }).raw().toBuffer(),
  );
  const [before, after] = await Promise.all(panels);
  expect(before.equals(after)).toBe(false);
  for (const panel of [before, after])
    expect(panel.filter((_, at) => at % 3 === 0).reduce((a, b) => a + b, 0) / 256 ** 2).toBeNear(170, 3);
  expect((await sheet.metadata()).height).toBeGreaterThan(2 * 256);
});

test("--fallback none leaves the mean colour, and an image that a kept material uses", async () => {
  await gabor("gltf", "keep.glb", "-o", "none.glb", "--exclude", "dune", "--fallback", "none");
  const model = await read("none.glb");
  const [sand, ...kept] = model.json.materials;
  expect(await complaintsOf(path("none.glb"))).toEqual([]);
  expect(
    kept.map(({ pbrMetallicRoughness }) =>
      Buffer.from(imageBytes(model, model.json.textures[pbrMetallicRoughness.baseColorTexture.index].source)),
    ),
  ).toEqual(images.slice(1));
  expect(statSync(path("keep.glb")).size - statSync(path("none.glb")).size).toBeNear(images[0].length, 400);
  const linear = [170, 144, 100].map((level, i) =>
    expect.toBeNear(pbr.baseColorFactor[i] * (level / 255) ** 2.2, 0.015),
  );
  expect([
    sand.pbrMetallicRoughness.baseColorFactor,
    sand.pbrMetallicRoughness.baseColorTexture,
    sand.occlusionTexture,
  ]).toEqual([[...linear, 1], undefined, undefined]);
  expect(sand.extensions.EXT_gabor_noise).toMatchObject({
    transform: { scale: [2, 2] },
    factors: { baseColorFactor: pbr.baseColorFactor, occlusionStrength: 0.5 },
  });
});

test("beside an extension that it does not know, no index changes, and the bytes go all the same", async () => {
  await gabor("gltf", "keep.glb", "-o", "odd.gltf", "--exclude", "dune");
  const json = JSON.parse(readFileSync(path("odd.gltf"), "utf8"));
  write(
    "odd.gltf",
    JSON.stringify({
      ...json,
      extensionsUsed: [...json.extensionsUsed, "ACME_views"],
      extensions: { ...json.extensions, ACME_views: { last: json.bufferViews.length - 1 } },
    }),
  );
  await gabor("gltf", "odd.gltf", "-o", "odd.glb", "--exclude", "dune", "--fallback", "none");
  const model = await read("odd.glb");
  expect([0, 1, 2].map((index) => imageBytes(model, index).length)).toEqual([67, images[1].length, images[2].length]);
  expect(model.json.bufferViews[model.json.extensions.ACME_views.last].byteLength).toBe(images[2].length);
  expect(await complaintsOf(path("odd.glb"))).toEqual([]);
});

test("--fallback small gives small copies, and --separate writes the files beside the .gltf", async () => {
  await gabor(
    "gltf",
    "keep.glb",
    "-o",
    "beside/my level.gltf",
    "--exclude",
    "dune",
    "--fallback",
    "small",
    "--separate",
  );
  expect(readdirSync(path("beside")).sort()).toEqual([
    "my level.bin",
    "my level.gltf",
    "my level_0.jpg",
    "my level_1.png",
    "my level_2.png",
  ]);
  expect(await sharp(path("beside/my level_0.jpg")).metadata()).toMatchObject({ width: 128, height: 128 });
  expect([readFileSync(path("beside/my level_1.png")), statSync(path("beside/my level.bin")).size < 400]).toEqual([
    images[1],
    true,
  ]);
  expect(await complaintsOf(path("beside/my level.gltf"))).toEqual([]);
});

test("--separate needs a .gltf, and writes over no file of another kind", async () => {
  expect(await gabor("gltf", "level.gltf", "-o", "x.glb", "--separate")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(".gltf"),
  });
  write("taken_1.png", "Buy milk");
  expect(await gabor("gltf", "level.gltf", "-o", "taken.gltf", "--separate")).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching("taken_1.png"),
  });
});

test("a named material that does not tile is converted with a warning", async () => {
  const { stdout, stderr } = await gabor(
    "gltf",
    "level.gltf",
    "-o",
    "named.glb",
    "--material",
    "1",
    "--json",
    "--method",
    "rings",
  );
  expect(jsonLines(stdout)).toMatchObject([{ material: 1, converted: true, warning: expect.stringMatching("atlas") }]);
  expect(stderr).toMatch(/warning: <b>sign & co is converted only because you selected it by name/);
});

describeShared("real levels", () => {
  test("Sponza is valid with every fallback, stays compressed, and shrinks without its replaced images", async () => {
    const sponza = sharedPath("levels/sponza.glb");
    const reports = jsonLines((await gabor("gltf", sponza, "-o", "sponza-keep.glb", "--json")).stdout).filter(
      ({ converted }) => converted,
    );
    expect(reports.map(({ material, bytes, imageBytes }) => [material, bytes <= imageBytes])).toEqual(
      [5, 7, 9].map((index) => [index, true]),
    );
    const others = [...Array(25).keys()].flatMap((index) => ["--exclude", `${index}`]);
    for (const fallback of ["small", "none"])
      await gabor("gltf", "sponza-keep.glb", "-o", `sponza-${fallback}.glb`, "--fallback", fallback, ...others);
    const known = await complaintsOf(sponza);
    for (const fallback of ["keep", "small", "none"])
      expect(known).toEqual(expect.arrayContaining(await complaintsOf(path(`sponza-${fallback}.glb`))));
    expect(statSync(path("sponza-none.glb")).size).toBeLessThan(statSync(sponza).size);
    const meshBytes = ({ json, resources }) =>
      json.meshes[0].primitives.map(({ extensions }) => {
        const { byteOffset = 0, byteLength } = json.bufferViews[extensions.KHR_draco_mesh_compression.bufferView];
        return resources["@glb.bin"].subarray(byteOffset, byteOffset + byteLength);
      });
    const [before, after] = [await new NodeIO().readAsJSON(sponza), await read("sponza-none.glb")].map(meshBytes);
    expect(Buffer.concat(after).equals(Buffer.concat(before))).toBe(true);
  });

  test("a room is fitted from its KTX2 images, and keeps its lightmap", async () => {
    const args = ["-o", "room.glb", "--exclude", "1", "--exclude", "2", "--fallback", "small", "--json"];
    const [wall] = jsonLines((await gabor("gltf", sharedPath("levels/room-ktx2.glb"), ...args)).stdout);
    expect(wall).toMatchObject({ converted: true, suitability: { verdict: "good" } });
    const { json } = await read("room.glb");
    const { occlusionTexture, pbrMetallicRoughness } = json.materials[0];
    expect(json.extensions.EXT_gabor_noise.assets[0].outputs.green.mean).toBeNear(0.67, 0.03);
    expect(json.textures[occlusionTexture.index].extensions).toHaveProperty("KHR_texture_basisu");
    expect(json.images[json.textures[pbrMetallicRoughness.baseColorTexture.index].source].mimeType).toBe("image/jpeg");
  });
});
