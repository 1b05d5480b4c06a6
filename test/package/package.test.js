import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { meanOf } from "../../src/math/statistics.js";
import { ROOT, run } from "../node/command.js";
import {
  BABYLON_IMPORTS,
  createApp,
  drawing,
  example,
  manifest,
  pack,
  photo,
  SCENE,
  visit,
  wholeExample,
} from "./apps.js";

const CORE = { "@babylonjs/core": "@babylonjs/core" };
const OLDEST = { "@babylonjs/core": "babylon-oldest" };
const MAIN = `import { Engine } from "@babylonjs/core/Engines/engine.js";${BABYLON_IMPORTS}${drawing(example)}`;
const page = (scripts) => `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">${scripts}`;
const MODULE_PAGE = page('<script type="module" src="./main.js"></script>');
const installed = (name) => readFileSync(join(ROOT, "node_modules", name));

let tarball;
beforeAll(async () => (tarball = await pack()));

function expectSand({ pixels, outside, workers }) {
  const [red, green, blue] = [0, 1, 2].map((c) => Float32Array.from(pixels.filter((_, i) => i % 4 === c)));
  for (const [plane, level] of [
    [red, 170],
    [green, 144],
    [blue, 100],
  ])
    expect(Math.abs(meanOf(plane) - level)).toBeLessThan(6);
  expect(meanOf(red.map((level) => Math.abs(level - 170)))).toBeGreaterThan(6);
  // One worker fits the photo, and another builds the asset's tile.
  expect([outside, workers.length]).toEqual([[], 2]);
}

test("the README's whole example draws lit pebbles when it is pasted into an empty Vite app", async () => {
  const main = `${wholeExample}
    await scene.whenReadyAsync();
    engine.stopRenderLoop();
    const greenOfMiddle = async () => {
      scene.render();
      const pixels = await engine.readPixels(engine.getRenderWidth() / 2 - 32, engine.getRenderHeight() / 4, 64, 64);
      return [...pixels].filter((_, i) => i % 4 === 1);
    };
    const lit = await greenOfMiddle();
    for (const light of scene.lights) light.intensity /= 4;
    window.drawn = [lit, await greenOfMiddle()];`;
  const app = await createApp(
    "pasted",
    tarball,
    { "index.html": MODULE_PAGE, "main.js": main },
    { ...CORE, vite: "vite" },
  );
  await app.node("node_modules/vite/bin/vite.js", "build", "--minify=false");
  const { pixels, outside } = await visit(app.path("dist"));
  const [lit, dim] = pixels.map((levels) => Float32Array.from(levels));
  expect(meanOf(lit)).toBeNear(110, 40);
  expect(meanOf(dim) / meanOf(lit)).toBeNear(0.53, 0.05);
  expect(meanOf(lit.map((level) => Math.abs(level - meanOf(lit))))).toBeGreaterThan(15);
  expect(outside).toEqual([]);
});

test("the script names its licences, which include those of code inside other packages", () => {
  expect(readFileSync(join(ROOT, manifest.unpkg), "utf8").slice(0, 200)).toMatch(
    /^\/\*! babylon-gabor [\d.]+ .*licenses\.txt/,
  );
  const sections = readFileSync(join(ROOT, "dist/licenses.txt"), "utf8").split(/\n-{80}\n\n/);
  const sectionOf = (name) => sections.find((section) => section.startsWith(`${name} `));
  for (const name of ["jpeg-js", "geotiff"])
    expect(sectionOf(name)).toMatch(/notmasteryet\s+Licensed under the Apache/);
  expect(sectionOf("pako")).toMatch(/Jean-loup Gailly[^]*This notice may not be removed/);
  expect(sectionOf("hdrify")).toMatch(/Contributors to the OpenEXR Project[^]*SUCH DAMAGE/);
  for (const name of ["is-any-array", "ml-array-max", "ml-array-min", "ml-array-rescale"])
    expect(sectionOf(name)).toContain("Permission is hereby granted");
  expect(sections.at(-1)).toContain("TERMS AND CONDITIONS FOR USE");
});

test("installing a checkout gives no warning", async () => {
  const { code, stderr } = await run("npm", ["ci", "--dry-run", "--ignore-scripts", "--offline", "--no-audit"], {
    cwd: ROOT,
  });
  expect([code, stderr]).toEqual([0, expect.not.stringContaining("EBADENGINE")]);
});

