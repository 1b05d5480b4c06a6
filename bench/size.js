// What a game ships for each use of the package: minified by esbuild, then gzipped.
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { inlineForEsbuild } from "../bundling.mjs";

const USES = [
  ["GaborMaterialPlugin, parseGabor", "30 KB, no analysis"],
  ["GaborMaterialPlugin, loadGaborAsync", ""],
  ["GaborTerrainMaterial, parseGabor", ""],
  ["parseGabor", ""],
];

async function bundle(names) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export { ${names} } from "./src/index.ts";`, resolveDir: process.cwd() },
    external: ["@babylonjs/*"],
    plugins: [inlineForEsbuild],
    bundle: true,
    minify: true,
    splitting: true,
    format: "esm",
    outdir: "out",
    write: false,
    metafile: true,
  });
  const atOnce = new Set(["out/stdin.js"]);
  const onDemand = new Set();
  const follow = (from, to, kinds) => {
    for (const file of from)
      for (const { path, kind, external } of metafile.outputs[file].imports)
        if (!external && kinds.test(kind) && !atOnce.has(path)) to.add(path);
  };
  follow(atOnce, atOnce, /statement/);
  follow(atOnce, onDemand, /dynamic/);
  follow(onDemand, onDemand, /./);
  const kilobytes = (files) => {
    const chosen = outputFiles.filter(({ path }) => files.has(`out/${path.split(/[/\\]/).at(-1)}`));
    return (chosen.reduce((total, { contents }) => total + gzipSync(contents).length, 0) / 1000).toFixed(1);
  };
  const modules = [...atOnce].flatMap((file) => Object.entries(metafile.outputs[file].inputs));
  const analysis = modules.filter(
    ([path, { bytesInOutput }]) => bytesInOutput > 0 && /^src\/analysis|ml-matrix/.test(path),
  );
  return [kilobytes(atOnce), analysis.length, kilobytes(onDemand)];
}

export default async function size() {
  console.log("| imports | KB beside Babylon | modules of the analysis in it | KB more on the first image | target |");
  console.log("|---|--:|--:|--:|---|");
  for (const [names, target] of USES) console.log(`| ${[names, ...(await bundle(names)), target].join(" | ")} |`);
}
