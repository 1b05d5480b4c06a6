// Tests that the files, scenes, exports and options of earlier releases still work. Add to the fixtures in ./fixtures,
// but never change them.
import { readdirSync, readFileSync } from "node:fs";
import sharp from "sharp";
import { KINDS } from "../../src/asset/bands.js";
import { parseGabor, render, stringifyGabor } from "../../src/core.js";
import { onBothApis } from "../babylon/on-both-apis.js";
import { openPage } from "../support/browser.js";
import { exportedNames } from "../support/entries.js";
import { difference, meanDifference, worstDifference } from "../support/measure.js";
import { VIEWS } from "./views.js";

const FOLDER = "test/compatibility/fixtures";
const FILES = readdirSync(FOLDER).filter((name) => name.endsWith(".gabor.json"));
const MATERIALS = readdirSync(FOLDER).filter((name) => name.endsWith(".gabor-material.json"));
const read = (name) => readFileSync(`${FOLDER}/${name}`, "utf8");
const pictureOf = async (name) => ({ data: await sharp(`${FOLDER}/${name}`).ensureAlpha().raw().toBuffer() });

test("every kind of band has a version-1 file", () => {
  const kinds = FILES.flatMap((name) =>
    parseGabor(read(name)).channels.flatMap(({ bands }) => bands.map(({ kind }) => kind)),
  );
  expect(new Set(kinds)).toEqual(new Set(Object.keys(KINDS)));
});

test.each(FILES)("%s opens whole, and draws the pictures that it always has", async (name) => {
  const asset = parseGabor(read(name));
  expect(JSON.parse(stringifyGabor(asset))).toEqual(JSON.parse(read(name)));
  const data = Buffer.concat(VIEWS.map((options) => Buffer.from(render(asset, options).data)));
  expect(difference({ data }, await pictureOf(name.replace(".gabor.json", ".png")))).toBeLessThan(0.1);
});

test("every export and every option of a release is still there", async () => {
  const { page, close } = await openPage(new URL("./page.js", import.meta.url));
  const found = await page.evaluate(() => ({ ...window.lib.exported, ...window.lib.options })).finally(close);
  for (const release of ["exports.json", "exports-2.json", "exports-3.json", "options-3.json", "options-4.json"])
    for (const [entry, names] of Object.entries(JSON.parse(read(release))))
      expect(found[entry]).toEqual(expect.arrayContaining(names));
});

test("every exported name of a release is still there, types included", () => {
  const found = exportedNames();
  for (const release of ["names-3.json", "names-4.json"])
    for (const [entry, names] of Object.entries(JSON.parse(read(release))))
      expect(found[entry]).toEqual(expect.arrayContaining(names));
});

test.each(["package-3.json", "package-4.json"])("every entry and library asset of %s is still there", (release) => {
  const { entries, assets } = JSON.parse(read(release));
  expect(Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports)).toEqual(
    expect.arrayContaining(entries),
  );
  expect(readdirSync("assets")).toEqual(expect.arrayContaining(assets.map((name) => `${name}.gabor.json`)));
});

onBothApis(
  (run, api) => {
    test.each(MATERIALS)("%s opens whole, and draws the picture that it always has", async (name) => {
      const text = read(name);
      const { data, saved } = await run(async (lib, engine, text) => {
        const { scene, ground } = lib.createStage(engine, { width: 96, span: 4 });
        lib.addSun(scene);
        ground.material = await lib.loadGaborMaterialAsync(new Blob([text]), scene);
        return { data: [...(await lib.capture(scene)).data], saved: await lib.saveGaborMaterialAsync(ground.material) };
      }, text);
      const picture = await pictureOf(name.replace(".gabor-material.json", ".png"));
      expect(meanDifference({ data }, picture)).toBeLessThan(1);
      // The reference pictures were drawn on WebGL2. WebGPU gets a wider tolerance, because on one of the ground's two
      // triangles it filters the sharp joints between bricks differently.
      expect(worstDifference({ data }, picture)).toBeLessThan(api === "webgl2" ? 10 : 25);
      // Saving compresses the maps again, so their bytes may differ. Compare only the maps' sizes: the picture above
      // has already checked the loaded texels.
      const { maps, ...fields } = JSON.parse(text);
      expect(JSON.parse(saved)).toMatchObject({
        ...fields,
        maps: maps.map(({ width, height }) => ({ width, height })),
      });
    });

    test.each(["scene.babylon", "scene-3.babylon", "scene-4.babylon", "level-4.gltf"])(
      "the saved %s draws the picture that it always has",
      async (name) => {
        const data = await run(async (lib, engine, path) => {
          engine.setSize(256, 64);
          const scene = await lib.LoadSceneAsync(`/project/${path}`, engine);
          scene.activeCamera ??= scene.cameras[0];
          return [...(await lib.capture(scene)).data];
        }, `${FOLDER}/${name}`);
        expect(difference({ data }, await pictureOf(name.replace(/\w+$/, "png")))).toBeLessThan(1);
      },
    );
  },
  {},
  new URL("./drawing-page.js", import.meta.url),
);
