import fc from "fast-check";
import { RangeEncoder } from "../../src/analysis/structure/range-encoder.js";
import { checksumOf } from "../../src/asset/structure/checksum.js";
import { codeNumber, NUMBER_CONTEXTS, RangeDecoder } from "../../src/asset/structure/range-coder.js";
import { analyze, createSampler, parseGabor, render, stringifyGabor } from "../../src/core.js";
import { decodeStructure } from "../../src/asset/structure/decode.js";
import { mergeOctave, splitOctave } from "../../src/math/wavelet-transform.js";
import { grainNoise } from "../../src/synthesis/plan/shapes/grain-noise.js";
import { drain } from "../../src/math/steps.js";
import { reconstruct } from "../../src/synthesis/plan/shapes/reconstruct.js";
import { stoneMaps } from "../support/shapes.js";
import { decodePlainly } from "./plain-decoder.js";

const SEED = 19980101;
const asset = analyze(stoneMaps(96), { layout: "free", maxBytes: 14_000 });
const withFields = (fields) => ({ ...asset, structure: { ...asset.structure, ...fields } });
/** The asset with changed fields and a recomputed checksum, so that the checksum does not reveal the change. */
const forged = (fields) => withFields({ ...fields, checksum: checksumOf({ ...asset.structure, ...fields }) });
const draw = (drawn) => render(drawn, { width: 8, height: 8 });

test("a decoder written from the docs alone gives the same maps and checksum", () => {
  const silence = drain(grainNoise([])).map((bands) => bands.map((band) => ({ ...band, values: band.values.fill(0) })));
  const own = drain(reconstruct(drain(decodeStructure(asset.structure)), Array(16).fill(1), silence));
  const { maps, checksum, left } = decodePlainly(asset.structure);
  expect({ checksum, left, names: Object.keys(maps) }).toEqual({
    checksum: asset.structure.checksum,
    left: 0,
    names: Object.keys(own),
  });
  expect(Object.keys(own)).toHaveLength(6);
  for (const [name, values] of Object.entries(maps)) {
    const errors = values.map((value, i) => Math.abs(value - asset.structure.means[name] - own[name].values[i]));
    expect(Math.max(...errors)).toBeLessThan(1e-5);
  }
});

test("a file with shapes reads back to an equal asset, with unknown keys", () => {
  const extended = withFields({ note: { by: "a tool" } });
  expect(parseGabor(stringifyGabor(extended))).toEqual(extended);
});

test.each([
  [{ data: asset.structure.data.slice(0, -5) }, /structure.data is damaged: it has been cut off/],
  [{ data: asset.structure.data.slice(0, 400) }, /structure.data is damaged.*checksum/],
  [{ data: `${asset.structure.data.slice(0, 40)}\n${asset.structure.data.slice(41)}` }, /structure.data .*not base64/],
  [{ data: undefined }, /structure.data is missing/],
  [{ size: [64, 32] }, /size, components or means/],
  [{ means: { ...asset.structure.means, height: undefined } }, /size, components or means/],
  [{ size: [1 << 20, 1 << 20] }, /structure.size\[0\] is wrong/],
  [{ size: [100, 96] }, /structure.size\[0\] is wrong/],
  [{ components: 9 }, /structure.components is wrong/],
  [{ codec: 2 }, /codec 2.*Update the package/],
  [{ fitted: { ...asset.structure.fitted, histograms: [[0, 1]] } }, /structure.fitted has lists/],
  [{ other: { ...asset.structure, checksum: 1 } }, /structure.other.data is damaged/],
])("damage %# is refused by name", (fields, message) => {
  expect(() => parseGabor(JSON.stringify(withFields(fields)))).toThrow(message);
});

