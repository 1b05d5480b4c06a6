// The size of the code that a game ships for each use of the package: built by Vite, then gzipped.
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { inlineForRollup } from "../bundling.mjs";
import { printTable } from "./support/tables.js";

const SHAPES = [/gpu.glsl\.ts$/, /build.worker\.js\?worker$/];
const NOISE = [...SHAPES, /noise-code\.ts$/];
/** Each use: its imports, what it draws, the chunks that its first WebGL2 frame waits for, and the target in KB. */
const USES = [
  ["GaborMaterialPlugin, parseGabor", "shapes", SHAPES, "80"],
  ["GaborMaterialPlugin, loadGaborAsync", "shapes", SHAPES, "80"],
  ["GaborTerrainMaterial, parseGabor", "the seven layers", SHAPES, "80"],
  ["GaborTerrainMaterial, parseGabor", "layers of noise too", NOISE, "80"],
  ["loadGaborMaterialAsync", "the seven layers", SHAPES, "80"],
  ["parseGabor", "nothing", [], ""],
];

async function measure(names, chunks) {
  const entry = JSON.stringify(resolve("src/index.ts"));
  const game = {
    name: "game",
    resolveId: (id) => (id === "game" ? id : null),
    load: (id) => (id === "game" ? `import { ${names} } from ${entry}; globalThis.used = [${names}];` : null),
  };
  const rolldownOptions = { input: "game", external: /^@babylonjs\// };
  const { output } = await build({
    configFile: false,
    logLevel: "error",
    plugins: [game, { ...inlineForRollup, enforce: "pre" }],
    build: { write: false, rolldownOptions },
  });
  const reach = (found, edges) => {
    for (const chunk of found)
      for (const next of output) if (edges.some((edge) => chunk[edge].includes(next.fileName))) found.add(next);
    return [...found];
  };
  const atOnce = reach(new Set(output.filter(({ isEntry }) => isEntry)), ["imports"]);
  const first = output.filter(({ modules }) =>
    Object.keys(modules).some((path) => chunks.some((chunk) => chunk.test(path))),
  );
  const toDraw = reach(new Set([...atOnce, ...first]), ["imports"]);
  const kilobytes = (some) => (some.reduce((total, { code }) => total + gzipSync(code).length, 0) / 1000).toFixed(1);
  const analysis = toDraw
    .flatMap(({ modules }) => Object.entries(modules))
    .filter(([path, { renderedLength }]) => renderedLength > 0 && /src.analysis|ml-matrix/.test(path));
  return [kilobytes(atOnce), kilobytes(toDraw), analysis.length];
}

export default async function size() {
  const rows = [];
  for (const [names, drawn, chunks, target] of USES)
    rows.push([names, drawn, ...(await measure(names, chunks)), target]);
  printTable(["imports", "drawn", "KB at once", "KB by the first frame", "modules of the analysis", "target"], rows);
}