describe("the README's three lines run", () => {
  test("in a Vite app, which also imports an image as an asset, and the glTF extension", async () => {
    const files = {
      "index.html": MODULE_PAGE,
      "main.js": `import { registeredGLTFExtensions } from "@babylonjs/loaders/glTF/2.0/glTFLoaderExtensionRegistry.js";
        import "babylon-gabor/gltf";
        import built from "./built.jpg?maxGaussians=9&gabor";
        if (built.name !== "built" || !registeredGLTFExtensions.has("EXT_gabor_noise")) throw new Error();${MAIN}`,
      "vite.config.js": 'import gabor from "babylon-gabor/rollup";\nexport default { plugins: [gabor()] };',
      "built.jpg": photo,
      "public/sand.jpg": photo,
    };
    const app = await createApp("vite", tarball, files, {
      ...CORE,
      "@babylonjs/loaders": "@babylonjs/loaders",
      vite: "vite",
    });
    await app.node("node_modules/vite/bin/vite.js", "build");
    expectSand(await visit(app.path("dist")));
    const shipped = readdirSync(app.path("dist/assets"));
    expect(shipped.filter((file) => !file.endsWith(".js"))).toEqual([]);
    for (const file of shipped)
      expect(readFileSync(app.path(`dist/assets/${file}`), "utf8")).not.toMatch(/libvips|node:fs/);
  });

  test("in a webpack app, on the oldest Babylon of the peer range", async () => {
    expect(manifest.peerDependencies["@babylonjs/core"]).toBe(
      `^${JSON.parse(installed("babylon-oldest/package.json")).version}`,
    );
    const build = `import webpack from "webpack";
      webpack({ mode: "production", entry: "./main.js", optimization: { minimize: false }, performance: false }, (error, stats) => {
        if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(stats.toString("errors-warnings"));
      });`;
    const files = {
      "main.js": MAIN,
      "build.js": build,
      "dist/index.html": page('<script defer src="main.js"></script>'),
      "dist/sand.jpg": photo,
    };
    const app = await createApp("webpack", tarball, files, { ...OLDEST, webpack: "webpack" });
    await app.node("build.js");
    expectSand(await visit(app.path("dist")));
  });

  test("from a script tag, beside Babylon's UMD build, which has every name that ours uses", async () => {
    const spy = `window.BABYLON = new Proxy(BABYLON, { get(all, name) {
      if (name in all || name === "then") return all[name];
      throw new Error("BABYLON has no " + String(name));
    } });`;
    const used = importsIn(/^babylon.(?!gltf).*\.js$/).filter(({ from }) => from.startsWith("@babylonjs/"));
    const code = example.replace(/import (\{.*?\}) from "babylon-gabor"/s, "const $1 = BabylonGabor");
    const files = {
      "index.html": page(`<script src="babylon.js"></script><script>${spy}</script>
        <script src="node_modules/babylon-gabor/${manifest.unpkg}"></script><script type="module" src="main.js"></script>`),
      "main.js": `const { Engine, FreeCamera, PBRMaterial, Vector3, CreatePlane, Scene } = BABYLON;
        (await (await fetch("names.json")).json()).forEach((name) => BABYLON[name]);${drawing(code)}`,
      "babylon.js": installed("babylonjs/babylon.js"),
      "names.json": JSON.stringify(used.flatMap(({ names }) => names)),
      "sand.jpg": photo,
    };
    expectSand(await visit((await createApp("script", tarball, files)).path()));
  });

  test.each([
    ["newest", CORE],
    ["oldest", OLDEST],
  ])("in Node with the NullEngine of the %s Babylon", async (name, packages) => {
    const main = `import { NullEngine } from "@babylonjs/core/Engines/nullEngine.js";${BABYLON_IMPORTS}
      globalThis.fetch = () => process.exit(3);
      const engine = new NullEngine();${SCENE}
      ${example}
      scene.render();
      console.log(JSON.stringify(material.serialize()));`;
    const app = await createApp(`node-${name}`, tarball, { "main.js": main, "sand.jpg": photo }, packages);
    expect(await app.node("main.js")).toMatch(/"format":"gabor".*"size":\[128,128\]/);
  });
});

/** Returns the static imports of the files in dist/ whose paths match the pattern `paths`. */
function importsIn(paths) {
  return readdirSync(join(ROOT, "dist"), { recursive: true })
    .filter((file) => paths.test(file))
    .flatMap((file) => [
      ...readFileSync(join(ROOT, "dist", file), "utf8").matchAll(/^import (?:(.*) from )?'(.*)';$/gm),
    ])
    .map(([, names = "", from]) => ({ from, names: names.match(/(?<=[{,] )\w+/g) ?? [] }));
}

function importsOnDemand() {
  return readdirSync(join(ROOT, "dist"), { recursive: true })
    .filter((file) => /^(?!babylon-gabor).*\.js$/.test(file))
    .flatMap((file) =>
      [...readFileSync(join(ROOT, "dist", file), "utf8").matchAll(/\bimport\('([^']*)'\)/g)].map(([, from]) => ({
        file,
        from,
      })),
    );
}

