/* global lib */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { openTiff } from "../../src/import/decode/rare/tiff-samples.js";
import { loadGaborAsync, loadGaborAssetsAsync } from "../../src/import/index.js";
import { loadPixels } from "../../src/import/load-pixels.js";
import { hash } from "../../src/math/hash.js";
import { useNode } from "../../src/node/platform.js";
import { toSharp } from "../import/samples.js";
import { scratchFolder } from "../node/command.js";
import { openPage } from "../support/browser.js";
import { difference, mean, plane } from "../support/measure.js";
import { describeShared, sharedPath } from "../support/shared.js";
import { CLEAN, DOWNLOAD, factsOf, IMAGES, like, MAPS, PNG, TWO, zipOf } from "./material.js";
import { zipWith } from "./zip-files.js";

useNode();
const scratch = scratchFolder();
const QUICK = { method: "rings", cache: false };
const toFiles = (files) => Object.entries(files).map(([name, bytes]) => new File([bytes], name));
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

let site;
beforeAll(async () => (site = await openPage(new URL("page.js", import.meta.url))));
afterAll(() => site?.close());

/** Encodes bytes and Files in base64, so that they can be passed to the page. */
async function encode(source) {
  if (source instanceof File) return { name: source.name, ...(await encode(Buffer.from(await source.arrayBuffer()))) };
  if (ArrayBuffer.isView(source)) return { base64: Buffer.from(source).toString("base64") };
  const entries = await Promise.all(Object.entries(source).map(async ([key, each]) => [key, await encode(each)]));
  return Array.isArray(source) ? entries.map(([, each]) => each) : Object.fromEntries(entries);
}
const inChromium = async (source, options) =>
  site.page.evaluate(
    ([source, options]) => lib.loadGaborAsync(lib.decode(source), options),
    [await encode(source), options],
  );
const pixelsInChromium = async (bytes, isColor) =>
  site.page.evaluate(
    async ([source, isColor]) => {
      const { data, ...size } = await lib.loadPixels(lib.decode(source), isColor);
      return { ...size, data: [...data] };
    },
    [await encode(bytes), isColor],
  );

