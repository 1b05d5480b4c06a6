import { existsSync, readFileSync } from "node:fs";
import { Logger, NodeIO } from "@gltf-transform/core";
import validator from "gltf-validator";
import { validateAsset } from "../../src/asset/validate.js";
import { imageBytes } from "../../src/gltf/file/model.js";
import { grainPng } from "../import/samples.js";
import { describeShared, sharedPath } from "../support/shared.js";
import { buildCommand, jsonLines, scratchFolder } from "./command.js";

const { path, write } = scratchFolder();
const gabor = await buildCommand(path());
const photo = await grainPng(128);
const textured = (name, index) => ({ name, pbrMetallicRoughness: { baseColorTexture: { index } } });
const uvs = Buffer.from(Float32Array.of(0, 0, 1, 0, 0, 1).buffer);
const MODEL = {
  asset: { version: "2.0" },
  extensionsUsed: ["KHR_materials_ior"],
  buffers: [
    { uri: "points.bin", byteLength: 36 },
    { uri: `data:application/octet-stream;base64,${uvs.toString("base64")}`, byteLength: 24 },
  ],
  bufferViews: [36, 24].map((byteLength, buffer) => ({ buffer, byteLength, target: 34962 })),
  accessors: [
    { bufferView: 0, componentType: 5126, count: 3, type: "VEC3", min: [0, 0, 0], max: [1, 1, 0] },
    { bufferView: 1, componentType: 5126, count: 3, type: "VEC2" },
  ],
  meshes: [{ primitives: [{ attributes: { POSITION: 0, TEXCOORD_0: 1 }, material: 0 }] }],
  images: [{ uri: "fine%20sand.png" }],
  textures: [{ source: 0 }],
  materials: [
    { ...textured("sand", 0), extensions: { KHR_materials_ior: { ior: 1.4 } } },
    textured("dune", 0),
    { name: "paint" },
  ],
};
write("fine sand.png", photo);
write("points.bin", Buffer.from(Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0).buffer));
write("in.gltf", JSON.stringify(MODEL));

async function readValid(name) {
  const { issues } = await validator.validateBytes(new Uint8Array(readFileSync(path(name))));
  expect(issues.messages.filter(({ severity }) => severity === 0)).toEqual([]);
  return new NodeIO().readAsJSON(path(name));
}

test.each(["out.glb", "out.gltf"])("%s is valid, and keeps its fallback and other extensions", async (name) => {
  const { code, stdout } = await gabor("gltf", "in.gltf", "-o", name, "--json");
  expect([code, ...jsonLines(stdout).map(({ converted }) => converted)]).toEqual([0, true, true, false]);
  const model = await readValid(name);
  const { extensions, extensionsUsed, extensionsRequired, materials } = model.json;
  expect([extensionsUsed, extensionsRequired]).toEqual([["KHR_materials_ior", "EXT_gabor_noise"], undefined]);
  expect(extensions.EXT_gabor_noise.assets.map((asset) => validateAsset(asset).size)).toEqual([[128, 128]]);
  expect(materials).toMatchObject(MODEL.materials);
  expect(materials.map((material) => material.extensions?.EXT_gabor_noise)).toEqual([
    // This material's mesh has UVs from 0 to 1, like a wall panel, so the pattern has to wrap.
    { asset: 0, options: { wrap: [1, 1] } },
    { asset: 0 },
    undefined,
  ]);
  expect(photo.equals(imageBytes(model, 0))).toBe(true);
  const quiet = new NodeIO().setLogger(new Logger(Logger.Verbosity.ERROR));
  const moved = (await quiet.readJSON(model)).getRoot().listAccessors()[1].getArray();
  expect([...moved]).toEqual([0, 0, 1, 0, 0, 1]);
});

test("materials are chosen by name or index, in one run after another", async () => {
  const converted = async (name) =>
    (await readValid(name)).json.materials.map((material) => material.extensions?.EXT_gabor_noise?.asset);
  await gabor("gltf", "in.gltf", "-o", "some.glb", "--material", "dune");
  expect(await converted("some.glb")).toEqual([undefined, 0, undefined]);
  await gabor("gltf", "some.glb", "-o", "some.glb", "--material", "0", "--material", "1");
  expect(await converted("some.glb")).toEqual([1, 0, undefined]);
});

test("a bad model or material gets one line and no output", async () => {
  write("cut.glb", readFileSync(path("out.glb")).subarray(0, -5000));
  write("lonely/in.gltf", JSON.stringify(MODEL));
  write("comma.gltf", '{\n  "asset": { "version": "2.0" },\n  "nodes": [{}, ]\n}');
  write("quotes.gltf", '{\n  "asset": { version: "2.0" }\n}');
  write("cut.gltf", JSON.stringify(MODEL).slice(0, 100));
  for (const [args, cause] of [
    [["comma.gltf"], /comma\.gltf: its JSON has an error at line 3, column 17: a comma may not stand before \]/],
    [["quotes.gltf"], /quotes\.gltf: its JSON has an error at line 2, column 14: near "version/],
    [["cut.gltf"], /cut\.gltf: its JSON is cut off at line 1/],
    [["cut.glb"], /cut\.glb: .*cut off/],
    [["points.bin"], /points\.bin: .*not glTF/],
    [["lonely/in.gltf"], /fine sand\.png: no such file|points\.bin: no such file/],
    [["in.gltf", "--material", "moss"], /no material "moss"; it has sand, dune, paint/],
  ]) {
    const { code, stderr } = await gabor("gltf", ...args, "-o", "never.glb");
    expect([code, stderr.trimEnd().split("\n")]).toEqual([1, [expect.stringMatching(cause)]]);
  }
  expect(existsSync(path("never.glb"))).toBe(false);
});

describeShared("a model with an atlas", () => {
  test("keeps its textures, and says why", async () => {
    const { stdout } = await gabor(
      "gltf",
      sharedPath("models/wooden-table/wooden_table_02_1k.gltf"),
      "-o",
      "table.glb",
    );
    expect(stdout).toMatch(/^wooden_table_02: kept\. \w+ .{20}/);
    expect((await readValid("table.glb")).json.extensionsUsed).toBeUndefined();
  });
});
