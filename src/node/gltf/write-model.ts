import type { JSONDocument } from "@gltf-transform/core";
import { dirname, join, parse } from "node:path";
import { packGlb, packGltf, packSeparate } from "../../gltf/file/pack.js";

/** Serializes a model to its output files, keyed by path. `output` comes last, since it references the other files. */
export function filesOf(model: JSONDocument, output: string, isSeparate: boolean): Map<string, Uint8Array> {
  if (isSeparate) {
    const { text, files } = packSeparate(model, parse(output).name);
    const beside = [...files].map(([name, bytes]): [string, Uint8Array] => [join(dirname(output), name), bytes]);
    return new Map([...beside, [output, Buffer.from(text)]]);
  }
  const toBase64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64");
  return new Map([[output, /\.gltf$/i.test(output) ? Buffer.from(packGltf(model, toBase64)) : packGlb(model)]]);
}
