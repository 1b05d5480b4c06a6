// Reads a ZIP with random access: first its directory, and then only the requested entries.
import {
  ERR_ENCRYPTED_CENTRAL_DIRECTORY,
  ERR_INVALID_COMPRESSED_DATA,
  ERR_INVALID_CRC32,
  ERR_INVALID_UNCOMPRESSED_SIZE,
  ERR_SPLIT_ZIP_FILE,
  type FileEntry,
  type Reader,
  ZipReader,
} from "@zip.js/zip.js/lib/zip-core-reader.js";
import { LIMITS } from "../../asset/limits.js";
import { pause } from "../../threads/pause.js";
import { damaged, messageOf } from "../errors.js";
import type { Bytes, SeekableFile } from "../platform.js";
import { checkByteCount } from "../read-source.js";
import { isImagePath } from "./image-path.js";

/** Maps the path of each image in a ZIP to a function that decompresses the image. */
export type ZipImages = Map<string, () => Promise<Bytes>>;

/** The highest compression ratio expected of images in a ZIP. A ZIP bomb has a ratio of about a thousand. */
const PLAUSIBLE_RATIO = 16;
/** Bytes read from the file at a time. */
const STEP = 2 ** 18;
const [STORED, DEFLATE] = [0, 8];
const METHOD_NAMES: Record<number, string> = {
  9: "Deflate64",
  12: "bzip2",
  14: "LZMA",
  93: "Zstandard",
  95: "XZ",
  98: "PPMd",
};

const ENCRYPTED = "the ZIP is encrypted: unpack it first";
const CORRUPT = "the ZIP file is damaged: this entry does not unpack to data that matches its CRC checksum";
/** Messages for the ZIP library's errors that have a more specific cause than a damaged file. */
const EXPLANATIONS: Record<string, string> = {
  [ERR_ENCRYPTED_CENTRAL_DIRECTORY]: ENCRYPTED,
  [ERR_SPLIT_ZIP_FILE]: "the ZIP is one part of a split archive: unpack it first",
  [ERR_INVALID_CRC32]: CORRUPT,
  [ERR_INVALID_COMPRESSED_DATA]: CORRUPT,
  [ERR_INVALID_UNCOMPRESSED_SIZE]: CORRUPT,
};

// Names such as "../a.png" are tolerated because nothing is ever written under an entry's own path.
const READER_OPTIONS = { strictness: "tolerant", checkCrc32: true, useWebWorkers: false } as const;

/**
 * Lists a ZIP's images, and checks the size limits before anything is unpacked. `imageBytes` limits the size of one
 * image, and a caller that can handle larger images may raise it.
 */
export async function openZip(file: SeekableFile, imageBytes: number = LIMITS.imageBytes): Promise<ZipImages> {
  const entries = await listImages(file);
  const total = entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
  const limit = Math.max(LIMITS.zipBytes, PLAUSIBLE_RATIO * file.size);
  if (total > limit) throw new Error(`the ZIP's images unpack to ${total} bytes; the limit is ${limit}`);
  const images: ZipImages = new Map();
  for (const entry of entries) {
    if (images.has(entry.filename)) throw new Error(`the ZIP holds ${entry.filename} twice`);
    images.set(entry.filename, () => unpack(entry, imageBytes));
  }
  return images;
}

/**
 * Adapts a file to the ZIP library's Reader interface. Importing the library's base class would add the library's ZIP
 * writer to the bundle.
 */
function readerOf(file: SeekableFile): Reader<unknown> {
  const createReadable = ({ offset = 0, size = file.size } = {}): ReadableStream<Uint8Array> => {
    const end = Math.min(offset + size, file.size);
    return new ReadableStream({
      async pull(controller) {
        const part = await file.read(offset, Math.max(0, Math.min(STEP, end - offset)));
        offset += part.length;
        if (part.length === 0) return controller.close();
        controller.enqueue(part);
        await pause();
      },
    });
  };
  return { size: file.size, readUint8Array: file.read, createReadable } as Reader<unknown>;
}

async function listImages(file: SeekableFile): Promise<FileEntry[]> {
  const images: FileEntry[] = [];
  let count = 0;
  try {
    for await (const entry of new ZipReader(readerOf(file), READER_OPTIONS).getEntriesGenerator()) {
      if (++count > LIMITS.zipEntries) break;
      if (!entry.directory && isImagePath(entry.filename)) images.push(entry);
    }
  } catch (cause) {
    throw explain(cause);
  }
  if (count > LIMITS.zipEntries) throw new Error(`the ZIP has more than ${LIMITS.zipEntries} entries`);
  return images;
}

/** Decompresses one ZIP entry into a buffer of the entry's declared size, which the data cannot exceed. */
async function unpack(entry: FileEntry, imageBytes: number): Promise<Bytes> {
  const { encrypted, compressionMethod: method, compressedSize, uncompressedSize } = entry;
  if (encrypted) throw new Error(ENCRYPTED);
  if (method !== STORED && method !== DEFLATE)
    throw new Error(
      `the ZIP is compressed with ${METHOD_NAMES[method] ?? `method ${method}`}, which is not supported: unpack it first`,
    );
  const isPlausible = uncompressedSize <= PLAUSIBLE_RATIO * compressedSize;
  checkByteCount(uncompressedSize, isPlausible ? imageBytes : LIMITS.imageBytes);
  const bytes = new Uint8Array(uncompressedSize);
  let filled = 0;
  const write = (chunk: Uint8Array): void => {
    bytes.set(chunk, filled);
    filled += chunk.length;
  };
  await entry.getData(new WritableStream({ write })).catch((cause) => Promise.reject(explain(cause)));
  return bytes;
}

function explain(cause: unknown): Error {
  const explanation = EXPLANATIONS[messageOf(cause)];
  return explanation ? new Error(explanation, { cause }) : damaged("ZIP", cause);
}