test("the modules import exactly the packages that package.json declares", () => {
  const atOnce = importsIn(/^(?!babylon-gabor).*\.js$/).map(({ from }) => from);
  const imported = [...atOnce, ...importsOnDemand().map(({ from }) => from)]
    .filter((from) => !from.startsWith("babylon-gabor"))
    .map((from) => /^(@[^/]+\/)?[^/]+/.exec(from)[0]);
  const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  expect([...new Set(imported)].filter((name) => !/^(\.|node:)/.test(name)).sort()).toEqual(declared.sort());
});

test("whatever a module imports on demand is in the package", () => {
  const paths = importsOnDemand()
    .filter(({ from }) => /^(\.|babylon-gabor)/.test(from))
    .map(({ file, from }) =>
      from.startsWith(".") ? join(file, "..", from) : `${from.replace("babylon-gabor/", "")}.js`,
    );
  expect(paths).toContain("assets/pebbles.js");
  expect(paths.filter((path) => path.startsWith("..") || !existsSync(join(ROOT, "dist", path)))).toEqual([]);
});

test("the command, the core and Vite's dev server work without Babylon, and an asset loads without sharp", async () => {
  const main = `import { createServer } from "vite";
    import gabor from "babylon-gabor/rollup";
    import { parseGabor } from "babylon-gabor/core";
    import { readFileSync } from "node:fs";
    const server = await createServer({ plugins: [gabor()], server: { middlewareMode: true, ws: false } });
    const { default: asset } = await server.ssrLoadModule("/entry.js");
    const { code } = await server.transformRequest("/entry.js");
    const served = await server.transformRequest(/"\\/@id\\/(.*?)"/.exec(code)[1].replace("__x00__", "\\0"));
    await server.close();
    console.log(asset.size, /JSON.parse/.test(served.code), JSON.stringify(asset) === JSON.stringify(parseGabor(readFileSync("sand.gabor.json"))));`;
  const files = { "main.js": main, "entry.js": 'export { default } from "./sand.jpg?gabor";', "sand.jpg": photo };
  const app = await createApp("bare", tarball, files, { vite: "vite" });
  await app.node(`node_modules/babylon-gabor/${manifest.bin.gabor}`, "import", "sand.jpg");
  expect(await app.node("main.js")).toBe("[ 128, 128 ] true true\n");

  const load = 'import { loadGaborAsync } from "babylon-gabor"; console.log((await loadGaborAsync("a.json")).name);';
  const game = { "main.js": load, "a.json": readFileSync(app.path("sand.gabor.json")) };
  const withoutSharp = await createApp("game", tarball, game, { ...CORE, sharp: undefined });
  expect(await withoutSharp.node("main.js")).toBe("sand\n");
});

test("publint and arethetypeswrong find nothing, and the types reach a user", async () => {
  const check = `import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
    import { publint } from "publint";
    import { readFileSync } from "node:fs";
    const bytes = new Uint8Array(readFileSync(process.argv[2]));
    const { messages } = await publint({ pack: { tarball: bytes.buffer }, strict: true, level: "warning" });
    const { problems } = await checkPackage(createPackageFromTarballData(bytes));
    // The package is ES modules only, which is the profile "esm-only" of arethetypeswrong.
    console.log(JSON.stringify([...messages, ...problems.filter((problem) => !/^node1(0|6-cjs)$/.test(problem.resolutionKind ?? problem.resolutionOption))]));`;
  const user = `import { loadGaborAsync, type GaborAsset } from "babylon-gabor";
    import gabor from "babylon-gabor/rollup";
    import type { Plugin } from "rollup";
    import type { PluginOption } from "vite";
    import sand from "./sand.jpg?gabor";
    import stock from "babylon-gabor/assets/sand";
    stock satisfies GaborAsset;
    gabor({ method: "rings" }) satisfies Plugin & PluginOption;
    (await loadGaborAsync(sand)) satisfies GaborAsset;
    // @ts-expect-error
    sand satisfies string;`;
  const tools = ["publint", "@arethetypeswrong/core", "typescript", "rollup", "vite"].map((id) => [id, id]);
  const app = await createApp(
    "types",
    tarball,
    { "check.js": check, "user.ts": user },
    { ...CORE, ...Object.fromEntries(tools) },
  );
  expect(JSON.parse(await app.node("check.js", tarball))).toEqual([]);
  await app.node(
    "node_modules/typescript/bin/tsc",
    ..."--noEmit --strict --skipLibCheck --module nodenext user.ts".split(" "),
  );
});
