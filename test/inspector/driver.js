// Operates the Inspector as an artist does: with the pointer and the keyboard.
import { buffer } from "node:stream/consumers";
import { toPlot } from "../../src/inspector/spectrum/geometry.js";
import { openPage } from "../support/browser.js";

/** Holds `page` and `problems` once `useInspectorPage` has opened the page. */
export const browser = {};

/**
 * For speed, the page disables the stack traces that React's development build records, and CSS transitions, whose
 * frames the software rasterizer would have to draw.
 */
const PAGE = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
<style>*, ::before, ::after { transition: none !important; animation: none !important; caret-color: transparent }</style>
<body style="margin:0">
<script>
console.createTask = console.timeStamp = undefined;
Object.defineProperty(Error, "stackTraceLimit", { get: () => 0, set() {} });
// The outline around the selected mesh would be among the pixels.
localStorage.setItem("Babylon/Inspector/HighlightSelectedEntity", "false");
</script>
<script src="/lib.js"></script>`;

/** The Inspector imports these editors on demand. No test opens one, and they would be a third of the bundle. */
const EDITORS = ["gui", "node", "node-geometry", "node-particle", "node-render-graph"].map(
  (name) => `@babylonjs/${name}-editor`,
);
/** React's development build gives these warnings about Babylon's own property line for a mesh's layer mask. */
const OF_BABYLON = /validateOnlyOnBlur|`validator`/;

/**
 * Opens one page for a test file. `reactBuild` is `"development"`, which warns of misuse of React, or `"production"`,
 * which is faster.
 */
export function useInspectorPage(reactBuild) {
  beforeAll(async () => {
    const bundling = { external: EDITORS, define: { "process.env.NODE_ENV": JSON.stringify(reactBuild) } };
    const options = { viewport: { width: 900, height: 900 }, routes: { "/": PAGE }, bundling };
    Object.assign(browser, await openPage(new URL("page.js", import.meta.url), options));
    browser.page.context().setDefaultTimeout(60_000);
    await browser.page.emulateMedia({ reducedMotion: "reduce" });
  }, 400_000);
  afterAll(() => browser.close());
  afterEach(() => expect(browser.problems.splice(0).filter((problem) => !OF_BABYLON.test(problem))).toEqual([]));
}

/** Runs `action` in the page, where `lib` has the exports of page.js. */
export const inPage = (action, ...values) => browser.page.evaluate(action, ...values);

export const show = (...all) => inPage((given) => window.lib.show(...given), all);
export const open = (...all) => inPage((given) => window.lib.open(...given), all);
export const close = () => inPage(() => window.lib.close());
export const shaderCount = () => inPage(() => window.lib.now.shaders);

export async function pixels() {
  const image = await inPage(() => window.lib.pixels());
  return { ...image, data: Buffer.from(image.data, "base64") };
}

/** Reads a live property of the object that is being edited. */
export const property = (name) => inPage((key) => window.lib.now.target[key], name);

/** Uses a CSS selector because `getByRole` is slow: it works out the role of every element in the Inspector. */
const region = (name) => browser.page.locator(`[role="region"][aria-label="${name}"]`);
export const editor = () => region("Spectrum editor");
export const section = () => region("Gabor properties");
export const plot = () => editor().locator('[aria-label="Power spectrum"]');
export const button = (area, name) => area.locator(`button[aria-label="${name}"], button:text-is("${name}")`);
export const line = (area, name) => area.locator(`[role="group"][aria-label="${name}"]`);
export const field = (area, name) => line(area, name).locator('input[type="text"]').first();

export async function type(area, name, value) {
  await field(area, name).fill(String(value));
  await field(area, name).press("Enter");
}

export async function choose(area, name, option) {
  await line(area, name).locator('[role="combobox"]').click();
  await browser.page.locator(`[role="option"]:visible`, { hasText: option }).first().click();
}

export const asFile = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

export async function downloaded(label) {
  const [download] = await Promise.all([browser.page.waitForEvent("download"), button(section(), label).click()]);
  return asFile(download.suggestedFilename(), await buffer(await download.createReadStream()));
}

export async function upload(label, file) {
  const [chooser] = await Promise.all([browser.page.waitForEvent("filechooser"), button(section(), label).click()]);
  await chooser.setFiles(file);
}

/** Presses the mouse at the first point and drags through the rest. Coordinates span −1 to 1 across the element. */
export async function dragAcross(element, points, beforeRelease) {
  const { mouse } = browser.page;
  await element.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await element.boundingBox();
  for (const [i, [across, down]] of points.entries()) {
    await mouse.move(x + (width * (across + 1)) / 2, y + (height * (down + 1)) / 2);
    if (i === 0) await mouse.down();
  }
  await beforeRelease?.();
  await mouse.up();
}

/** Drags across the spectrum plot, through the given frequencies. */
export const dragSpectrum = (frequencies, beforeRelease) => dragAcross(plot(), frequencies.map(toPlot), beforeRelease);

/** Frequencies along a quarter turn, counter-clockwise from `[radius, 0]`. */
export const quarterTurn = (radius) =>
  [0, 1, 2, 3, 4, 5, 6].map((i) => [radius * Math.cos((Math.PI * i) / 12), -radius * Math.sin((Math.PI * i) / 12)]);

export const frames = (count) =>
  inPage(async (left) => {
    while (left-- > 0) await new Promise(requestAnimationFrame);
  }, count);

/** Drags through points in world space, with only one pointer event for each point and one for the release. */
export async function stroke(points, pointer = "mouse") {
  const places = await inPage((all) => all.map(window.lib.onScreen), points);
  const session = await browser.page.context().newCDPSession(browser.page);
  for (const [index, [x, y]] of [...places, places.at(-1)].entries()) {
    const phase = index === 0 ? 0 : index < places.length ? 1 : 2;
    const [touch, mouse] = [
      ["touchStart", "touchMove", "touchEnd"],
      ["mousePressed", "mouseMoved", "mouseReleased"],
    ].map((all) => all[phase]);
    if (pointer === "touch")
      await session.send("Input.dispatchTouchEvent", { type: touch, touchPoints: phase < 2 ? [{ x, y }] : [] });
    else
      await session.send("Input.dispatchMouseEvent", {
        type: mouse,
        x,
        y,
        button: "left",
        buttons: Number(phase < 2),
        pointerType: pointer,
      });
  }
  await session.detach();
}
