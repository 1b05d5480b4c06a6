import { stripes } from "../../support/assets.js";
import {
  browser,
  button,
  close,
  dragSpectrum,
  inPage,
  line,
  open,
  pixels,
  property,
  quarterTurn,
  section,
  show,
} from "../driver.js";

const plainSliders = () => browser.page.getByText(/^Gabor (seed|scale|rotation|contrast|bump|impulses)$/);
const hooks = () => inPage(() => window.lib.hooks());

export function lifeCycleSuite() {
  test("the plain Inspector shows the main sliders, and they work", async () => {
    await show("plugin", stripes([0.1, 0]));
    await open("plain");
    await plainSliders().first().waitFor();
    expect(await plainSliders().count()).toBe(6);
    const seed = plainSliders().first().locator('xpath=ancestor::div[.//input][1]//input[@type="text"]');
    await seed.fill("12");
    await seed.press("Enter");
    expect(await property("seed")).toBe(12);
    await close();
  });

  test("our services show the sliders once, and closing leaves no observer, timer or listener", async () => {
    await pixels();
    // Playwright adds window listeners when it first runs a script on an element, so trigger that before counting.
    await browser.page.locator("canvas").evaluate((canvas) => canvas.width);
    const before = await hooks();
    await open("services");
    await line(section(), "Seed").waitFor();
    expect(await plainSliders().count()).toBe(0);
    await button(section(), "Edit spectrum").click();
    expect(await hooks()).not.toEqual(before);
    // Close the Inspector in the middle of a drag, when the most observers, timers and listeners are active.
    await dragSpectrum(quarterTurn(0.1), close);
    await pixels();
    expect(await hooks()).toEqual(before);
    expect(await inPage(() => window.lib.now.entity.inspectableCustomProperties.length)).toBe(8);
    expect(await property("impulses")).toBe(64);
  });

  test("showGaborInspector refuses what is not a scene", async () => {
    await expect(inPage(() => window.lib.showGaborInspector({}))).rejects.toThrow("showGaborInspector takes a Scene");
  });
}
