// Tests the entry babylon-gabor/gltf-transform, used together with glTF-Transform's own transforms.
import { join } from "node:path";
import { paint } from "../analysis/textures.js";
import { grainPng, toSharp } from "../import/samples.js";
import { buildForNode, run, scratchFolder } from "../node/command.js";
import { column, floor, levelOf, quad, textured } from "./levels.js";

const { path, write } = scratchFolder();
const placed = { texCoord: 1, extensions: { KHR_texture_transform: { scale: [2, 2] } } };
const pbr = {
  baseColorTexture: { index: 0, ...placed },
  metallicRoughnessTexture: { index: 2, ...placed },
  metallicFactor: 0,
};
const level = levelOf({
  images: [
    await grainPng(192),
    await grainPng(192, 192, 2),
    await toSharp(paint(16, 16, () => 128))
      .png()
      .toBuffer(),
  ],
  extensionsUsed: ["KHR_texture_transform"],
  // Once their images are removed, the last two materials differ only in our extension.
  materials: [
    textured("sign", 1),
    textured("floor", 0, { pbr }),
    textured("", 0),
    textured("", 0, { pbr: { baseColorTexture: { index: 0, extensions: placed.extensions } } }),
  ],
  parts: [
    quad([0, 9], [1, 1], [0.1, 0.1, 0.3, 0.3]),
    { ...floor(), uvs: floor(0.1).uvs, uvs1: floor().uvs, material: 1 },
    { ...column(3, 2.5), material: 2 },
    { ...column(3, 2.5), material: 3, nodes: [{ translation: [9, 0, 0] }] },
  ],
});
write("level.gltf", JSON.stringify(level));

let results;
beforeAll(async () => {
  const entry = join(await buildForNode(), "gltf-transform/index.js");
  const { stdout, stderr } = await run(process.execPath, [
    "test/conversion/transform-script.mjs",
    entry,
    path("level.gltf"),
  ]);
  expect(stderr).toBe("");
  results = JSON.parse(stdout);
});

/** What our loader would draw on each mesh. */
function drawnBy({ meshes, materials, extensions }) {
  return meshes.map(({ primitives: [{ material, attributes }] }) => {
    const { pbrMetallicRoughness: own, extensions: { EXT_gabor_noise: noise } = {} } = materials[material];
    if (!noise) return "kept";
    const { texCoord = 0, scale = [1, 1] } = noise.transform ?? {
      ...own.baseColorTexture,
      ...own.baseColorTexture.extensions?.KHR_texture_transform,
    };
    const { baseColorFactor = [1, 1, 1, 1], roughnessFactor = 1 } = { ...own, ...noise.factors };
    const hasRoughness = "roughness" in extensions.EXT_gabor_noise.assets[noise.asset].outputs;
    return {
      hasUvs: `TEXCOORD_${texCoord}` in attributes,
      scale,
      wrap: noise.options?.wrap,
      baseColorFactor,
      roughnessFactor,
      hasRoughness,
    };
  });
}

test.each(["converted", "then the others", "without images, then the others", "after the others"])("%s", (name) => {
  const usual = { hasUvs: true, scale: [2, 2], baseColorFactor: [1, 1, 1, 1], roughnessFactor: 1, hasRoughness: false };
  expect(drawnBy(results[name])).toEqual([
    "kept",
    { ...usual, hasRoughness: true },
    { ...usual, scale: [1, 1], wrap: [3, 0] },
    { ...usual, wrap: [6, 0] },
  ]);
  expect(results[name].extensions.EXT_gabor_noise.assets).toHaveLength(2);
  expect(results[name].extensionsRequired ?? []).not.toContain("EXT_gabor_noise");
});

test("the fallbacks leave the kept material its image", () => {
  expect(results["without images, then the others"].images).toHaveLength(1);
  expect(results["after the others"].images.map(({ mimeType }) => mimeType).sort()).toEqual([
    "image/jpeg",
    "image/webp",
    "image/webp",
  ]);
});
