// Prevents a command from overwriting its own input, or from overwriting a file of one type with another type.
import { stat } from "node:fs/promises";
import { textEncodingOf } from "../asset/parse.js";
import { messageOf } from "../import/errors.js";
import { sniff } from "../import/sniff.js";
import { openOnDisk } from "./files.js";

/** The types of file that the commands write, worded as in error messages. */
export type OutputKind = "a .gabor.json" | "a picture" | "a glTF model" | "a model's buffer";

const UNKNOWN = "another kind of file";
const PICTURE_FORMATS = ["PNG", "JPEG", "WebP", "TIFF", "AVIF", "KTX2"];
/**
 * Bytes read from each end of a file to detect its type. The identifying JSON fields may come before or after megabytes
 * of base64.
 */
const END_BYTES = 2 ** 20;

/** Throws if writing `output` would overwrite one of the `inputs`, or an existing file that is not of type `kind`. */
export async function checkOutput(output: string, kind: OutputKind, inputs: string[] = []): Promise<void> {
  const [target, ...sources] = await Promise.all(
    [output, ...inputs].map((path) => stat(path, { bigint: true }).catch(() => undefined)),
  );
  const refuse = (reason: string): never => {
    throw new Error(`Cannot write ${output}: ${reason}`);
  };
  if (!target) return;
  if (sources.some((source) => source?.dev === target.dev && source.ino === target.ino)) refuse("it is also an input");
  if (target.isDirectory()) refuse("it is a folder");
  // Writing to a device, a pipe or an empty file destroys no data.
  if (!target.isFile() || target.size === 0n) return;
  const found = await kindOf(output).catch((error) => refuse(messageOf(error)));
  // An unrecognized file named .gabor.json may be overwritten: it may be an asset with merge conflict markers.
  const isDamagedAsset = found === UNKNOWN && kind === "a .gabor.json" && /\.gabor\.json$/i.test(output);
  // A glTF buffer has no signature, and its first bytes may look like a TGA header.
  const isBuffer = kind === "a model's buffer" && [UNKNOWN, "an image in TGA"].includes(found);
  if (found !== kind && !isDamagedAsset && !isBuffer)
    refuse(`it is ${found}, and not ${kind}. Choose another output, or delete the file first`);
}

/**
 * Detects a file's type from its content. JSON is searched rather than parsed, so that a truncated file is still
 * recognized and can be overwritten.
 */
async function kindOf(path: string): Promise<string> {
  const { size, read } = await openOnDisk(path);
  const start = await read(0, END_BYTES);
  const decoder = new TextDecoder(textEncodingOf(start));
  if (decoder.decode(start.subarray(0, 4)) === "glTF") return "a glTF model";
  const format = formatOf(start);
  if (format === "ZIP") return "a ZIP";
  if (format !== "asset")
    return !format ? UNKNOWN : PICTURE_FORMATS.includes(format) ? "a picture" : `an image in ${format}`;
  const text = decoder.decode(start) + decoder.decode(await read(Math.max(END_BYTES, size - END_BYTES), END_BYTES));
  // Test for material files and glTF models first, because both can embed Gabor assets and so match the asset test.
  if (/"format"\s*:\s*"gabor-material"/.test(text)) return "a .gabor-material.json";
  if (/"version"\s*:\s*"2\.\d+"/.test(text) && /"asset"\s*:\s*\{/.test(text)) return "a glTF model";
  const isAsset =
    /"format"\s*:\s*"gabor"/.test(text) && !/"(meshes|customType|EXT_gabor_noise|plugins)"\s*:/.test(text);
  return isAsset ? "a .gabor.json" : "another kind of JSON file";
}

function formatOf(start: Uint8Array): ReturnType<typeof sniff> | undefined {
  try {
    return sniff(start);
  } catch {
    return undefined;
  }
}
