// Tests which materials are converted, and the `wrap` at which their patterns repeat. The fit is replaced by a stub
// that records the names of its input maps.
import { NodeIO } from "@gltf-transform/core";
import { Converter } from "../../src/conversion/converter.js";
import { candidatesIn } from "../../src/gltf/candidates.js";
import { imageBytes } from "../../src/gltf/file/model.js";
import { drain } from "../../src/math/steps.js";
import { handleOf } from "../../src/node/gltf/images.js";
import { accessorReaderOf } from "../../src/node/gltf/read-accessors.js";
import { useNode } from "../../src/node/platform.js";
import { paint } from "../analysis/textures.js";
import { grain } from "../import/samples.js";
import { describeShared, sharedPath } from "../support/shared.js";
import { column, floor, levelOf, quad, textured } from "./levels.js";

const SAND = grain();
const sandAt = (x, y) => [...SAND.data.subarray(4 * (64 * y + x), 4 * (64 * y + x) + 3)];
const IMAGES = {
  sand: SAND,
  clear: paint(64, 64, (x, y) => [...sandAt(x, y), x + y ? 255 : 0]),
  metal: paint(64, 64, (x, y) => [...sandAt(x, y).slice(0, 2), 255]),
  lamp: paint(64, 64, (x, y) => (Math.hypot(x - 44, y - 20) < 4 ? 255 : 0)),
  halves: paint(64, 64, (x, y) => sandAt(x, y).map((level) => (Math.abs(x - 32) < 16 ? level / 3 : level))),
  ramp: paint(64, 64, (x, y) => 100 + y / 2 + ((x + y) & 1)),
  framed: paint(64, 64, (x, y) => (Math.min(x, y, 63 - x, 63 - y) < 1 ? 90 : sandAt(x, y))),
  leaf: paint(64, 64, (x, y) => [...sandAt(x, y), Math.hypot(x - 32, y - 32) < 20 ? 255 : 0]),
  dot: paint(4, 4, () => 128),
};
const of = (name, more) => ({ index: Object.keys(IMAGES).indexOf(name), ...more });
const scaled = (...scale) => ({ extensions: { KHR_texture_transform: { scale } } });
const PANEL = quad([0, 0], [1, 1], [0, 0, 1, 1]);

/** Converts every material of a level. `verdictFor(maxBytes)` supplies the stub fit's verdict and `structure`. */
async function convertAll(json, { bytes = 1e6, isNamed, verdictFor = () => ({}), ...setup } = {}) {
  const resources = json.buffers.map(({ uri }, i) => [i, Buffer.from(uri.split(",")[1], "base64")]);
  const model = {
    json: { ...json, buffers: json.buffers.map((buffer, i) => ({ ...buffer, uri: `${i}` })) },
    resources: Object.fromEntries(resources),
  };
  const imageOf = (index) => ({
    key: `${index}`,
    read: async () => Object.values(IMAGES)[index],
    countBytes: async () => bytes,
  });
  const candidateOf = candidatesIn(json, { readAccessor: accessorReaderOf(model), imageOf });
  const fits = [];
  const fit = async (maps, { maxBytes }) => {
    const { structure, ...verdict } = verdictFor(maxBytes);
    const asset = {
      maps: Object.keys(maps).join(),
      maxBytes,
      structure,
      suitability: { verdict: "good", reason: "bricks", ...verdict },
    };
    return fits.push(asset) && asset;
  };
  const [converter, outcomes] = [new Converter({ fit, run: drain, atOnce: 2, ...setup }), []];
  for (const index of json.materials.keys()) {
    const decision = await converter.decide(candidateOf(index), isNamed);
    outcomes.push(decision.reason ? decision : await converter.convert(decision));
  }
  return { outcomes, fits };
}

async function convert({ parts = [floor()], material = {}, color = of("sand"), sampler, ...setup }) {
  const textures = Object.keys(IMAGES).map((_, source) => ({ source, sampler: 0 }));
  const materials = [textured("m", 0, { ...material, pbr: { baseColorTexture: color, ...material.pbr } })];
  const { outcomes, fits } = await convertAll(
    levelOf({ parts, materials, images: [], textures, samplers: [sampler ?? {}] }),
    setup,
  );
  return { ...outcomes[0], fits: fits.length };
}

