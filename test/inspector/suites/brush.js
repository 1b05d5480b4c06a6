// Tests the brush behaviour that an artist relies on, with real pointer events.
import { difference, plane } from "../../support/measure.js";
import { browser, button, choose, close, inPage, line, open, pixels, section, stroke, type } from "../driver.js";
import { addSlab, green, lookAt, MIDDLE, paintBytes, setUp, undo } from "./slabs.js";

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
    expect(difference(await pixels(), before)).toBe(0);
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

  test("after a reload the work is offered back, with a stroke that was still going on, in the same pixels", async () => {
    await choose(section(), "Paint what", "this layer");
    const { mouse } = browser.page;
    await mouse.move(...(await inPage(() => window.lib.onScreen([-10, -10, 10]))));
    // The page reloads during the pointer event that paints, so no timer or promise callback gets to run.
    await inPage(() => window.addEventListener("pointerdown", () => location.reload(), true));
    const before = await pixels();
    await Promise.all([browser.page.waitForEvent("load"), mouse.down()]);
    await mouse.up();
    await inPage(setUp, [api, true]);
    await open("gabor");
    await button(section(), "Restore").click();
    await button(section(), "Select green").waitFor();
    const [x, y] = await inPage(() => window.lib.inPicture([-10, -10, 10]));
    const after = await pixels();
    const isInDab = (at) => Math.hypot((at % 128) - x, Math.floor(at / 128) - y) < 10;
    const [old, now] = [before, after].map((image) => plane(image, 1).filter((_, at) => !isInDab(at)));
    expect(now).toEqual(old);
    expect([before, after].map((image) => plane(image, 1, [x, y, 1, 1])[0])).toEqual([0, 255]);
    expect(await button(section(), "Restore").count()).toBe(0);
  });
}