test("a payload with a right checksum must still end where the decoder does", () => {
  const bytes = Buffer.from(asset.structure.data, "base64");
  expect(() => draw(forged({ data: bytes.subarray(0, -9).toString("base64") }))).toThrow(/damaged: it ends too early/);
  expect(() => draw(forged({ data: Buffer.concat([bytes, bytes]).toString("base64") }))).toThrow(/has trailing bytes/);
  expect(() => draw(forged({ data: "", size: [2048, 2048] }))).toThrow(/ends too early/);
});

describe(`fuzzing with seed ${SEED}`, () => {
  const check = (property, numRuns) => fc.assert(property, { seed: SEED, numRuns });

  test("any changed character of the payload is found when the file is read", () => {
    const { data } = asset.structure;
    const change = fc.property(fc.nat(data.length - 1), fc.string({ minLength: 1, maxLength: 1 }), (at, character) => {
      fc.pre(character !== data[at]);
      const text = JSON.stringify(withFields({ data: data.slice(0, at) + character + data.slice(at + 1) }));
      expect(() => parseGabor(text)).toThrow(/structure.data/);
    });
    check(change, 300);
  });

  test("a forged payload is refused as damaged, or gives finite values", () => {
    const original = Buffer.from(asset.structure.data, "base64");
    const changed = fc
      .tuple(fc.nat(original.length - 1), fc.nat(255))
      .map(([at, byte]) => original.with(original.length - 1 - at, byte));
    const payloads = fc.oneof(changed, fc.uint8Array({ maxLength: 3000, size: "max" }));
    const forgery = fc.property(payloads, (bytes) => {
      let sample;
      try {
        sample = createSampler(forged({ data: Buffer.from(bytes).toString("base64") })).sample(3, 4);
      } catch (error) {
        return void expect(error.message).toMatch(/^Invalid Gabor asset: structure.data is damaged/);
      }
      expect(
        Object.values(sample)
          .flat()
          .filter((value) => !Number.isFinite(value)),
      ).toEqual([]);
    });
    check(forgery, 150);
  });

  test("any values that the fields may have give finite colours", () => {
    const pair = (item) => fc.tuple(item, item);
    const number = (min, max) => fc.double({ min, max, noNaN: true });
    const fields = fc.record({
      span: pair(number(1, 2 ** 22)),
      cells: pair(fc.integer({ min: 1, max: 16 })),
      periods: pair(fc.nat(2048)),
      pieceSize: number(2, 256),
      softness: number(0.001, 0.35),
      share: number(0, 1),
      rotation: number(-1000, 1000),
    });
    const anyFields = fc.property(fields, (changed) => {
      const sample = createSampler(withFields(changed)).sample(300.5, -41);
      expect(
        Object.values(sample)
          .flat()
          .filter((value) => !Number.isFinite(value)),
      ).toEqual([]);
    });
    check(anyFields, 30);
  });

  test("the range coder gives back any numbers", () => {
    const roundTrip = fc.property(
      fc.array(fc.integer({ min: 1 - 2 ** 24, max: 2 ** 24 - 1 }), { size: "large" }),
      (numbers) => {
        const encoder = new RangeEncoder(2 + NUMBER_CONTEXTS);
        for (const value of numbers) codeNumber(encoder, 2, 1, value);
        const decoder = new RangeDecoder(atob(encoder.toBase64()), 2 + NUMBER_CONTEXTS);
        expect(numbers.map(() => codeNumber(decoder, 2, 1, 0))).toEqual(numbers);
        decoder.finish();
      },
    );
    check(roundTrip, 100);
  });

  test("the wavelet transform has an inverse at any even size", () => {
    const side = fc.integer({ min: 1, max: 9 }).map((half) => 2 * half);
    const inverse = fc.property(side, side, (width, height) => {
      const values = new Float32Array(width * height).map((_, i) => Math.sin(i * i));
      const back = mergeOctave(splitOctave({ width, height, values })).values;
      expect(Math.max(...back.map((value, i) => Math.abs(value - values[i])))).toBeLessThan(1e-5);
    });
    check(inverse, 40);
  });
});
