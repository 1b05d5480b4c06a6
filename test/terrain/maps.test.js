// Whatever a splat map's format, the picture, `sharesAt` and the saved file agree.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import sharp from "sharp";
import { onBothApis } from "../babylon/on-both-apis.js";
import { bundlePage } from "../support/browser.js";

/** The red value in each quarter of an 8×8 map, starting at v = 0. Any flip or rotation gives a different map. */
const QUARTERS = [255, 0, 132, 66];
const REDS = Array.from({ length: 64 }, (_, i) => QUARTERS[2 * (i >> 5) + ((i >> 2) & 1)]);
const dataUrl = (type, bytes) => `data:${type};base64,${Buffer.from(bytes).toString("base64")}`;

/** A DDS file of four DXT1 blocks, each filled with one of the reds in `QUARTERS`. */
function dxt1() {
  const header = new Uint32Array(32);
  Object.assign(header, { 0: 0x20534444, 1: 124, 2: 0x81007, 3: 8, 4: 8, 5: 32, 19: 32, 20: 4, 21: 0x31545844 });
  const blocks = Uint16Array.from(QUARTERS.flatMap((red) => [(red >> 3) << 11, 0, 0, 0]));
  return Buffer.concat([header, blocks].map(({ buffer }) => Buffer.from(buffer)));
}
const FILES = {
  dds: dataUrl("application/octet-stream", dxt1()),
  png: dataUrl(
    "image/png",
    await sharp(Buffer.from(REDS), { raw: { width: 8, height: 8, channels: 1 } })
      .flip()
      .png()
      .toBuffer(),
  ),
};

/** Runs in the page. */
async function examine(lib, engine, [kind, reds, files]) {
  const { scene, ground } = lib.createStage(engine, { width: 32 });
  const raw = (format, stride, { flipped = false, srgb = false, floats = false } = {}) => {
    const rows = flipped ? reds.map((_, i) => reds[(i & 7) + 8 * (7 - (i >> 3))]) : reds;
    const values = rows.flatMap((red) => [red, 9, 9, 255].slice(0, stride));
    const data = floats ? Float32Array.from(values, (value) => value / 255) : Uint8Array.from(values);
    return new lib.RawTexture(data, 8, 8, format, scene, false, flipped, 1, Number(floats), undefined, srgb);
  };
  const texture = {
    luminance: () => raw(1, 1),
    R8: () => raw(6, 1),
    "RG8, upside down": () => raw(7, 2, { flipped: true }),
    RGB8: () => raw(4, 3),
    "RGBA8, upside down": () => raw(5, 4, { flipped: true }),
    "raw sRGB": () => raw(5, 4, { srgb: true }),
    R32F: () => raw(6, 1, { floats: true }),
    PNG: () => new lib.Texture(files.png, scene),
    "sRGB PNG": () => new lib.Texture(files.png, scene, { useSRGBBuffer: true }),
    DXT1: () => new lib.Texture(files.dds, scene, { forcedExtension: ".dds", noMipmap: true, invertY: false }),
  }[kind]();
  const flat = (mean) => {
    const output = { mean, weights: [0] };
    return { ...lib.stripes([0.1, 0]), outputs: { red: output, green: output, blue: output } };
  };
  // At so small a scale the layer's relief is filtered away, so the picture shows the layer's share directly.
  const layers = [{ asset: flat(0) }, { asset: flat(1), scale: 0.01, rule: { splat: { texture } } }];
  const terrain = Object.assign(new lib.GaborTerrainMaterial("land", layers, scene), { unlit: true });
  ground.material = terrain;
  const meanShares = async (material) => {
    const { sharesAt } = await material.createSamplerAsync();
    const points = Array.from({ length: 400 }, (_, i) => [0.2 + (i % 20) / 211, 0.2 + Math.floor(i / 20) / 193]);
    return [0, 1, 2, 3].map((quarter) =>
      lib.mean(points.map(([x, z]) => sharesAt({ x: x + (quarter & 1) / 2, y: 0, z: z + (quarter >> 1) / 2 })[1])),
    );
  };
  const shares = await meanShares(terrain);
  const picture = await lib.capture(scene);
  const drawn = [0, 1, 2, 3].map((i) => lib.meanColor(picture, [6 + 16 * (i & 1), 22 - 16 * (i >> 1), 4, 4])[0] / 255);
  const changeWith = async (material) => {
    ground.material = material;
    return lib.difference(await lib.capture(scene), picture);
  };
  const serialized = JSON.parse(JSON.stringify(terrain.serialize()));
  const parsed = texture instanceof lib.RawTexture ? await changeWith(lib.Material.Parse(serialized, scene, "")) : 0;
  const saved = await lib
    .saveGaborMaterialAsync(terrain)
    .then((text) => lib.loadGaborMaterialAsync(new Blob([text]), scene))
    .then(changeWith, (error) => error.message);
  return { shares, drawn, parsed, saved };
}

