/* global lib */
import { readdirSync, readFileSync } from "node:fs";
import sharp from "sharp";
import { fullScale } from "../../src/asset/image.js";
import { decodeRare } from "../../src/import/decode/rare/decode-rare.js";
import { loadPixels } from "../../src/import/load-pixels.js";
import { useNode } from "../../src/node/platform.js";
import { openPage } from "../support/browser.js";
import { difference as pictureDifference, meanDifference, worstDifference } from "../support/measure.js";
import { describeShared, hasShared, sharedPath } from "../support/shared.js";
import { grain, tga, toSharp } from "./samples.js";
import { tiff, tiffKinds } from "./tiff-files.js";

useNode();
const routes = {};
let browser;
beforeAll(async () => {
  const file = (request, response) => response.end(routes.next);
  browser = await openPage(new URL("./page.js", import.meta.url), { routes: { "/file": file } });
});
afterAll(() => browser.close());

async function inBrowser(bytes, isColor) {
  routes.next = bytes;
  const decode = (isColor) => lib.loadPixels("/file", isColor).then(lib.exportPixels);
  const { base64, bytesPerSample, ...size } = await browser.page.evaluate(decode, isColor);
  const { buffer } = new Uint8Array(Buffer.from(base64, "base64"));
  return { ...size, data: bytesPerSample === 2 ? new Uint16Array(buffer) : new Uint8Array(buffer) };
}

/**
 * The difference of two images in 8-bit levels, with colour weighted by alpha. `measure` is called with a picture of
 * the per-pixel differences and with a black picture.
 */
function difference(a, b, measure = pictureDifference) {
  expect([a.width, a.height]).toEqual([b.width, b.height]);
  const [fullA, fullB] = [fullScale(a), fullScale(b)];
  const [colors, alphas] = [new Float32Array(a.data.length), new Float32Array(a.data.length)];
  for (let i = 0; i < a.data.length; i++) {
    const levels = 255 * Math.abs(a.data[i] / fullA - b.data[i] / fullB);
    if (i % 4 === 3) alphas[i - 3] = levels;
    else colors[i] = (levels * a.data[i | 3]) / fullA;
  }
  const black = { data: new Uint8Array(a.data.length) };
  return measure({ data: colors }, black) + measure({ data: alphas }, black);
}

function meanLevel(image, channel) {
  let total = 0;
  for (let i = channel; i < image.data.length; i += 4) total += image.data[i] * image.data[i | 3];
  return (255 * total) / (image.width * image.height * fullScale(image) ** 2);
}

