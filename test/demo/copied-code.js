// Runs the code that the demo offers to copy, as a game would, on Babylon's NullEngine.
import { resolve } from "node:path";
import { build } from "esbuild";
import { inlineForEsbuild } from "../../bundling.mjs";
import { run, scratchFolder } from "../node/command.js";

const folder = scratchFolder();

const GAME = `
  import { NullEngine } from "@babylonjs/core/Engines/nullEngine.js";
  import { Scene } from "@babylonjs/core/scene.js";
  const [scene, mesh] = [new Scene(new NullEngine()), {}];`;
const REPORT = `
  const { asset: applied, seed, scale } = mesh.material.pluginManager.getPlugin("Gabor");
  console.log(JSON.stringify({ asset: applied, seed, scale, glow: mesh.material.emissiveColor.r }));`;

/** Returns the asset and settings that the code applied to `mesh`. `files` are the game's files, by name. */
export async function runCopiedCode(code, files = {}) {
  const sources = (path) =>
    ({
      "@babylonjs/core": "node_modules/@babylonjs/core/Materials/PBR/pbrMaterial.js",
      "babylon-gabor": "src/node/index.ts",
    })[path] ?? `${path.replace("babylon-gabor/", "")}.gabor.json`;
  const setup = (bundler) =>
    bundler.onResolve({ filter: /^(@babylonjs\/core$|babylon-gabor)/ }, ({ path }) => ({
      path: resolve(sources(path)),
    }));
  const outfile = resolve(".cache/copied-code.mjs");
  await build({
    stdin: { contents: GAME + code + REPORT, resolveDir: "." },
    ...{ outfile, bundle: true, platform: "node", format: "esm", packages: "external" },
    plugins: [{ name: "sources", setup }, inlineForEsbuild],
  });
  for (const [name, bytes] of Object.entries(files)) folder.write(name, bytes);
  const { stdout, stderr } = await run(process.execPath, [outfile], { cwd: folder.path() });
  if (stderr) throw new Error(stderr);
  return JSON.parse(stdout.trim().split("\n").at(-1));
}