describe("the maps that are fitted are those that lie as the colour does", () => {
  const twice = (uvs1) => [{ ...floor(), uvs1 }];
  test.each([
    [{ material: { normalTexture: of("sand"), occlusionTexture: of("sand") } }, "albedo,normal,occlusion"],
    [
      {
        material: { normalTexture: of("sand", scaled(2, 2)), occlusionTexture: of("lamp", { texCoord: 1 }) },
        parts: twice(PANEL.uvs),
      },
      "albedo",
    ],
    [{ material: { occlusionTexture: of("sand", { texCoord: 1 }) }, parts: twice(floor().uvs) }, "albedo,occlusion"],
    [{ material: { pbr: { metallicRoughnessTexture: of("sand") } } }, "albedo,roughness,metalness"],
    [{ material: { emissiveTexture: of("sand") } }, "albedo,emission"],
    [{ material: { normalTexture: of("dot") } }, "albedo,normal"],
    [{ material: { pbr: { metallicRoughnessTexture: of("sand"), metallicFactor: 0 } } }, "albedo,roughness"],
    [{ material: { pbr: { metallicRoughnessTexture: of("metal") } } }, "albedo,roughness"],
    [{ color: of("clear") }, "albedo"],
  ])("case %#", async (level, maps) => expect((await convert(level)).asset.maps).toBe(maps));
});

describe("a material is kept before any fit is spent on it", () => {
  test.each([
    ["an atlas", { parts: [quad([0, 0], [5, 5], [0.1, 0.1, 0.4, 0.6])] }, /own part/],
    ["a trim sheet", { parts: [quad([0, 0], [9, 1], [0, 0.2, 9, 0.4])] }, /trim sheet/],
    ["a palette", { parts: [quad([0, 0], [5, 5], [0.3, 0.3, 0.3, 0.3])] }, /palette/],
    ["a decal that clamps", { sampler: { wrapS: 33071, wrapT: 33071 } }, /does not tile/],
    ["a texture that its transform lays once", { color: of("halves", scaled(1 / 7.5, 1 / 7.5)) }, /does not tile/],
    ["a panel with a lamp", { parts: [PANEL], material: { emissiveTexture: of("lamp") } }, /emission map .* one place/],
    [
      "a panel with a baked shadow",
      { parts: [PANEL], material: { occlusionTexture: of("lamp") } },
      /occlusion map .* one place/,
    ],
    ["a ceiling of tiles with lamps", { material: { emissiveTexture: of("lamp") } }, /emission map has something/],
    ["a picture", { parts: [PANEL], color: of("halves") }, /differs from part to part/],
    ["a panel that is not seamless", { parts: [PANEL], color: of("ramp") }, /not seamless/],
    ["a framed panel", { parts: [PANEL], color: of("framed") }, /frame/],
    ["pixel art", { sampler: { magFilter: 9728 } }, /pixel art/],
    ["a plain colour", { color: of("dot") }, /too few pixels/],
    [
      "a single leaf",
      { parts: [PANEL], color: of("leaf"), material: { alphaMode: "MASK" } },
      /opacity map does not tile/,
    ],
    ["specular-glossiness", { material: { extensions: { KHR_materials_pbrSpecularGlossiness: {} } } }, /glossiness/],
    [
      "a coat that follows the colour",
      { material: { extensions: { KHR_materials_clearcoat: { clearcoatTexture: of("sand") } } } },
      /clearcoatTexture lines up/,
    ],
    ["a texture without an image", { color: { index: 99 } }, /no PNG/],
  ])("%s", async (_, level, reason) =>
    expect(await convert(level)).toEqual({ reason: expect.stringMatching(reason), fits: 0 }),
  );

  test("unless it is named: then it is converted with a warning, whatever the verdict", async () => {
    const atlas = { parts: [PANEL], color: of("halves"), isNamed: true, verdictFor: () => ({ verdict: "poor" }) };
    expect(await convert(atlas)).toMatchObject({ asset: {}, warning: expect.stringMatching(/does not tile/) });
    expect((await convert({ ...atlas, accept: "fair" })).reason).toBe("bricks");
  });
});

test.each([
  ["MASK", "albedo,opacity"],
  ["BLEND", "albedo,opacity"],
  ["OPAQUE", "albedo"],
])("the alpha of a %s material that tiles gives the maps %s", async (alphaMode, maps) =>
  expect((await convert({ color: of("clear"), material: { alphaMode } })).asset.maps).toBe(maps),
);

describe("after the fit", () => {
  const verdict = (word, more) => ({ verdictFor: () => ({ verdict: word }), ...more });
  test.each([
    [verdict("poor"), "bricks"],
    [verdict("fair"), undefined],
    [verdict("fair", { accept: "good" }), "bricks"],
  ])("the verdict decides, case %#", async (level, reason) => expect((await convert(level)).reason).toBe(reason));

  test("an asset is held to the bytes of its images, and is given up if it then lacks bytes", async () => {
    const verdictFor = (maxBytes) => (maxBytes < 20_000 ? { verdict: "fair", reason: "Raise maxBytes." } : {});
    expect((await convert({ bytes: 25_000, verdictFor })).asset.maxBytes).toBe(25_000);
    expect((await convert({ bytes: 90_000, verdictFor })).asset.maxBytes).toBeUndefined();
    expect((await convert({ bytes: 9000, verdictFor })).reason).toMatch(/In the 9 KB that its images take/);
    expect((await convert({ bytes: 9000, verdictFor, maxBytes: 50_000 })).asset.maxBytes).toBe(50_000);
  });

  test("rows are kept from a normal map that stays at another scale", async () => {
    const level = {
      material: { normalTexture: of("sand", scaled(0.25, 0.25)) },
      verdictFor: () => ({ structure: { periods: [4, 4] } }),
    };
    expect((await convert(level)).reason).toMatch(/normalTexture has a different UV scale/);
  });

  test("materials with the same maps share one fit and one asset", async () => {
    const materials = Array.from({ length: 50 }, (_, i) => textured(`${i}`, 0, { pbr: { roughnessFactor: i / 50 } }));
    const parts = materials.map((_, material) => ({ ...floor(), material }));
    const { outcomes, fits } = await convertAll(levelOf({ parts, materials, images: ["sand.png"] }));
    expect([fits.length, new Set(outcomes.map(({ asset }) => asset)).size]).toEqual([1, 1]);
  });
});