function expectAgreement(kind, { shares, drawn, parsed, saved }) {
  const wanted = QUARTERS.map((red) => (kind.includes("sRGB") ? (red / 255) ** 2.2 : red / 255));
  wanted.forEach((share, quarter) => {
    expect(Math.abs(drawn[quarter] - share)).toBeLessThan(0.03);
    expect(Math.abs(shares[quarter] - share)).toBeLessThan(0.07);
  });
  expect(parsed).toBe(0);
  if (kind === "R32F") expect(saved).toMatch(/has floats/);
  else expect(saved).toBeLessThan(0.5);
}

onBothApis(
  (run, api) => {
    const kinds = ["R8", "RG8, upside down", "raw sRGB", "R32F", "PNG", "sRGB PNG", "DXT1"];
    // WebGPU has no luminance formats and no three-byte formats.
    test.each([...kinds, ...(api === "webgl2" ? ["luminance", "RGB8"] : [])])("a splat map of %s", async (kind) =>
      expectAgreement(kind, await run(examine, [kind, REDS, FILES])),
    );

    test("with doNotHandleContextLost, maps keep their pixels for the brush and for serialize", async () => {
      const found = await run(async (lib, _, api) => {
        const engine = await lib.createEngine(api, { doNotHandleContextLost: true });
        const { scene, ground } = lib.createStage(engine, { width: 16 });
        const texture = lib.textureOf({ width: 1, height: 2, data: [255, 0, 0, 255, 0, 0, 0, 255] }, scene);
        const layers = [{ asset: lib.richAsset() }, { asset: lib.stripes([0.1, 0]), rule: { splat: { texture } } }];
        const own = (ground.material = Object.assign(new lib.GaborTerrainMaterial("land", layers, scene), {
          unlit: true,
        }));
        const loaded = await lib.loadGaborMaterialAsync(new Blob([await lib.saveGaborMaterialAsync(own)]), scene);
        const changes = [];
        for (const [material, paint] of [[own], [own, 128], [loaded], [loaded, 0]]) {
          if (paint !== undefined) material.layers[1].rule.splat.texture.update(new Uint8Array(8).fill(paint));
          ground.material = material;
          const picture = await lib.capture(scene);
          ground.material = lib.Material.Parse(JSON.parse(JSON.stringify(material.serialize())), scene, "");
          changes.push(lib.difference(await lib.capture(scene), picture));
        }
        const isPaintable = [loaded, ground.material].map(({ layers }) =>
          lib.isPaintable(layers[1].rule.splat.texture),
        );
        engine.dispose();
        return { changes, isPaintable };
      }, api);
      expect(found).toEqual({ changes: [0, 0, 0, 0], isPaintable: [true, true] });
    });
  },
  { deviceDescriptor: { requiredFeatures: ["texture-compression-bc"] } },
);

test("a server without a GPU loads a painted terrain, asks what is underfoot, and saves it", async () => {
  const script = await bundlePage(new URL("server.js", import.meta.url), { platform: "node", format: "esm" });
  mkdirSync(".cache", { recursive: true });
  writeFileSync(".cache/server.mjs", script);
  const output = execFileSync(process.execPath, [".cache/server.mjs"], { encoding: "utf8", timeout: 100_000 });
  const { shares, again, refusal } = JSON.parse(output.trim().split("\n").at(-1));
  expect(shares).toEqual([
    [0, 1],
    [1, 0],
  ]);
  expect(again).toEqual([shares, shares]);
  expect(refusal).toMatch(/Without a GPU.*"splat\.png".*RawTexture/);
});
