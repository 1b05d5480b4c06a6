// Creates empty projects outside the checkout with the packed package installed, as a new user would have.
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { grain, toSharp } from "../import/samples.js";
import { ROOT, run, scratchFolder } from "../node/command.js";
import { serve } from "../support/browser.js";
import { launchChromium } from "../support/chromium.js";

export const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
/** The README's whole program, and its three lines that fit a photo onto an existing material. */
export const [wholeExample, example] = [
  ...readFileSync(join(ROOT, "README.md"), "utf8").matchAll(/```js\r?\n(.*?)```/gs),
].map(([, code]) => code);
export const photo = await toSharp(grain(128)).jpeg({ quality: 95 }).toBuffer();
const folder = scratchFolder();

/** Runs a program and returns its standard output. If the program fails, throws an error with all of its output. */
export async function succeed(program, args, cwd) {
  const { code, stdout, stderr } = await run(program, args, { cwd, env: { ...process.env, NODE_ENV: undefined } });
  if (code !== 0) throw new Error(`${program} ${args.join(" ")} exited with ${code}\n${stdout}\n${stderr}`);
  return stdout;
}

/** Builds and packs the package, and returns the path of the tarball. */
export async function pack() {
  await succeed("npm", ["pack", "--ignore-scripts=false", "--pack-destination", folder.path()], ROOT);
  return folder.path(`${manifest.name}-${manifest.version}.tgz`);
}

/**
 * Unpacks the tarball into a new project with `files`. The package's declared dependencies and `packages` are symlinks
 * into this checkout's node_modules, and no other package can be resolved. `packages` maps each name to import to its
 * name in this checkout, or to undefined to leave a dependency out.
 */
export async function createApp(name, tarball, files, packages) {
  const path = (file = "") => folder.path(join(name, file));
  for (const [file, content] of Object.entries({ "package.json": '{"type":"module"}', ...files }))
    folder.write(join(name, file), content);
  mkdirSync(path("node_modules/babylon-gabor"), { recursive: true });
  await succeed("tar", ["xzf", tarball, "--strip-components=1"], path("node_modules/babylon-gabor"));
  const declared = Object.fromEntries(Object.keys(manifest.dependencies).map((id) => [id, id]));
  for (const [id, here] of Object.entries({ ...declared, ...packages })) {
    if (!here) continue;
    mkdirSync(dirname(path(`node_modules/${id}`)), { recursive: true });
    symlinkSync(join(ROOT, "node_modules", here), path(`node_modules/${id}`), "junction");
  }
  return { path, node: (...args) => succeed(process.execPath, args, path()) };
}

export const BABYLON_IMPORTS = `
import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreatePlane } from "@babylonjs/core/Meshes/Builders/planeBuilder.js";
import { Scene } from "@babylonjs/core/scene.js";`;

/** Gives the example its `scene` and `material`, on a plane that fills the view. */
export const SCENE = `
const scene = new Scene(engine);
new FreeCamera("camera", new Vector3(0, 0, -1), scene);
const material = Object.assign(new PBRMaterial("sand", scene), { unlit: true });
CreatePlane("plane", { size: 1 }, scene).material = material;`;

/** Returns a page's script that sets up the scene, runs `code`, and stores the drawn pixels in `window.drawn`. */
export const drawing = (code) => `
const canvas = Object.assign(document.createElement("canvas"), { width: 96, height: 96 });
const engine = new Engine(canvas);
${SCENE}
${code}
await scene.whenReadyAsync();
scene.render();
window.drawn = [...(await engine.readPixels(0, 0, 96, 96))];`;

/**
 * Opens a site by its URL or folder. Returns the drawn pixels, any requests to other origins, and the workers' URLs.
 */
export async function visit(site) {
  const server = site.startsWith("http") ? undefined : await serve({}, { "/": site });
  const origin = server?.url ?? site;
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const [outside, workers] = [[], []];
    const isOutside = (url) => url.origin !== origin;
    await page.context().route(isOutside, (route) => outside.push(route.request().url()) && route.abort());
    page.on("worker", (worker) => workers.push(worker.url()));
    const failed = new Promise((_, reject) => page.on("pageerror", reject));
    const load = async () => {
      await page.goto(`${origin}/index.html`, { timeout: 120_000 });
      return (await page.waitForFunction("window.drawn", null, { timeout: 120_000, polling: 200 })).jsonValue();
    };
    return { pixels: await Promise.race([failed, load()]), outside, workers };
  } finally {
    await browser.close();
    await server?.close();
  }
}
