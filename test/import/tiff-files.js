// Writes TIFF files by the specification, since sharp cannot write most of these variants.
import { deflateSync } from "node:zlib";
import { hash } from "../../src/math/hash.js";

const WIDTH = 19;

/** A minimal LZW encoder. It writes only literal codes, and a clear code before the codes would need ten bits. */
function lzw(bytes) {
  const codes = [...[...bytes].flatMap((byte, i) => (i % 200 === 0 ? [256, byte] : byte)), 257];
  const bits = codes.map((code) => code.toString(2).padStart(9, "0")).join("");
  return Buffer.from(bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, "0"), 2)));
}

const packBits = (bytes) => Buffer.from([...bytes].flatMap((byte) => [0, byte]));
const COMPRESSORS = { 1: (bytes) => bytes, 5: lzw, 8: deflateSync, 32773: packBits };

export function* tiffKinds() {
  for (const isBigEndian of [false, true])
    for (const bits of [8, 16, 32])
      for (const channels of [1, 3, 4])
        for (const compression of [1, 5, 8, 32773])
          for (const predictor of ![5, 8].includes(compression) ? [1] : bits === 32 ? [1, 2, 3] : [1, 2])
            for (const layout of [{}, { isPlanar: true }, { isBig: true }])
              yield { isBigEndian, bits, channels, compression, predictor, ...layout };
}

/**
 * Returns a TIFF of noise and the pixels that it holds. 32-bit samples are floats. `kind.tags` overrides the tags that
 * describe the file.
 */
export function tiff(kind) {
  const { bits = 8, channels = 3, compression = 1, height = 17, rows = 5, isPlanar } = kind;
  const data = (bits === 8 ? Uint8Array : Uint16Array).from({ length: 4 * WIDTH * height }, (_, i) =>
    i % 4 === 3 && channels < 4 ? -1 : hash(channels === 1 ? i >> 2 : i),
  );
  const all = Array.from({ length: channels }, (_, c) => c);
  const strips = [];
  for (const plane of isPlanar ? all.map((c) => [c]) : [all])
    for (let top = 0; top < height; top += rows) {
      const lines = Array.from({ length: Math.min(rows, height - top) }, (_, y) => {
        const samples = Array.from({ length: WIDTH }, (_, x) =>
          plane.map((c) => data[4 * ((top + y) * WIDTH + x) + c]),
        );
        return encodeRow(samples.flat(), plane.length, { ...kind, bits });
      });
      strips.push(COMPRESSORS[compression](Buffer.concat(lines)));
    }
  const tags = {
    256: WIDTH,
    257: height,
    258: all.map(() => bits),
    259: compression,
    262: channels === 1 ? 1 : 2,
    277: channels,
    278: rows,
    284: isPlanar ? 2 : 1,
    ...(kind.predictor > 1 && { 317: kind.predictor }),
    ...(channels === 4 && { 338: 2 }),
    339: all.map(() => (bits === 32 ? 3 : 1)),
    ...kind.tags,
  };
  return { bytes: container(strips, tags, kind), pixels: { width: WIDTH, height, data } };
}

function integer(value, size, isBigEndian) {
  const bytes = Buffer.alloc(8);
  bytes.writeBigInt64LE(BigInt(value));
  return isBigEndian ? bytes.subarray(0, size).reverse() : bytes.subarray(0, size);
}

function encodeRow(levels, stride, { bits, predictor, isBigEndian }) {
  const words = bits === 32 ? [...new Uint32Array(Float32Array.from(levels, (level) => level / 65535).buffer)] : levels;
  const differences = (values) => values.map((value, i) => value - (values[i - stride] ?? 0));
  if (predictor === 3)
    return Buffer.from(differences([24, 16, 8, 0].flatMap((shift) => words.map((word) => (word >>> shift) & 255))));
  return Buffer.concat(
    (predictor === 2 ? differences(words) : words).map((word) => integer(word, bits / 8, isBigEndian)),
  );
}

/** Lays out the file: the header, the strips, the tag values that do not fit in the directory, and the directory. */
function container(strips, tags, { isBigEndian, isBig }) {
  const offsetSize = isBig ? 8 : 4;
  const field = (value, size) => integer(value, size, isBigEndian);
  const body = [];
  let end = 2 * offsetSize;
  const append = (bytes) => (body.push(bytes), (end += bytes.length) - bytes.length);
  const all = { ...tags, 273: strips.map(append), 279: strips.map(({ length }) => length) };
  const entries = Object.entries(all).map(([tag, given]) => {
    const [values, size] = [[given].flat(), ["273", "279"].includes(tag) ? 4 : 2];
    const bytes = Buffer.concat(values.map((value) => field(value, size)));
    const value = bytes.length > offsetSize ? field(append(bytes), offsetSize) : Buffer.concat([bytes], offsetSize);
    return [field(tag, 2), field(size === 4 ? 4 : 3, 2), field(values.length, offsetSize), value];
  });
  const version = isBig ? [field(43, 2), field(8, 2), field(0, 2)] : [field(42, 2)];
  const directory = [field(entries.length, isBig ? 8 : 2), ...entries.flat(), field(0, offsetSize)];
  return Buffer.concat([
    Buffer.from(isBigEndian ? "MM" : "II"),
    ...version,
    field(end, offsetSize),
    ...body,
    ...directory,
  ]);
}
