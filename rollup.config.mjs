import { execFileSync } from "node:child_process";
import { readdir, readFile, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { isAbsolute, join } from "node:path";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { transform } from "esbuild";
import { inlineForRollup, typescriptForRollup, UNUSED_CODECS } from "./bundling.mjs";
import { apacheLicense, collectLicenses } from "./licenses/collect.mjs";

/**
 * Entry points for Node. The first two start worker threads that load fit-maps.ts. No module imports that file at run
 * time, so it has to be listed here.
 */
export const FOR_NODE = ["src/node/bin.ts", "src/node/gltf-transform/index.ts", "src/node/gltf/fit-maps.ts"];

const ENTRIES = [
  "src/index.ts",
  "src/core.ts",
  "src/inspector/index.ts",
  "src/babylon/gltf/index.ts",
  "src/babylon/gltf-export/index.ts",
  "src/node/index.ts",
  "src/node/rollup.ts",
  ...FOR_NODE,
];

/** Empties dist/ before the build, and adds the type declarations after it. */
const declarations = {
  name: "declarations",
  buildStart: () => rm("dist", { recursive: true, force: true }),
  async writeBundle() {
    const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
    execFileSync(process.execPath, [tsc, "--emitDeclarationOnly", "--noCheck"], { stdio: "inherit" });
    await writeFile("dist/node/gabor-imports.d.ts", await readFile("src/node/gabor-imports.d.ts"));
    const plugin = await readFile("dist/node/rollup.d.ts", "utf8");
    await writeFile("dist/node/rollup.d.ts", `/// <reference path="./gabor-imports.d.ts" />\n${plugin}`);
  },
};

/** Emits a typed module for each library asset, since TypeScript does not accept imported JSON as a `GaborAsset`. */
const library = {
  name: "library",
  // Redirects the Inspector's imports of the library's JSON files to these modules.
  resolveId(id) {
    const name = /assets\/([\w-]+)\.gabor\.json$/.exec(id)?.[1];
    return name && { id: `babylon-gabor/assets/${name}`, external: true };
  },
  async buildStart() {
    const emit = (fileName, source) => this.emitFile({ type: "asset", fileName: `assets/${fileName}`, source });
    for (const file of (await readdir("assets").catch(() => [])).filter((name) => name.endsWith(".gabor.json"))) {
      const name = file.replace(".gabor.json", "");
      emit(
        `${name}.js`,
        `export default ${JSON.stringify(JSON.parse(await readFile(join("assets", file), "utf8")))};\n`,
      );
      emit(`${name}.d.ts`, 'declare const asset: import("../core.js").GaborAsset;\nexport default asset;\n');
    }
  },
};

/**
 * The EXR codecs of hdrify are copied into dist/. As a dependency, hdrify would demand a newer Node than the codecs
 * need, and bring along libraries that the codecs do not use. The codecs run on Node 20, as the tests show, so
 * package-lock.json leaves out hdrify's `engines` field, which would make `npm install` warn. Remove the field again
 * after updating hdrify.
 */
const copiedCodecs = {
  name: "copied-codecs",
  resolveId: (id) => (id.startsWith("hdrify/") ? createRequire(import.meta.url).resolve(id) : null),
};

/**
 * Copies Binomial's KTX2 transcoder from Babylon into dist/. The transcoder has no package of its own, and the `gabor`
 * command has to work without Babylon.
 */
const copiedTranscoder = {
  name: "copied-transcoder",
  async buildStart() {
    const folder = join(createRequire(import.meta.url).resolve("@babylonjs/core"), "../assets/Basis");
    const emit = (name, source) => this.emitFile({ type: "asset", fileName: `vendor/basis/${name}`, source });
    emit("transcoder.cjs", await readFile(join(folder, "basis_transcoder.js")));
    emit("transcoder.wasm", await readFile(join(folder, "basis_transcoder.wasm")));
    const apache = await apacheLicense();
    emit(
      "LICENSE",
      `Basis Universal, copyright Binomial LLC. It holds Zstandard, copyright Meta Platforms, under BSD-3-Clause.\n\n${apache}`,
    );
  },
};

/** One file for each module of src/, so that a game's bundler keeps only what the game uses. */
export const modules = {
  input: ENTRIES,
  external: (id) => !id.startsWith(".") && !isAbsolute(id) && !ENTRIES.includes(id) && !id.startsWith("hdrify/"),
  treeshake: { moduleSideEffects: (id, external) => external },
  plugins: [inlineForRollup, typescriptForRollup, copiedCodecs, copiedTranscoder],
  output: {
    dir: "dist",
    preserveModules: true,
    preserveModulesRoot: "src",
    entryFileNames: ({ name }) => `${name.replace(/^.*node_modules/, "vendor")}.js`,
  },
};

/** Babylon's UMD build has all of @babylonjs/core in one object. */
const babylonGlobal = {
  name: "babylon-global",
  resolveId: (id) => (id.startsWith("@babylonjs/") ? { id: "babylonjs", external: true } : null),
  renderDynamicImport: () => ({ left: "Promise.resolve(babylonjs ?? ", right: ")" }),
};

const { version } = JSON.parse(await readFile(new URL("package.json", import.meta.url), "utf8"));
const BANNER = `/*! babylon-gabor ${version} | MIT licence | Includes third-party code: see licenses.txt beside this file */\n`;

/**
 * Minifies the UMD script, and writes the licences of its bundled libraries. The inlined workers use a subset of the
 * same libraries.
 */
const finishScript = {
  name: "finish-script",
  renderChunk: async (code) => BANNER + (await transform(code, { minify: true, target: "es2022" })).code,
  async generateBundle() {
    this.emitFile({ type: "asset", fileName: "licenses.txt", source: await collectLicenses(this.getModuleIds()) });
  },
};

const withoutUnusedCodecs = {
  name: "without-unused-codecs",
  load: (id) => (UNUSED_CODECS.test(id) ? "export default null;" : null),
};

const script = {
  input: "src/index.ts",
  plugins: [
    babylonGlobal,
    withoutUnusedCodecs,
    inlineForRollup,
    typescriptForRollup,
    nodeResolve({ browser: true }),
    commonjs(),
    finishScript,
  ],
  output: {
    file: "dist/babylon-gabor.umd.js",
    format: "umd",
    name: "BabylonGabor",
    globals: { babylonjs: "BABYLON" },
    inlineDynamicImports: true,
  },
};

export default [{ ...modules, plugins: [...modules.plugins, declarations, library] }, script];
