import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { build } from "esbuild";
import ts from "typescript";
import { ENTRIES, exportedNames } from "../support/entries.js";

const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (path) => readFileSync(path, "utf8");

/** Variables that an example in the docs may use without declaring them. */
const GIVEN = `
declare const engine: import("@babylonjs/core/Engines/abstractEngine.js").AbstractEngine;
declare const scene: import("@babylonjs/core/scene.js").Scene;
declare const mesh: import("@babylonjs/core/Meshes/mesh.js").Mesh;
declare const ground: import("@babylonjs/core/Meshes/mesh.js").Mesh;
declare const material: import("@babylonjs/core/Materials/PBR/pbrMaterial.js").PBRMaterial;
declare const asset: import("babylon-gabor").GaborAsset;
declare const image: import("babylon-gabor").GaborImage;`;

let program;
const examples = new Map();

beforeAll(() => {
  for (const page of PAGES)
    [...read(page).matchAll(/^```[jt]s\n([^]*?)^```/gm)].forEach(([, code], index) =>
      examples.set(resolve(`${page}.example-${index + 1}.ts`), `${code}\nexport {};`),
    );
  examples.set(resolve("docs/given.d.ts"), GIVEN);
  const { options } = ts.convertCompilerOptionsFromJson(JSON.parse(read("tsconfig.json")).compilerOptions, ".");
  const paths = Object.fromEntries(Object.entries(ENTRIES).map(([name, path]) => [name, [resolve(path)]]));
  paths["babylon-gabor/assets/*"] = [resolve("test/docs/library-asset.d.ts")];
  Object.assign(options, { paths, noEmit: true, declaration: false, rootDir: undefined });
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => examples.get(resolve(path)) ?? ts.sys.readFile(path);
  const declarations = ts.sys.readDirectory("src", [".d.ts"]);
  program = ts.createProgram([...examples.keys(), ...declarations, ...Object.values(ENTRIES)], options, host);
});

test("every example compiles", () => {
  const files = [...examples.keys()].map((path) => program.getSourceFile(path));
  const problems = files.flatMap((file) => [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]);
  expect(files.length).toBeGreaterThan(15);
  expect(
    problems.map(({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`),
  ).toEqual([]);
});

test("the API page names every export", () => {
  const names = Object.values(exportedNames()).flat();
  const page = read("docs/api.md");
  expect(names.filter((name) => name !== "default" && !new RegExp(`\`${name}\\b`).test(page))).toEqual([]);
});

test("every link leads to a file, and to a heading in it", () => {
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, path, heading]) => {
      const target = path ? resolve(dirname(page), path) : page;
      const headings = () =>
        [...read(target).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
          title
            .toLowerCase()
            .replace(/[^\w -]/g, "")
            .replaceAll(" ", "-"),
        );
      return existsSync(target) && (!heading || headings().includes(heading)) ? [] : [`${page}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});

test("the terrain example makes the demo's terrain", async () => {
  const contentsOf = (path) =>
    path.includes("assets/")
      ? `export default "${path.split("/").pop()}"`
      : "export function GaborTerrainMaterial(name, layers) { this.layers = layers; }";
  const setup = (bundler) => {
    bundler.onResolve({ filter: /^babylon-gabor/ }, ({ path }) => ({ path, namespace: "stand-in" }));
    bundler.onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({ contents: contentsOf(path) }));
  };
  const run = async (contents) => {
    const options = { bundle: true, write: false, globalName: "made", plugins: [{ name: "stand-ins", setup }] };
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: resolve("demo/pages/terrain"), loader: "ts" },
      ...options,
    });
    return new Function("scene", "mesh", `${outputFiles[0].text} return made;`)({}, {});
  };
  const { terrain } = await run(`${examples.get(resolve("docs/terrain.md.example-1.ts"))} export { terrain };`);
  const { createTerrain } = await run(read("demo/pages/terrain/material.js"));
  expect(terrain.layers).toHaveLength(7);
  expect({ ...terrain }).toEqual({ ...(await createTerrain({}, (name) => name)) });
});
