// Keeps a command from writing over a file that its user would miss.
import { stat } from "node:fs/promises";
import { textEncodingOf } from "../asset/parse.js";
import { messageOf } from "../import/errors.js";
import { sniff } from "../import/sniff.js";
import { openOnDisk } from "./files.js";

/** What the commands write, in the words of their messages. */
export type OutputKind = "a .gabor.json" | "a picture" | "a glTF model" | "a model's buffer";

const UNKNOWN = "another kind of file";
const PICTURE_FORMATS = ["PNG", "JPEG", "WebP", "TIFF", "AVIF", "KTX2"];
/** The fields that tell a JSON file's kind may stand before or after megabytes of base64, so both ends are read. */
const END_BYTES = 2 ** 20;

/** Throws if writing `output` would destroy one of the `inputs`, or a file of another kind than the command makes. */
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
  // A device, a pipe or an empty file holds nothing to lose.
  if (!target.isFile() || target.size === 0n) return;
  const found = await kindOf(output).catch((error) => refuse(messageOf(error)));
  // Such as an asset with the marks of a failed merge.
  const isDamagedAsset = found === UNKNOWN && kind === "a .gabor.json" && /\.gabor\.json$/i.test(output);
  // A buffer has no signature, and its first bytes may pass for a TGA's.
  const isBuffer = kind === "a model's buffer" && [UNKNOWN, "an image in TGA"].includes(found);
  if (found !== kind && !isDamagedAsset && !isBuffer)
    refuse(`it is ${found}, and not ${kind}. Choose another output, or delete the file first`);
}

/** By the file's content. A JSON file is searched and not parsed, so that one which is cut off can be replaced. */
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
  // Models and material files hold assets, so they are asked for first.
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