describe.each([
  ["Node", loadPixels],
  ["the browser", inBrowser],
])("in %s", (_, decode) => {
  const image = grain(40, 24);

  test.each(["png", "webp", "jpeg"])("every EXIF orientation of a %s is applied", async (format) => {
    for (let orientation = 1; orientation <= 8; orientation++) {
      const options = { lossless: true, quality: format === "jpeg" ? 100 : undefined, chromaSubsampling: "4:4:4" };
      const bytes = await toSharp(image).withMetadata({ orientation }).toFormat(format, options).toBuffer();
      const { data, info } = await sharp(bytes).autoOrient().ensureAlpha().raw().toBuffer({ resolveWithObject: true });
      expect(info.width).toBe(orientation > 4 ? 24 : 40);
      expect(difference(await decode(bytes), { ...info, data })).toBeLessThan(0.5);
    }
  });

  test.each(["png", "webp", "jpeg"])("the profile of a %s counts for colour and not for data", async (format) => {
    const options = { lossless: true, quality: format === "jpeg" ? 100 : undefined, chromaSubsampling: "4:4:4" };
    const bytes = await toSharp(image).withIccProfile("p3").toFormat(format, options).toBuffer();
    const stored = await sharp(bytes, { ignoreIcc: true }).ensureAlpha().raw().toBuffer();
    expect(difference({ ...image, data: stored }, image, meanDifference)).toBeGreaterThan(3);
    expect(difference(await decode(bytes, true), image)).toBeLessThan(1);
    expect(difference(await decode(bytes, false), { ...image, data: stored })).toBeLessThan(0.2);
  });

  test("a big-endian TIFF with a predictor and a long table of strips keeps every bit", async () => {
    const { bytes, pixels } = tiff({
      isBigEndian: true,
      bits: 16,
      channels: 3,
      predictor: 2,
      compression: 5,
      height: 400,
      rows: 1,
    });
    expect(difference(await decode(bytes, false), pixels)).toBe(0);
  });

  test.each([
    [/TIFF file uses LZMA compression/, () => tiff({ tags: { 259: 34925 } }).bytes],
    [/TIFF file uses signed/, () => tiff({ bits: 16, tags: { 339: 2 } }).bytes],
    [
      /JPEG file uses hierarchical coding/,
      async () => {
        const bytes = await toSharp(image).jpeg().toBuffer();
        bytes[bytes.indexOf(Buffer.from([0xff, 0xc0])) + 1] = 0xc5;
        return bytes;
      },
    ],
  ])("what cannot be read is named: %s", async (cause, make) => expect(decode(await make())).rejects.toThrow(cause));

  test("a 16-bit PNG keeps every bit, and its profile still counts for colour", async () => {
    const data = Uint16Array.from(image.data, (level, i) => (i % 4 === 3 ? 65535 : 256 * level + (i % 251)));
    const deep = sharp(data, { raw: { width: 40, height: 24, channels: 4 } }).toColourspace("rgb16");
    expect((await decode(await deep.png().toBuffer())).data).toEqual(data);
    const tagged = await deep.withIccProfile("p3").png().toBuffer();
    const eightBit = await sharp(tagged, { ignoreIcc: true }).keepIccProfile().png().toBuffer();
    expect([tagged[24], eightBit[24]]).toEqual([16, 8]);
    expect((await decode(tagged, false)).data.BYTES_PER_ELEMENT).toBe(2);
    expect(difference(await decode(tagged, true), await loadPixels(eightBit))).toBeLessThan(1.5);
  });
});

test("the browser's TIFF decoder and Node's give the stored pixels in every byte order, coding and depth", async () => {
  const wrong = [];
  for (const kind of tiffKinds()) {
    const { bytes, pixels } = tiff(kind);
    const images = [await decodeRare({ bytes, format: "TIFF", content: "data" }), await loadPixels(bytes, false)];
    if (images.some((image) => difference(image, pixels) > 0)) wrong.push(kind);
    // In Node, float TIFFs go through the same decoder as in the browser. So libtiff, through sharp, checks
    // independently that these files hold the right values.
    if (kind.bits === 32 && kind.channels === 3) {
      const floats = await sharp(bytes).toColourspace("scrgb").raw({ depth: "float" }).toBuffer();
      expect(65535 * floats.readFloatLE(4 * 3 * 5)).toBeNear(pixels.data[4 * 5], 0.05);
    }
  }
  expect(wrong).toEqual([]);
});

test.each([
  ["white at zero", { channels: 1, tags: { 262: 0 } }],
  ["a premultiplied alpha", { channels: 4, bits: 16, tags: { 338: 1 } }],
])("they agree on a TIFF with %s", async (_, kind) => {
  const { bytes, pixels } = tiff(kind);
  const image = await decodeRare({ bytes, format: "TIFF", content: "data" });
  expect(difference(image, pixels, meanDifference)).toBeGreaterThan(10);
  expect(difference(image, await loadPixels(bytes, false))).toBeLessThan(0.01);
});

describe("TGA", () => {
  const fill = (first, rest) => [first, Array(255).fill(rest)].flat(2);
  test.each([
    ["24 bits", { type: 2, bits: 24, body: fill([3, 2, 1], [9, 9, 9]) }, 0, [1, 2, 3, 255]],
    ["bottom row first", { type: 2, bits: 24, descriptor: 0, body: fill([3, 2, 1], [9, 9, 9]) }, 240, [1, 2, 3, 255]],
    ["right to left", { type: 3, bits: 8, descriptor: 48, body: fill(7, 9) }, 15, [7, 7, 7, 255]],
    ["alpha", { type: 2, bits: 32, descriptor: 40, body: fill([3, 2, 1, 4], [9, 9, 9, 0]) }, 0, [1, 2, 3, 4]],
    ["unused alpha", { type: 2, bits: 32, body: fill([3, 2, 1, 0], [9, 9, 9, 0]) }, 0, [1, 2, 3, 255]],
    ["16 bits", { type: 2, bits: 16, body: fill([0x1f, 0x7c], [0, 0]) }, 0, [255, 0, 255, 255]],
    ["a palette", { type: 1, bits: 8, palette: [0, 0, 0, 3, 2, 1], body: fill(1, 0) }, 0, [1, 2, 3, 255]],
    ["runs across rows", { type: 11, bits: 8, body: [255, 1, 1, 5, 6, 253, 2] }, 129, [6, 6, 6, 255]],
  ])("%s", async (_, file, pixel, color) => {
    const { data } = await loadPixels(tga(file));
    expect([...data.subarray(4 * pixel, 4 * pixel + 4)]).toEqual(color);
  });
});