describe.each([
  ["Node", loadGaborAsync, loadPixels],
  ["Chromium", inChromium, pixelsInChromium],
])("in %s", (_, load, pixelsOf) => {
  const fit = (source, options) => load(source, { ...QUICK, ...options });
  let clean;
  beforeAll(async () => (clean = await fit(CLEAN)));

  test.each([
    ["a ZIP", () => zipOf(DOWNLOAD)],
    ["dropped files", () => toFiles(DOWNLOAD)],
    ["a dropped ZIP and a note", () => toFiles({ "x.zip": zipOf(DOWNLOAD), "licence.txt": Buffer.from("CC0") })],
  ])("%s is its clean maps, under the set's name", async (_, make) =>
    expect(await fit(make())).toEqual({ ...clean, name: "Stones01" }),
  );

  test.each(
    [
      ["ARM", () => ({ roughness: PNG.arm, occlusion: PNG.arm })],
      ["a mask map", () => ({ roughness: PNG.mask, occlusion: PNG.mask })],
      ["gloss", () => ({ roughness: undefined, gloss: PNG.gloss })],
      ["smoothness in alpha", () => ({ roughness: undefined, gloss: PNG.metallicSmoothness })],
      ["DXT5nm", () => ({ normal: PNG.dxt5nm })],
      ["normals under an alpha of zero", () => ({ normal: PNG.alpha0 })],
      [
        "such a WebP",
        async () => ({ normal: await toSharp(IMAGES.alpha0).webp({ lossless: true, exact: true }).toBuffer() }),
      ],
      ["roughness in the alpha of normals", () => ({ normal: PNG.normalRoughness, roughness: PNG.normalRoughness })],
      ["a colour passed as height", () => ({ height: PNG.heightInAlpha })],
      ["height in alpha", () => ({ albedo: PNG.heightInAlpha, height: undefined }), { alpha: "height" }],
      ["an alpha to ignore", () => ({ albedo: PNG.heightInAlpha }), { alpha: "ignore" }],
      [
        "signed normals and heights in metres",
        () => ({ normal: fixture("normal-signed.exr"), height: fixture("height-metres.tif") }),
      ],
    ].map(([name, make, options = {}]) => [name, make, options]),
  )("%s gives what the clean maps do", async (_, make, options) => {
    const maps = Object.entries({ ...CLEAN, ...(await make()) }).filter(([, source]) => source);
    expect(factsOf(await fit(Object.fromEntries(maps), options))).toEqual(like(factsOf(clean)));
  });

  test.each(readdirSync(new URL("fixtures", import.meta.url)).filter((name) => /^(albedo|roughness)/.test(name)))(
    "%s is read",
    async (name) => {
      const isColor = name.startsWith("albedo");
      const { data, ...size } = await pixelsOf(fixture(name), isColor);
      const image = { ...size, data: Array.from(data, (level) => level / 257) };
      expect(difference(image, isColor ? MAPS.albedo : MAPS.roughness)).toBeLessThan(name.includes("dwaa") ? 1.5 : 0.1);
    },
  );

  test("maps packed for a terrain give what the clean ones do, by their names alone", async () => {
    const [albedo, normal] = toFiles({ "x_alb_ht.png": PNG.heightInAlpha, "x_nrm_rgh.png": PNG.normalRoughness });
    const { outputs, channels } = await fit({
      albedo: PNG.albedo,
      normal: PNG.normal,
      roughness: PNG.roughness,
      height: PNG.height,
    });
    for (const [source, options] of [[[albedo, normal]], [{ albedo, normal }], [[albedo, normal], { alpha: "height" }]])
      expect(await fit(source, options)).toMatchObject({ name: "x", outputs, channels });
  });

  test("of a material in several colours it takes the first, unless another is named", async () => {
    const zip = zipOf({ "x_col1.png": PNG.albedo, "x_col2.png": PNG.gloss, "x_nor.png": PNG.normal });
    const greens = [];
    for (const material of [undefined, "x", "x_1", "x_2"]) greens.push(factsOf(await fit(zip, { material })).green);
    const levelOf = (name) => expect.toBeNear(mean(plane(IMAGES[name])) / 255, 0.005);
    expect(greens).toEqual(["albedo", "albedo", "albedo", "gloss"].map(levelOf));
  });

  test("of several materials it takes the one that is named, and else says what to pass", async () => {
    await expect(fit(zipOf(TWO))).rejects.toThrow(/2 materials: set the option material to one of "Stones01", "Slab"/);
    await expect(fit(zipOf(TWO), { material: "moss" })).rejects.toThrow(/no material "moss", only "Stones01", "Slab"/);
    const slab = await fit(zipOf(TWO), { material: "slab" });
    expect([slab.name, factsOf(slab)]).toEqual(["Slab", like(factsOf(clean), 0.15)]);
  });

  test.each([
    [
      /x_normal.png, x_rough.png: .*pass the colour map/,
      () => toFiles({ "x_normal.png": PNG.normal, "x_rough.png": PNG.roughness }),
    ],
    [
      /x.zip\/x_normal.png: the PNG file is cut off/,
      () => toFiles({ "x.zip": zipOf({ "x_diff.png": PNG.albedo, "x_normal.png": PNG.normal.subarray(0, 900) }) }),
    ],
    [/ZIP file is cut off/, () => zipOf(DOWNLOAD).subarray(0, 5000)],
    [/holds no images/, () => zipOf({ "readme.txt": Buffer.from("text") })],
    [/told apart by their names/, () => [PNG.albedo, PNG.normal]],
    [/roughness or gloss, not both/, () => ({ ...CLEAN, gloss: PNG.gloss })],
    [/alpha holds smoothness, but it is opaque/, () => toFiles({ "x_diff.png": PNG.albedo, "x_MaskMap.png": PNG.arm })],
    [/normal map, which may hold roughness in its alpha/, () => ({ ...CLEAN, roughness: PNG.normal })],
    [/this entry does not unpack to data that matches its CRC/, () => zipWith({ crc: 1 })],
    [/EXR file is cut off/, () => fixture("albedo-half-zip.exr").subarray(0, 2000)],
    [/TIFF file is cut off/, () => fixture("roughness-float.tif").subarray(0, 300)],
  ])("it refuses with %s", (cause, make) => expect(fit(make())).rejects.toThrow(cause));

  describeShared("real downloads", () => {
    const read = (name) => new File([readFileSync(sharedPath(`downloads/${name}`))], basename(name));
    const filesIn = (folder) =>
      readdirSync(sharedPath(`downloads/${folder}`), { recursive: true })
        .filter((name) => statSync(sharedPath(join("downloads", folder, name))).isFile())
        .map((name) => read(join(folder, name)));
    const NAMES = {
      albedo: "albedo.png",
      normal: "normal.png",
      roughness: "roughness.png",
      height: "height.png",
      occlusion: "ao.png",
    };
    const fitNamed = async (names, options) => {
      const maps = Object.entries({ ...NAMES, ...names }).filter(([, name]) => name);
      return factsOf(await fit(Object.fromEntries(maps.map(([map, name]) => [map, read(name)])), options));
    };
    let wanted;
    beforeAll(async () => (wanted = await fitNamed({})));

    test("the clean maps have the known means", () =>
      expect(wanted).toMatchObject({
        roughness: expect.toBeNear(0.543, 0.005),
        occlusion: expect.toBeNear(0.815, 0.005),
      }));

    test.each([
      [{ roughness: "arm.png", occlusion: "arm.png" }, {}],
      [{ roughness: "roughness-f32.tif", height: "height-f32.tif", normal: "normal-f32.tif" }, {}],
      [{ roughness: "roughness-rgb-f32.tif" }, {}],
      [{ roughness: undefined, gloss: "gloss.png", normal: "normal-alpha0.png" }, {}],
      [{ albedo: "albedo-height-in-alpha.png", height: undefined }, { alpha: "height" }],
    ])("%j gives what they do", async (names, options) => expect(await fitNamed(names, options)).toEqual(like(wanted)));

    // The normals in the reference, normal.png, are a third too short. So they are steeper with the stored blue channel
    // than with blue rebuilt from red and green. DXT5nm stores no blue, so zero the reference's blue before comparing.
    test("DXT5nm gives what the clean red and green do", async () => {
      const image = await loadPixels(read("normal.png"), false);
      const normal = await toSharp({ ...image, data: image.data.map((level, i) => (i % 4 === 2 ? 0 : level)) })
        .png()
        .toBuffer();
      const maps = { albedo: read("albedo.png"), height: read("height.png") };
      expect(factsOf(await fit({ ...maps, normal: read("normal-dxt5nm.png") }))).toEqual(
        factsOf(await fit({ ...maps, normal })),
      );
    });

    test.each([
      ["ambientcg", "Grass001", {}],
      ["polyhaven", "grass", { occlusion: undefined }],
    ])("%s does, dropped and as a ZIP", async (folder, name, without) => {
      const files = filesIn(folder);
      const packed = await Promise.all(files.map(async (file) => [file.name, await file.arrayBuffer()]));
      const asset = await fit(files);
      expect([asset.name, factsOf(asset)]).toEqual([name, like({ ...wanted, ...without }, 0.1)]);
      expect(
        await fit(folder === "ambientcg" ? read("Grass001_1K-JPG.zip") : zipOf(Object.fromEntries(packed))),
      ).toEqual(asset);
    });

    test("maps packed for a terrain give what they do", async () =>
      expect(factsOf(await fit(filesIn("packed-for-terrain")))).toEqual(await fitNamed({ occlusion: undefined })));

    test("the rare but valid files are read", async () => {
      expect((await fit(read("odd/utf8-names-without-flag.zip"))).name).toBe("Prés");
      expect(factsOf(await fit(read("odd/msb-LZW-u16-RGB.tif"))).green).toBeNear(0.5, 0.005);
      for (const name of ["dwaa-half-Y", "dwab-half-R", "dwaa-half-RGB-tiled"]) {
        const image = await pixelsOf(readFileSync(sharedPath(`downloads/odd/${name}.exr`)), false);
        expect(mean(plane(image)) / 65535).toBeNear(0.5, 0.0099);
      }
    });

    test.each([
      ["odd/wrong-crc.zip", /Grass_Color.tga: .*CRC/],
      ["odd/encrypted.zip", /is encrypted/],
    ])("%s is refused", (name, cause) => expect(fit(read(name))).rejects.toThrow(cause));

    test.each([
      ["phone/IMG_0001.HEIC", /IMG_0001.HEIC: it is a HEIC image.*convert it to JPEG or PNG/],
      ["albedo.psd", /PSD image.*convert it to PNG/],
      ["albedo.dds", /DDS image.*convert it to PNG/],
      ["albedo.hdr", /HDR image.*convert it to EXR/],
    ])("%s is named, with what to convert it to", (name, cause) => expect(fit(read(name))).rejects.toThrow(cause));
  });
});

