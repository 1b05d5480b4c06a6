// The layer list and the brush on a terrain of 32 layers, with real pointer events.
import sharp from "sharp";
import { difference, plane } from "../../support/measure.js";
import { button, close, downloaded, inPage, open, pixels, section, stroke, type } from "../driver.js";
import { setUp, undo } from "./slabs.js";

const sharesAt = (points) =>
  inPage(async (all) => {
    const sampler = await window.lib.now.ground.material.createSamplerAsync();
    return all.map(([x, z]) => sampler.sharesAt({ x, y: 10, z }));
  }, points);
const strongest = async (points) => (await sharesAt(points)).map((shares) => shares.findIndex((share) => share > 0.98));

async function dab(layer, x, z) {
  await button(section(), `Select ${layer}`).click();
  await stroke([[x, z, 10]]);
}

export function manyLayersSuite() {
  beforeAll(async () => {
    await inPage(setUp, ["webgl2", false]);
    await inPage(() => {
      const terrain = window.lib.now.ground.material;
      const more = (_, i) => ({
        name: `n${i + 3}`,
        asset: terrain.layers[0].asset,
        softness: 1,
        tint: [2 * (i & 1), 1, 0],
        rule: { cover: 0 },
      });
      terrain.name = "many";
      terrain.layers = [...terrain.layers, ...Array.from({ length: 29 }, more)];
    });
    await open("gabor");
    await button(section(), "Select n31").click();
  });
  afterAll(close);

  test("the list scrolls, so that the brush stays in sight, and each layer has a false colour of its own", async () => {
    const [{ y: top }, { y }] = await Promise.all(
      [section(), button(section(), "Paint")].map((part) => part.boundingBox()),
    );
    expect(y - top).toBeLessThan(720);
    const toggle = section().locator('button[aria-label="False colours"]');
    await toggle.click();
    expect(await inPage(() => new Set(window.lib.now.ground.material.preview.colors.map(String)).size)).toBe(32);
    await toggle.click();
    await button(section(), "Paint").click();
    await type(section(), "Brush size", 8);
  });

  test("any layer is painted over any other, into one map, and erasing and undo bring the others back", async () => {
    await dab("n31", -10, 0);
    await dab("n5", -10, 3);
    await dab("red", 10, 0);
    const points = [
      [-10, -1.9],
      [-10, 3],
      [10, 0],
      [0, 10],
    ];
    expect(await strongest(points)).toEqual([31, 5, 0, 2]);
    const before = await pixels();
    await button(section(), "Erase").click();
    await dab("blue", 0, 10);
    await dab("n5", -10, 3);
    await button(section(), "Erase").click();
    expect(await strongest(points)).toEqual([31, 2, 0, 0]);
    await undo();
    await undo();
    expect(difference(await pixels(), before)).toBe(0);
    expect(await inPage(() => window.lib.now.ground.material.stack.textures.length)).toBe(1);
    const { channels } = await sharp((await downloaded("Save map as PNG")).buffer).stats();
    expect([channels[0].min, channels[0].max]).toEqual([128, 255]);
  });

  test("a fifth layer in one place makes the weakest fade out, with no edge between bricks", async () => {
    await type(section(), "Softness", 1);
    await type(section(), "Strength", 0.3);
    for (const [i, layer] of [10, 11, 12, 13, 14, 15].entries())
      await dab(`n${layer}`, 8 + 1.5 * Math.cos(i), -10 + 1.5 * Math.sin(i));
    // The samples are a millimetre apart, so a layer's share jumps between two samples only at a discontinuity.
    const all = await sharesAt(Array.from({ length: 12000 }, (_, i) => [2 + i / 1000, -10.2]));
    const steps = all
      .slice(1)
      .map((shares, i) => Math.max(...shares.map((share, layer) => Math.abs(share - all[i][layer]))));
    expect(Math.max(...steps)).toBeLessThan(0.002);
    expect(Math.max(...all.map((shares) => shares.slice(10, 16).filter((share) => share > 0).length))).toBe(4);
    expect(Math.max(...all.map((shares) => shares[15]))).toBeGreaterThan(0.2);
  });

  test("a fine brush makes the map finer, and keeps what was painted", async () => {
    // Undo eight of the nine wide brush dabs from the tests above. With all nine, the paint map has no room for finer
    // voxels.
    for (let dabs = 0; dabs < 8; dabs++) await undo();
    const before = await pixels();
    await type(section(), "Brush size", 0.2);
    await dab("n20", 15, 15);
    expect(await inPage(() => window.lib.now.ground.material.layers[9].rule.sharedPaint.voxelSize)).toBeLessThan(
      0.0625,
    );
    const [old, now] = [before, await pixels()].map((image) => plane(image, 1, [0, 40, 128, 88]));
    expect(Math.max(...now.map((level, at) => Math.abs(level - old[at])))).toBeLessThan(4);
  });
}
