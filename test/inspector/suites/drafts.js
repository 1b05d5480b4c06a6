// Tests drafts (autosaved edits of a material) across real reloads and in two tabs. Loading a page is slow, so each
// load serves several tests.
import { readFileSync } from "node:fs";
import { stringifyGabor } from "../../../src/core.js";
import { greyAsset } from "../../support/assets.js";
import { asFile, browser, button, inPage, open, section, type, upload } from "../driver.js";

const LAYER = asFile("grey.gabor.json", stringifyGabor({ ...greyAsset([]), name: "grey" }));

/** Runs in the page. With `isOtherGame`, the mesh "field" has an unrelated material instead of the terrain. */
async function setUp(isOtherGame) {
  const { lib } = window;
  await lib.showBareGround("webgl2");
  const { scene } = lib.now;
  const [asset, box] = [lib.greyAsset([]), (name) => lib.CreateBox(name, {}, scene)];
  box("field").material = isOtherGame
    ? lib.matte(scene, { name: "tarmac" })
    : new lib.gabor.GaborTerrainMaterial("meadow", [{ asset }], scene);
  const albedoTexture = lib.textureOf({ width: 1, height: 1, data: [255, 0, 0, 255] }, scene);
  const plaster = (box("wall").material = lib.matte(scene, {
    name: "plaster",
    roughness: 0.5,
    alpha: 0.5,
    albedoTexture,
  }));
  new lib.gabor.GaborMaterialPlugin(plaster, { asset });
  ["tile", "tile", "tile", "old ground"].forEach(box);
  box("rock").createInstance("rock copy");
  window.named = (name, index = 0) => scene.meshes.filter((mesh) => mesh.name === name)[index];
  lib.now.target = window.named("field");
}

/** Runs in the page: stores an autosaved draft as version 1.1 did, keyed by page, page load and material name. */
async function storeOldDraft(text) {
  const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const store = (await result(indexedDB.open("babylon-gabor-drafts")))
    .transaction("drafts", "readwrite")
    .objectStore("drafts");
  const draft = { page: location.pathname, load: "1", material: "land", meshes: ["old ground"], time: 1e12, text };
  await result(store.put(draft, [draft.page, draft.load, draft.material]));
}

/** Runs in the page: returns the material name of every stored draft. */
async function storedNames() {
  const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const database = await result(indexedDB.open("babylon-gabor-drafts"));
  return (await result(database.transaction("drafts").objectStore("drafts").getAll())).map(({ material }) => material);
}

const stored = async (name) => (await inPage(storedNames)).filter((each) => each === name).length;
async function whenStored(name, count) {
  while ((await stored(name)) !== count) await browser.page.waitForTimeout(100);
}

async function start(isOtherGame = false) {
  await inPage(setUp, isOtherGame);
  await open("gabor");
}
const reload = () => browser.page.reload().then(() => start());
const select = (...which) =>
  inPage((given) => void (window.lib.now.selection.selectedEntity = window.named(...given)), which);
const selectMaterial = (name) =>
  inPage((given) => void (window.lib.now.selection.selectedEntity = window.named(given).material), name);
const fieldSeed = () => inPage(() => window.named("field").material.layers[0].seed);
const drafts = () => section().locator('[aria-label="Drafts"] [role="listitem"]');
async function whenListed(count) {
  if (count > 0)
    await drafts()
      .nth(count - 1)
      .waitFor();
  await drafts().nth(count).waitFor({ state: "detached" });
}

async function addLayer() {
  await upload("Add layer", LAYER);
  await button(section(), "Select grey").waitFor();
}

async function typeInBabylonLine(label, value) {
  const title = browser.page.getByText(label, { exact: true });
  const input = title.locator('xpath=ancestor::div[.//input][1]//input[@type="text"]').first();
  await input.fill(value);
  await input.press("Enter");
}