test("each TIFF fixture holds what its name says", async () => {
  const found = {};
  for (const name of readdirSync(new URL("fixtures", import.meta.url)).filter((name) => name.endsWith(".tif"))) {
    const image = await openTiff(fixture(name));
    const depth = `${image.getSampleFormat() === 3 ? "float" : "integer"} ${image.getBitsPerSample()}`;
    found[name] = [depth, image.getSamplesPerPixel(), image.isTiled, image.planarConfiguration === 2];
  }
  expect(found).toEqual({
    "albedo-float.tif": ["float 32", 3, false, false],
    "height-metres.tif": ["float 32", 1, false, false],
    "roughness-16.tif": ["integer 16", 1, false, false],
    "roughness-float.tif": ["float 32", 1, false, false],
    "roughness-planar-tiled.tif": ["float 32", 3, true, true],
  });
});

test("a folder gives an asset for each material, with a report and rising progress", async () => {
  const { path, write } = scratch;
  for (const [name, bytes] of Object.entries({ ...TWO, "flint/albedo.png": PNG.albedo, "flint/gloss.png": PNG.gloss }))
    write(name, bytes);
  const [reports, fractions] = [[], []];
  const options = {
    ...QUICK,
    onSet: (report) => reports.push(report),
    onProgress: (fraction) => fractions.push(fraction),
  };
  const assets = await loadGaborAssetsAsync(path(), options);
  expect(assets.map(({ name }) => name)).toEqual(["Stones01", "flint", "Slab"]);
  expect(assets.map(({ outputs }) => 255 * outputs.roughness.mean)).toEqual(
    Array(3).fill(expect.toBeNear(mean(plane(MAPS.roughness)), 0.5)),
  );
  expect(reports[0].skipped.map(({ file }) => basename(file))).toEqual([
    "Stones01.png",
    "Stones01_1K-PNG_NormalDX.png",
    "Stones01_1K-PNG_Specular.png",
  ]);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect((await loadGaborAsync(path("flint/albedo.png"), QUICK)).name).toBe("flint");
});

