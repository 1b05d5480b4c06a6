// Writes ZIP files field by field, so that a test can set any field.
import { deflateRawSync, gzipSync } from "node:zlib";
import { PNG } from "./material.js";

/** Takes the CRC-32 from a gzip stream, whose last eight bytes are the content's CRC and size. */
export const crcOf = (bytes) => gzipSync(bytes).subarray(-8).readUInt32LE();

/** Little-endian integers, each given as `[value, bytes]`. */
export const fields = (...list) =>
  Buffer.concat(list.map(([value, size]) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer, 0, size)));

export const extraField = (id, content) => Buffer.concat([fields([id, 2], [content.length, 2]), content]);

/**
 * The pieces of a ZIP file, each with its offset. An entry with a `hole` consists of that many zero bytes, which are
 * left as a gap between the pieces.
 */
export function zipParts(entries, isZip64 = false) {
  const [parts, directory] = [[], []];
  let at = 0;
  const append = (...pieces) => {
    parts.push({ at, bytes: Buffer.concat(pieces) });
    at += parts.at(-1).bytes.length;
  };
  const narrow = (value) => [isZip64 ? 2 ** 32 - 1 : value, 4];
  for (const entry of entries) {
    const { hole = 0, bytes = hole ? Buffer.alloc(0) : PNG.albedo, method = 0, flags = 0, crc = crcOf(bytes) } = entry;
    const [name, packed] = [Buffer.from(entry.name ?? "x.png"), method === 8 ? deflateRawSync(bytes) : bytes];
    const [size, packedSize, offset] = [bytes.length + hole, packed.length + hole, at];
    const wide = isZip64 ? [extraField(1, fields([size, 8], [packedSize, 8], [offset, 8]))] : [];
    const extra = Buffer.concat([...wide, entry.extra ?? Buffer.alloc(0)]);
    const common = Buffer.concat([
      fields([45, 2], [flags, 2], [method, 2], [0, 4], [crc, 4]),
      fields(narrow(packedSize), narrow(size), [name.length, 2], [extra.length, 2]),
    ]);
    append(fields([0x04034b50, 4]), common, name, extra, packed);
    at += hole;
    directory.push(fields([0x02014b50, 4], [45, 2]), common, Buffer.alloc(10), fields(narrow(offset)), name, extra);
  }
  const [start, count] = [at, entries.length];
  append(...directory);
  const size = at - start;
  if (isZip64)
    append(
      fields([0x06064b50, 4], [44, 8], [45, 2], [45, 2], [0, 8], [count, 8], [count, 8], [size, 8], [start, 8]),
      fields([0x07064b50, 4], [0, 4], [at, 8], [1, 4]),
    );
  append(fields([0x06054b50, 4], [0, 4], [count, 2], [count, 2], [size, 4], narrow(start), [0, 2]));
  return parts;
}

export const zipWith = (...entries) => Buffer.concat(zipParts(entries).map(({ bytes }) => bytes));
