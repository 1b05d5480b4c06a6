import { openFile } from "../../src/import/read-source.js";
import { openZip } from "../../src/import/sets/zip.js";
import { PNG } from "./material.js";
import { crcOf, extraField, fields, zipParts, zipWith } from "./zip-files.js";

const open = async (zip) => openZip(await openFile(zip));
const unpack = async (zip) => Buffer.from(await (await open(zip)).get("x.png")());

test.each([0, 8])("an entry of method %i is checked against its CRC", async (method) => {
  expect(await unpack(zipWith({ method }))).toEqual(PNG.albedo);
  await expect(unpack(zipWith({ method, crc: 1 }))).rejects.toThrow(/damaged.*CRC/);
  const flipped = zipWith({ method });
  flipped[500] ^= 1;
  await expect(unpack(flipped)).rejects.toThrow(/damaged.*CRC/);
});

const AES = extraField(0x9901, fields([2, 2], [0x4541, 2], [3, 1], [8, 2]));

test.each([
  [/is encrypted/, { flags: 1 }],
  [/is encrypted/, { flags: 1, method: 99, extra: AES }],
  [/compressed with Deflate64, which is not supported/, { method: 9 }],
  [/compressed with LZMA/, { method: 14 }],
  [/compressed with method 6/, { method: 6 }],
])("an entry after a plain one is refused with %s", (cause, entry) =>
  expect(unpack(zipWith({ name: "plain.png" }, entry))).rejects.toThrow(cause),
);

const unicodePath = (original, name) =>
  extraField(0x7075, Buffer.concat([fields([1, 1], [crcOf(original), 4]), Buffer.from(name)]));

test.each([
  ["UTF-8 with the flag", { name: "Prés.png", flags: 0x800 }],
  ["UTF-8 without it", { name: "Prés.png" }],
  ["code page 437", { name: Buffer.from("Pr\x82s.png", "latin1") }],
  ["a Unicode path field", { name: "Pr_s.png", extra: unicodePath("Pr_s.png", "Prés.png") }],
  ["a name that has changed since that field", { name: "Prés.png", extra: unicodePath("old.png", "Öld.png") }],
])("a name is read from %s", async (_, entry) =>
  expect([...(await open(zipWith(entry))).keys()]).toEqual(["Prés.png"]),
);

test("of a ZIP64 file only the directory and the wanted entry are read", async () => {
  const parts = zipParts([{ name: "unused.png", hole: 2 ** 32 }, { method: 8 }], true);
  const size = parts.at(-1).at + parts.at(-1).bytes.length;
  let total = 0;
  const read = async (start, length) => {
    const result = new Uint8Array(Math.min(length, size - start));
    total += result.length;
    for (const { at, bytes } of parts.filter(({ at }) => at < start + length))
      result.set(bytes.subarray(Math.max(0, start - at), start + length - at), Math.max(0, at - start));
    return result;
  };
  expect(Buffer.from(await (await openZip({ size, read })).get("x.png")())).toEqual(PNG.albedo);
  expect(total).toBeLessThan(2 ** 18);
});
