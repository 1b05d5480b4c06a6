import { analyze } from "../../src/analysis/analyze.js";
import { stringifyGabor } from "../../src/asset/stringify.js";
import { loadGaborAsync } from "../../src/import/index.js";
import { assetSpectrum, imageSpectrum } from "../../src/analysis/compare/luma-spectrum.js";
import { spectrumPicture } from "../../src/analysis/compare/spectrum-picture.js";
import { sum } from "../../src/math/numbers.js";
import { useNode } from "../../src/node/platform.js";
import { serve } from "../support/browser.js";
import { badFiles, grain, grainPng } from "./samples.js";

useNode();
const QUICK = { maxGaussians: 12 };
const asset = analyze(grain(), QUICK);
const text = stringifyGabor(asset);
const plain = (value) => JSON.parse(JSON.stringify(value));

test("an asset loads from bytes, a view into a buffer, a Blob and a data URL, and a parsed one as itself", async () => {
  const padded = new TextEncoder().encode(`xx${text}xx`);
  const sources = [
    padded.slice(2, -2).buffer,
    new DataView(padded.buffer, 2, padded.length - 4),
    new Blob([text]),
    Buffer.from(text, "utf16le"),
    Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    `data:application/json,${encodeURIComponent(text)}`,
  ];
  for (const source of sources) expect(await loadGaborAsync(source)).toEqual(plain(asset));
  expect(await loadGaborAsync(asset)).toBe(asset);
  await expect(loadGaborAsync({ ...asset, channels: [] })).rejects.toThrow(/channels/);
});

test("pixels and their file give the asset of analyze, with progress that rises to one 1", async () => {
  const fractions = [];
  expect(await loadGaborAsync(grain(), QUICK)).toEqual(asset);
  expect(await loadGaborAsync(await grainPng(), { ...QUICK, onProgress: (f) => fractions.push(f) })).toEqual(asset);
  expect(fractions.length).toBeGreaterThan(2);
  expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
  expect(fractions.indexOf(1)).toBe(fractions.length - 1);
});

test("an asset is named after its file, whatever the extension claims", async () => {
  const file = new File([await grainPng()], "Sable Doré 100%.JPG");
  expect(await loadGaborAsync(file, { ...QUICK, credit: "CC0" })).toEqual({
    ...asset,
    name: "Sable Doré 100%",
    credit: "CC0",
  });
});

test("the maps of a material are fitted together", async () => {
  const maps = { albedo: grain(), roughness: grain(64, 64, 2), height: grain(32) };
  const loaded = await loadGaborAsync({ ...maps, roughness: await grainPng(64, 64, 2), normal: undefined }, QUICK);
  expect(loaded).toEqual(analyze(maps, QUICK));
  expect(Object.keys(loaded.outputs)).toEqual(expect.arrayContaining(["height", "roughness"]));
});

test("a caller that aborts or throws leaves a shared fit to the others", async () => {
  const controller = new AbortController();
  const fail = () => {
    throw new Error("from the callback");
  };
  const [aborted, thrown, first, second] = await Promise.allSettled(
    [
      { signal: controller.signal, onProgress: (f) => f > 0 && controller.abort() },
      { onProgress: (f) => f > 0 && fail() },
      {},
      {},
    ].map((options) => loadGaborAsync(grain(), { ...QUICK, ...options })),
  );
  expect(aborted.reason).toBe(controller.signal.reason);
  expect(thrown.reason.message).toMatch("from the callback");
  expect(first.value).toEqual(asset);
  expect(second.value).toEqual(asset);
  expect(second.value.channels).not.toBe(first.value.channels);
});

describe("errors name the file and the cause", () => {
  test("bad files", async () => {
    for (const [name, [bytes, cause]] of Object.entries(await badFiles())) {
      const { message } = await loadGaborAsync(new File([bytes], name)).catch((error) => error);
      expect(message).toMatch(`Cannot load ${name}: `);
      expect(message).toMatch(cause);
    }
  });

  test.each([
    [undefined, {}, /source: it is missing/],
    [42, {}, /not a URL/],
    [{ normal: grain() }, {}, /albedo map: it is missing/],
    [{ albedo: grain(), ao: grain() }, {}, /no map "ao"/],
    [{ albedo: grain(), normal: new File(["<html>"], "n.png") }, {}, /n\.png: it is an HTML/],
    [grain(), { method: "magic" }, /option method/],
  ])("bad arguments %#", (source, options, cause) => expect(loadGaborAsync(source, options)).rejects.toThrow(cause));

  test("bad answers of a server", async () => {
    const promise = (length) => (request, response) =>
      response.writeHead(200, { "content-length": length }).write("{", () => length < 1000 && response.destroy());
    const server = await serve({ "/vast.png": promise(2 ** 31), "/broken.png": promise(100) });
    const load = (path) => loadGaborAsync(server.url + path);
    try {
      await expect(load("/no%20such.png?token=secret")).rejects.toThrow(/\/no such\.png: the server answered 404/);
      await expect(load("/vast.png")).rejects.toThrow(/larger than the limit/);
      await expect(load("/broken.png")).rejects.toThrow(/cut off|request failed/);
    } finally {
      await server.close();
    }
  });
});

test("the spectra of a photo and of its asset hold the same power, the same way round", () => {
  const photo = grain(256);
  const grids = [imageSpectrum(photo, 64), assetSpectrum(analyze(photo), 64)];
  expect(sum(grids[1].power) / sum(grids[0].power)).toBeNear(1, 0.05);
  for (const { data } of grids.map(spectrumPicture)) {
    const green = (x, y) => data[4 * (64 * y + x) + 1] + data[4 * (64 * y + x)];
    // The photo is blurred along x, so the left edge of its spectrum's picture is darker than the top edge.
    expect(green(2, 32)).toBeLessThan(green(32, 2) - 15);
  }
});
