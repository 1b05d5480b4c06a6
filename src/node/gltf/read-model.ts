import { type JSONDocument, NodeIO } from "@gltf-transform/core";
import { parse } from "@humanwhocodes/momoa";
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { loadError } from "../../import/errors.js";
import { describeFileError } from "../files.js";

/** Reads a .glb or a .gltf with all the files that it refers to. */
export async function readModel(path: string): Promise<JSONDocument> {
  try {
    const model = await new NodeIO().readAsJSON(resolve(path));
    if (model.json?.asset?.version !== "2.0") throw new SyntaxError();
    return model;
  } catch (error) {
    const part = (error as NodeJS.ErrnoException).path;
    const where = part && part !== resolve(path) ? `${part}: ` : "";
    const isMalformed = [SyntaxError, RangeError, TypeError].some((type) => error instanceof type);
    if (!isMalformed) throw loadError(path, where + describeFileError(error));
    throw loadError(path, describeSyntaxError(await readFile(path)) ?? "it is cut off, or not glTF 2.0");
  }
}

/**
 * Describes the position and cause of a JSON syntax error in a .gltf or .glb, which `JSON.parse` does not always give.
 * Returns undefined if it finds none.
 */
function describeSyntaxError(file: Buffer): string | undefined {
  const isGlb = file.length > 20 && file.toString("latin1", 0, 4) === "glTF";
  const text = new TextDecoder().decode(isGlb ? file.subarray(20, 20 + file.readUInt32LE(12)) : file);
  if (!text.trimStart().startsWith("{")) return undefined;
  try {
    parse(text);
    return undefined;
  } catch (error) {
    const { line, column, offset } = error as { line?: number; column: number; offset: number };
    if (!line) return undefined;
    const place = `line ${line}, column ${column}`;
    const [before, after] = [text.slice(0, offset).trimEnd(), text.slice(offset).trim()];
    if (/end of input/i.test((error as Error).message) || after === "") return `its JSON is cut off at ${place}`;
    const isComma = before.endsWith(",") && /^[\]}]/.test(after);
    const cause = isComma ? `a comma may not stand before ${after[0]}` : `near ${JSON.stringify(after.slice(0, 20))}`;
    return `its JSON has an error at ${place}: ${cause}`;
  }
}