test("a ZIP's limits hold before anything is unpacked", async () => {
  const many = zipOf(Object.fromEntries(Array.from({ length: 4097 }, (_, i) => [`${i}.txt`, Buffer.alloc(0)])));
  await expect(loadGaborAsync(many)).rejects.toThrow(/more than 4096 entries/);
  const stating = (size) => {
    const zip = zipOf({ "a.png": Uint8Array.from({ length: 1_200_000 }, (_, i) => hash(i)) });
    zip.writeUInt32LE(size, zip.lastIndexOf(Buffer.from([80, 75, 1, 2])) + 24);
    return loadGaborAsync(zip);
  };
  await expect(stating(2 ** 30 + 1)).rejects.toThrow(/unpack to 1073741825 bytes; the limit is 1073741824/);
  await expect(stating(2 ** 29)).rejects.toThrow(/a.png: the file is larger than the limit/);
  await expect(stating(10)).rejects.toThrow(/a.png/);
});

test("the scene loader gives a material for each set of a ZIP, and says what it took", async () => {
  const found = await site.page.evaluate(
    async (zip) => {
      const lines = [];
      lib.Logger.Log = (line) => lines.push(line);
      lib.registerGaborLoaders();
      const { scene } = await lib.stage("webgl2");
      const { materials } = await lib.LoadAssetContainerAsync(lib.decode(zip), scene, {
        pluginOptions: { gabor: { method: "rings" } },
      });
      return { lines, materials: materials.map((each) => [each.name, each.pluginManager.getPlugin("Gabor").bump]) };
    },
    await encode(new File([zipOf(TWO)], "two.zip")),
  );
  expect(found.materials).toEqual([
    ["Stones01", 1],
    ["Slab", 1],
  ]);
  expect(found.lines).toContain("Slab: roughness from T_Slab_Mask.png");
});
