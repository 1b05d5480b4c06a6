// What a game ships for each use of the package: built by Vite, then gzipped.
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { inlineForRollup } from "../bundling.mjs";
import { printTable } from "./support/tables.js";

const USES = [
  ["GaborMaterialPlugin, parseGabor", "45 KB, no analysis"],
  ["GaborMaterialPlugin, loadGaborAsync", ""],
  ["GaborTerrainMaterial, parseGabor", ""],
  ["loadGaborMaterialAsync", ""],
  ["parseGabor", ""],
];
/** The chunks that the first frame on WebGL2 waits for. */
const TO_DRAW = /gpu.glsl\.ts$|build.worker\.js\?worker$/;

async function measure(names) {
  const game = {
    name: "game",
    resolveId: (id) => (id === "game" ? id : null),
    load: (id) => (id === "game" ? `export { ${names} } from ${JSON.stringify(resolve("src/index.ts"))};` : null),
  };
  const rolldownOptions = { input: "game", external: /^@babylonjs\//, preserveEntrySignatures: "exports-only" };
  const { output } = await build({
    configFile: false,
    logLevel: "error",
    plugins: [game, { ...inlineForRollup, enforce: "pre" }],
    build: { write: false, rolldownOptions },
  });
  const reach = (chunks, edges) => {
    for (const chunk of chunks)
      for (const next of output) if (edges.some((edge) => chunk[edge].includes(next.fileName))) chunks.add(next);
    return [...chunks];
  };
  const atOnce = reach(new Set(output.filter(({ isEntry }) => isEntry)), ["imports"]);
  const first = output.filter(({ modules }) => Object.keys(modules).some((path) => TO_DRAW.test(path)));
  const toDraw = names === "parseGabor" ? atOnce : reach(new Set([...atOnce, ...first]), ["imports"]);
  const kilobytes = (chunks) =>
    (chunks.reduce((total, { code }) => total + gzipSync(code).length, 0) / 1000).toFixed(1);
  const analysis = toDraw
    .flatMap(({ modules }) => Object.entries(modules))
    .filter(([path, { renderedLength }]) => renderedLength > 0 && /src.analysis|ml-matrix/.test(path));
  return [kilobytes(atOnce), kilobytes(toDraw), analysis.length];
}

export default async function size() {
  const rows = [];
  for (const [names, target] of USES) rows.push([names, ...(await measure(names)), target]);
  printTable(["imports", "KB at once", "KB by the first frame", "modules of the analysis", "target"], rows);
}