describeShared("files as people have them", () => {
  const read = (name) => readFileSync(sharedPath(`formats/${name}`));
  const list = (folder) => (hasShared ? readdirSync(sharedPath(`formats/${folder}`)) : ["none.png"]);

  test.each(list("").filter((name) => /\.(?!tiff)/.test(name)))("Node and the browser agree on %s", async (name) => {
    const lossless = /png$|bmp$|tga$|lossless/.test(name);
    const [ours, theirs] = [await loadPixels(read(name)), await inBrowser(read(name))];
    // Chromium cuts 10-bit AVIF to 8 bits before converting it to RGB, which takes about a level off red and blue.
    const slack = name.includes("10bit") ? 2 : 1;
    expect(difference(ours, theirs, meanDifference)).toBeLessThan(lossless ? 0.05 : slack);
    // Lossy formats subsample chroma, and each decoder upsamples it differently, which shows at coloured edges.
    expect(difference(ours, theirs, worstDifference)).toBeLessThan(lossless ? 0.5 : 16 * slack);
    for (const c of [0, 1, 2]) expect(Math.abs(meanLevel(ours, c) - meanLevel(theirs, c))).toBeLessThan(0.6 * slack);
  });

  test("they agree on all of PngSuite, at full depth", async () => {
    const names = list("pngsuite");
    const disagreements = [];
    for (const name of names) {
      const bytes = read(`pngsuite/${name}`);
      const isColor = Math.min(bytes.readUInt32BE(16), bytes.readUInt32BE(20)) >= 16;
      const [ours, theirs] = [await loadPixels(bytes, isColor), await inBrowser(bytes, isColor)];
      const depths = [ours, theirs].map(({ data }) => 8 * data.BYTES_PER_ELEMENT);
      const deep = name.endsWith("16.png");
      if (depths.some((depth) => depth !== (deep ? 16 : 8)) || difference(ours, theirs) > (deep ? 0 : 0.2))
        disagreements.push([name, depths, difference(ours, theirs)]);
    }
    expect(names.length).toBeGreaterThan(80);
    expect(disagreements).toEqual([]);
  });

  test.each([
    // Each EXIF sample has its orientation number painted on it, so these pairs match only on average.
    ["exif-orientation-3.jpg", "exif-orientation-1.jpg", 5, meanDifference],
    ["exif-orientation-5.jpg", "exif-orientation-1.jpg", 5, meanDifference],
    ["exif-orientation-6.jpg", "exif-orientation-1.jpg", 5, meanDifference],
    ["jpeg-cmyk.jpg", "jpeg-cmyk-reference.png", 1],
    ["jpeg-progressive.jpg", "reference-video-001.png", 3],
    ["bmp-24bit.bmp", "reference-video-001.png", 0.01],
    ["tiff-8bit.tiff", "reference-video-001.png", 0.01],
    ["tiff-16bit.tiff", "reference-video-001.png", 1],
    ["avif-10bit.avif", "avif-8bit.avif", 3],
  ])("%s shows %s", async (...[name, reference, levels, measure]) => {
    expect(difference(await loadPixels(read(name)), await loadPixels(read(reference)), measure)).toBeLessThan(levels);
  });

  test("a browser reads a plain TIFF as Node does, and says what to do with any other", async () => {
    expect(difference(await inBrowser(read("tiff-8bit.tiff")), await loadPixels(read("tiff-8bit.tiff")))).toBe(0);
    const inks = await toSharp(grain()).toColourspace("cmyk").tiff({ compression: "lzw" }).toBuffer();
    await expect(inBrowser(inks)).rejects.toThrow(/TIFF.*gabor import/);
  });
});
