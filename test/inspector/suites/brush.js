// What an artist must be able to trust, with real pointer events.
import { mean, plane } from "../../support/measure.js";
import { browser, button, choose, close, inPage, line, open, pixels, section, stroke, type } from "../driver.js";

/** Runs in the page. Level ground at y = 10, in red, green and blue layers, of which the top one shows everywhere. */
async function setUp([api, isReloaded]) {
  const { lib } = window;
  await lib.showBareGround(api);
  const { now } = lib;
  now.chunk.dispose();
  now.ground.dispose();
  window.slab = (name, [x, y, z], [width, height, depth]) => {
    const slab = lib.CreateBox(name, { width, height, depth }, now.scene);
    slab.position.set(x, y - height / 2, z);
    slab.computeWorldMatrix(true);
    slab.material = now.ground.isDisposed() ? null : now.ground.material;
    return slab;
  };
  /** `from` is a direction from the target. */
  window.lookAt = (target, from) => {
    now.camera.maxZ = 1e5;
    now.camera.target.set(...target);
    now.camera.setPosition(lib.Vector3.FromArray(from).add(now.camera.target));
    now.camera.getViewMatrix(true);
    now.camera.getProjectionMatrix(true);
    now.scene.updateTransformMatrix(true);
  };
  now.ground = window.slab(`ground ${api}`, [0, 10, 0], [40, 1, 40]);
  const layers = Object.entries({ red: [2, 0, 0], green: [0, 2, 0], blue: [0, 0, 2] }).map(([name, tint]) => ({
    name,
    tint,
    asset: lib.greyAsset([]),
    softness: 1,
    rule: name === "green" ? { cover: 0 } : {},
  }));
  now.scene.clearColor.set(0, 0, 0, 1);
  if (!isReloaded)
    now.ground.material = Object.assign(new lib.gabor.GaborTerrainMaterial(api, layers, now.scene), { unlit: true });
  now.target = now.ground;
  window.lookAt([0, 10, 0], [0, 40, -0.1]);
}

const lookAt = (...all) => inPage((given) => window.lookAt(...given), all);
const addSlab = (...all) => inPage((given) => void window.slab(...given), all);
const undo = () => button(section(), "Undo").click();
const green = async (box) => mean(plane(await pixels(), 1, box)) / 255;
const MIDDLE = [62, 62, 4, 4];
const paintBytes = () =>
  inPage(() => {
    const { width, height } = window.lib.now.ground.material.layers[1].rule.paint.texture.getSize();
    return 4 * width * height;
  });

export function brushSuite(api) {
  beforeAll(async () => {
    await inPage(setUp, [api, false]);
    await open("gabor");
    await button(section(), "Select green").click();
  });
  afterAll(close);

  test("the layers, scale, tint and brush are on the screen without scrolling", async () => {
    const { y: top } = await section().boundingBox();
    for (const control of [line(section(), "Scale"), line(section(), "Tint"), button(section(), "Paint")])
      expect((await control.boundingBox()).y - top).toBeLessThan(520);
    await button(section(), "Paint").click();
    await type(section(), "Brush size", 12);
  });

  test("a dab of the middle layer has no ring of the bottom one", async () => {
    await stroke([[0, 0, 10]]);
    const image = await pixels();
    expect(await green(MIDDLE)).toBeGreaterThan(0.98);
    expect(plane(image, 1).filter((level) => level > 60 && level < 190).length).toBeGreaterThan(100);
    expect(Math.max(...plane(image, 0))).toBeLessThan(4);
  });

  test("paint at the ground's edge does not show on new ground beyond it, from near or from afar", async () => {
    await stroke([
      [14, 0, 10],
      [19.9, 0, 10],
    ]);
    await addSlab("plain", [4020, 10, 0], [8000, 1, 8000]);
    for (const height of [60, 3000]) {
      await lookAt([30 + height / 2, 10, 0], [0, height, -0.1]);
      expect(Math.max(...plane(await pixels(), 1))).toBeLessThan(2);
    }
  });

  test("ground that is added later is painted kilometres away, which costs little memory and changes nothing else", async () => {
    await lookAt([0, 10, 0], [0, 40, -0.1]);
    const [before, bytes] = [await pixels(), await paintBytes()];
    await lookAt([3000, 10, 1500], [0, 40, -0.1]);
    await stroke([[3000, 1500, 10]]);
    expect(await green(MIDDLE)).toBeGreaterThan(0.98);
    expect(await paintBytes()).toBeLessThanOrEqual(2 * bytes);
    await lookAt([0, 10, 0], [0, 40, -0.1]);
    expect((await pixels()).data.equals(before.data)).toBe(true);
  });

  test("a dab on a wall is round, and one on the ground spares a cave below it", async () => {
    await addSlab("wall", [0, 40, 101], [40, 40, 2]);
    await lookAt([0, 20, 100], [0, 0, -20]);
    await type(section(), "Brush size", 4);
    await stroke([[0, 100, 20]]);
    const image = await pixels();
    const [wide, high] = [
      [0, 64, 128, 1],
      [64, 0, 1, 128],
    ].map((box) => plane(image, 1, box).filter((level) => level > 127).length);
    expect([wide, high]).toEqual([expect.toBeNear(23, 3), expect.toBeNear(23, 3)]);

    await addSlab("cave", [0, -5, 0], [40, 1, 40]);
    await lookAt([0, -5, 0], [0, 10, -0.1]);
    expect(await green()).toBe(0);
    const shares = await inPage(async () => {
      const sampler = await window.lib.now.ground.material.createSamplerAsync();
      return [11, -4].map((y) => sampler.sharesAt({ x: 0, y, z: 0 })[1]);
    });
    expect(shares).toEqual([1, 0]);
  });

  test("in object space it says beforehand that all meshes share the paint; roughness can be painted", async () => {
    await choose(section(), "Space", "object");
    await section().getByText("all meshes of this material show the same paint").waitFor();
    await undo();
    await lookAt([0, 10, 0], [0, 40, -0.1]);
    await choose(section(), "Paint what", "roughness");
    await stroke([[0, 0, 10]]);
    expect(await inPage(() => window.lib.now.ground.material.layers[1].vary.roughness.range)).toEqual([1, 0.2]);
  });

  test("after a reload the work is offered back, and restoring it gives the same pixels", async () => {
    const before = await pixels();
    // The last change has to be written first.
    const isKept = async (name) => {
      const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await result(indexedDB.open("babylon-gabor-drafts"));
      const drafts = await result(database.transaction("drafts").objectStore("drafts").getAll());
      return drafts.some(({ material, text }) => material === name && text.includes('"roughness":{"from"'));
    };
    while (!(await inPage(isKept, api))) await browser.page.waitForTimeout(100);
    await browser.page.reload();
    await inPage(setUp, [api, true]);
    await open("gabor");
    await button(section(), "Restore").click();
    await button(section(), "Select green").waitFor();
    const after = await pixels();
    expect(plane(after, 1)).toEqual(plane(before, 1));
    expect(await button(section(), "Restore").count()).toBe(0);
  });
}
