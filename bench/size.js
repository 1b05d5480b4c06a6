// What a game ships for each use of the package: built by Vite, then gzipped.
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { inlineForRollup } from "../bundling.mjs";

const USES = [
  ["GaborMaterialPlugin, parseGabor", "30 KB, no analysis"],
  ["GaborMaterialPlugin, loadGaborAsync", ""],
  ["GaborTerrainMaterial, parseGabor", ""],
  ["parseGabor", ""],
];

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
  const onDemand = reach(new Set(atOnce), ["imports", "dynamicImports"]).slice(atOnce.length);
  const kilobytes = (chunks) =>
    (chunks.reduce((total, { code }) => total + gzipSync(code).length, 0) / 1000).toFixed(1);
  const analysis = atOnce
    .flatMap(({ modules }) => Object.entries(modules))
    .filter(([path, { renderedLength }]) => renderedLength > 0 && /src.analysis|ml-matrix/.test(path));
  return [kilobytes(atOnce), analysis.length, kilobytes(onDemand)];
}

export default async function size() {
  console.log("| imports | KB beside Babylon | modules of the analysis in it | KB more on the first image | target |");
  console.log("|---|--:|--:|--:|---|");
  for (const [names, target] of USES) console.log(`| ${[names, ...(await measure(names)), target].join(" | ")} |`);
}