describe("the pattern closes only where a seam would show", () => {
  const inRow = (count, length) => Array.from({ length: count }, (_, i) => ({ translation: [i * length, 0, 0] }));
  const variant = {
    material: undefined,
    extensions: { KHR_materials_variants: { mappings: [{ material: 0, variants: [0] }] } },
  };
  test.each([
    ["a floor", [floor()], [0, 0]],
    ["a floor of whole tiles", [floor(8)], [0, 0]],
    ["a floor with a step", [floor(), quad([2, 2], [1, 1], [0, 0, 1, 1], 0.2)], [0, 0]],
    ["a floor with a small post", [floor(), column(1, 0.5)], [0, 0]],
    [
      "a floor in chunks, with a small post",
      [
        ...[0, 1, 2, 3].map((i) => quad([0, 1.5 * i], [1, 1.5], [0.2, 1.5 * i, 1.2, 1.5 * i + 1.5])),
        floor(),
        column(1, 0.5),
      ],
      [0, 0],
    ],
    ["a column", [column(3, 2.5)], [3, 0]],
    ["columns of two sizes", [column(4, 2.5), { ...column(6, 2.5), nodes: [{ translation: [9, 0, 0] }] }], [2, 0]],
    ["a column that only a variant dresses", [{ ...column(3, 2.5), primitive: variant }], [3, 0]],
    ["a square pillar, whose corner hides the seam", [column(3, 2.5, 4)], [0, 0]],
    ["wall pieces in a row", [{ ...quad([0, 0], [2, 2.5], [0, 0, 2, 2.5]), nodes: inRow(4, 2) }], [2, 0]],
    ["the same pieces with gaps", [{ ...quad([0, 0], [2, 2.5], [0, 0, 2, 2.5]), nodes: inRow(4, 3) }], [0, 0]],
    ["one piece of a kit", [PANEL], [1, 1]],
    ["a piece that is two tiles wide", [quad([0, 0], [2, 1], [0, 0, 2, 1])], [2, 1]],
    [
      "panels that each start the tile again",
      [quad([0, 0], [1, 2.5], [0, 0, 1, 2.5]), quad([1, 0], [1.3, 2.5], [0, 0, 1.3, 2.5])],
      [1, 0],
    ],
  ])("%s", async (_, parts, wrap) => expect((await convert({ parts })).wrap).toEqual(wrap));
});

describeShared("real levels", () => {
  /** For each material of a level: its `wrap`, or the reason why it is not converted. */
  async function decide(name) {
    useNode();
    const model = await new NodeIO().readAsJSON(sharedPath(`levels/${name}.glb`));
    const imageOf = (index) => handleOf(imageBytes(model, index));
    const candidateOf = candidatesIn(model.json, { readAccessor: accessorReaderOf(model), imageOf });
    const converter = new Converter({ run: drain, atOnce: 1 });
    const decisions = await Promise.all(model.json.materials.map((_, index) => converter.decide(candidateOf(index))));
    return decisions.map(({ wrap, reason }) => wrap ?? reason);
  }

  test.each([
    ...["floor", "floor-draco", "floor-meshopt", "floor-and-step"].map((name) => [name, [[0, 0]]]),
    [
      "column-variants",
      [
        [1, 0],
        [1, 0],
      ],
    ],
    ["embers", [[1, 1]]],
    ["palette-16", [expect.stringMatching("palette")]],
    ["panel-lamp", [expect.stringMatching("emission map")]],
    ["panel-ao", [expect.stringMatching("occlusion map")]],
  ])("%s", async (name, decisions) => expect(await decide(`small/${name}`)).toEqual(decisions));

  test("in Sponza the walls, the vaults and the floor are converted and stay open, and all else is kept", async () => {
    const planned = (await decide("sponza")).flatMap((wrap, index) => (Array.isArray(wrap) ? [[index, wrap]] : []));
    expect(Object.fromEntries(planned)).toEqual({ 5: [0, 0], 7: [0, 0], 9: [0, 0] });
  });
});