export function draftsSuite() {
  beforeAll(() => start());

  test("Add layer works on an instance of a bare mesh, and undoing it leaves no material and no draft", async () => {
    const materials = () => inPage(() => window.lib.now.scene.materials.map(({ name }) => name));
    await select("rock copy");
    await addLayer();
    expect(await inPage(() => window.named("rock copy").material.name)).toBe("rock terrain");
    await whenStored("rock terrain", 1);
    await button(section(), "Undo").click();
    await whenStored("rock terrain", 0);
    expect(await materials()).not.toContain("rock terrain");
    await button(section(), "Redo").click();
    await whenStored("rock terrain", 1);
    expect(await materials()).toContain("rock terrain");
  });

  test("a material whose changes are all undone has no draft", async () => {
    await select("field");
    await type(section(), "Seed", 5);
    await whenStored("meadow", 1);
    await button(section(), "Undo").click();
    await whenStored("meadow", 0);
  });

  describe("after a reload", () => {
    beforeAll(async () => {
      await inPage(storeOldDraft, readFileSync("test/compatibility/fixtures/land.gabor-material.json", "utf8"));
      await type(section(), "Seed", 1);
      await select("tile");
      await addLayer();
      await inPage(() => void (window.named("tile", 2).material = window.named("tile").material));
      await selectMaterial("wall");
      await typeInBabylonLine("Alpha", "1");
      await typeInBabylonLine("Metallic", "0,25");
      await reload();
    });

    test("Restore brings back Babylon's own lines, and leaves the material its textures; undo takes it back", async () => {
      const wall = () =>
        inPage(() => {
          const { metallic, roughness, alpha, albedoTexture } = window.named("wall").material;
          return { metallic, roughness, alpha, hasTexture: Boolean(albedoTexture) };
        });
      await select("wall");
      await button(section(), "Restore").click();
      await whenListed(0);
      expect(await wall()).toEqual({ metallic: 0.25, roughness: 0.5, alpha: 1, hasTexture: true });
      await button(section(), "Undo").click();
      await whenListed(1);
      expect(await wall()).toEqual({ metallic: 0, roughness: 0.5, alpha: 0.5, hasTexture: true });
    });

    test("Restore gives a terrain to all the meshes that had it, and to no namesake that had not", async () => {
      await select("tile", 2);
      await button(section(), "Restore").click();
      await button(section(), "Select grey").waitFor();
      const names = await inPage(() => [0, 1, 2].map((index) => window.named("tile", index).material?.name));
      expect(names).toEqual(["tile terrain", undefined, "tile terrain"]);
    });

    test("a draft of release e908967 is restored", async () => {
      await select("old ground");
      await button(section(), "Restore").click();
      await button(section(), "Remove layer").waitFor();
      expect(await inPage(() => window.named("old ground").material.layers.length)).toBeGreaterThan(1);
    });
  });

  describe("with a terrain edited in two loads", () => {
    let firstTab;
    beforeAll(async () => {
      await select("field");
      await whenListed(1);
      await type(section(), "Seed", 2);
      await whenStored("meadow", 2);
      firstTab = browser.page;
      browser.page = await firstTab.context().newPage();
      await browser.page.goto(firstTab.url());
      await start(true);
    });

    test("a mesh of the same name with an unrelated material is offered none of the drafts", async () => {
      await section()
        .getByText(/Drafts that fit nothing in this scene/)
        .waitFor();
      expect(await button(section(), "Discard").count()).toBe(0);
    });

    test("a second tab is not offered the draft that the first is at work on", async () => {
      await inPage(() => {
        const { gabor, greyAsset, now } = window.lib;
        window.named("field").material = new gabor.GaborTerrainMaterial(
          "meadow",
          [{ asset: greyAsset([]) }],
          now.scene,
        );
      });
      await whenListed(1);
      await button(section(), "Restore").click();
      await whenListed(0);
      expect(await fieldSeed()).toBe(1);
      await button(section(), "Undo").click();
      await whenStored("meadow", 2);
    });

    test("once the first tab is closed both are listed, and Discard and Restore touch only their own", async () => {
      await firstTab.close();
      await whenListed(2);
      await button(drafts().nth(0), "Restore").click();
      await whenListed(1);
      expect(await fieldSeed()).toBe(2);
      await whenStored("meadow", 3);
      await button(drafts().nth(0), "Discard").click();
      await whenStored("meadow", 2);
      await button(section(), "Undo").click();
      await whenListed(1);
      await whenStored("meadow", 1);
    });

    test("a draft that was restored in a load that has ended lives on as one draft", async () => {
      await select("tile");
      await whenListed(1);
      await whenStored("tile terrain", 1);
    });
  });
}
