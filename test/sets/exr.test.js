import { readdirSync, readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { readExrHeader } from "../../src/import/decode/exr-header.js";
import { loadPixels } from "../../src/import/load-pixels.js";
import { useNode } from "../../src/node/platform.js";

useNode();
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const KINDS = unzipSync(fixture("exr-kinds.zip"));
const COMPRESSIONS = ["none", "rle", "zips", "zip", "piz", "pxr24", "b44", "b44a", "dwaa", "dwab"];

/** Describes a file's channels, depth, compression and storage, in the format of the fixtures' names. */
function describeFile(bytes) {
  const { channels, compression, tileSize } = readExrHeader(bytes);
  const layout = channels.map(({ name }) => name).reverse();
  const depth = ["integer", "half", "float"][channels[0].pixelType];
  return [layout.join(""), depth, COMPRESSIONS[compression], tileSize ? "tiled" : "scanline"].join("-");
}

/** The greatest difference from the pixels that make-exr.cpp wrote. */
async function errorOf(name, layout = "RGB") {
  const { width, height, data } = await loadPixels(KINDS[`${name}.exr`], false);
  expect([width, height]).toEqual([35, 37]);
  return data.reduce((worst, level, i) => {
    const [x, y, c] = [(i >> 2) % width, Math.floor(i / 4 / width), i % 4];
    const alpha = layout.endsWith("A") ? 1 - y / 64 : 1;
    const wanted = [x / 64, ((x >> 2) + y) / 64, ((x >> 3) + (y >> 3)) % 2 ? 0.75 : 0.25, alpha];
    return Math.max(worst, Math.abs(level / 65535 - wanted[c === 3 || layout.length > 2 ? c : 0]));
  }, 0);
}

const toleranceOf = (compression) => (/dwa|b44/.test(compression) ? 0.02 : 1e-4);

test.each(COMPRESSIONS)("%s is read in every layout, depth and storage", async (compression) => {
  for (const layout of ["R", "Y", "YA", "RGB", "RGBA"])
    for (const depth of ["half", "float"])
      for (const storage of ["scanline", "tiled"]) {
        const name = [layout, depth, compression, storage].join("-");
        expect(describeFile(KINDS[`${name}.exr`])).toBe(name);
        // A chunk that does not shrink is stored uncompressed and would not test the codec, so check that the file
        // shrank.
        if (depth === "half" && compression !== "none" && storage === "tiled")
          expect(KINDS[`${name}.exr`].length).toBeLessThan(KINDS[`${name.replace(compression, "none")}.exr`].length);
        expect([name, await errorOf(name, layout)]).toEqual([name, expect.toBeNear(0, toleranceOf(compression))]);
      }
});

test.each(["mixed-zip", "mixed-pxr24", "mixed-dwaa", "upwards", "mipmaps", "shifted", "xyz", "parts"])(
  "%s is read",
  async (name) => expect(await errorOf(name)).toBeLessThan(toleranceOf(name)),
);

test("a layer is read", async () => expect(await errorOf("layer")).toBeLessThan(toleranceOf("dwaa")));

const changed = (change) => {
  const bytes = Buffer.from(KINDS["RGB-half-zip-scanline.exr"]);
  change(bytes);
  return bytes;
};

test.each([
  [/uses PIZ compression on channels of different depths/, KINDS["mixed-piz.exr"]],
  [/uses integer channels/, KINDS["integers.exr"]],
  [/uses the channels U, V/, KINDS["unknown.exr"]],
  [/uses subsampled channels/, KINDS["subsampled.exr"]],
  [/uses deep pixels/, changed((bytes) => (bytes[5] |= 8))],
  [/uses compression HTJ2K/, changed((bytes) => (bytes[bytes.indexOf("compression\0compression\0") + 28] = 10))],
])("what cannot be read is named: %s", (cause, bytes) => expect(loadPixels(bytes)).rejects.toThrow(cause));

test.each(COMPRESSIONS)("a %s file without its last byte is refused", (compression) =>
  expect(loadPixels(KINDS[`RGB-half-${compression}-tiled.exr`].slice(0, -1))).rejects.toThrow(/cut off or damaged/),
);

test("each of the other EXR fixtures holds what its name says", () => {
  const names = readdirSync(new URL("fixtures", import.meta.url));
  const exrs = names.filter((name) => name.endsWith(".exr"));
  expect(Object.fromEntries(exrs.map((name) => [name, describeFile(fixture(name))]))).toEqual({
    "albedo-float-piz.exr": "RGB-float-piz-scanline",
    "albedo-half-dwaa.exr": "RGB-half-dwaa-scanline",
    "albedo-half-zip.exr": "RGB-half-zip-scanline",
    "normal-signed.exr": "RGB-half-zip-scanline",
    "roughness-r-half-piz.exr": "R-half-piz-scanline",
    "roughness-y-float-zip.exr": "Y-float-zip-scanline",
    "roughness-y-half-dwaa.exr": "Y-half-dwaa-scanline",
  });
});
