import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import sharp from "sharp";
import { launchChromium, newContext } from "../support/chromium.js";
import { deviation, plane } from "../support/measure.js";

export const SCREENS = { phone: { width: 360, height: 640 }, laptop: { width: 1366, height: 650 } };

/**
 * Runs the script of `npm start` so that it cannot open a browser, and waits for the address that the script prints.
 */
export async function startSite() {
  const script = fileURLToPath(new URL("../../demo/serve.mjs", import.meta.url));
  const env = { ...process.env, PATH: "", PORT: "0", ...(process.platform === "win32" && { BROWSER: "none" }) };
  const server = spawn(process.execPath, [script], { env });
  const address = await new Promise((resolve, reject) => {
    let output = "";
    const read = (text) => {
      const printed = /http:\/\/localhost:\d+\//.exec((output += text));
      if (printed) resolve(printed[0]);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.on("exit", () => reject(new Error(`The demo's server stopped: ${output}`)));
  });
  const browser = await launchChromium();
  // All pages use one browser context, so that they share the cache of fits as they do for a visitor.
  const context = await newContext(browser, {
    viewport: SCREENS.phone,
    permissions: ["clipboard-read", "clipboard-write"],
  });
  context.setDefaultTimeout(150_000);
  const stop = () => Promise.all([browser.close(), server.kill() && once(server, "close")]);
  return { open: (path, before) => open(context, address, path, before), stop };
}

/**
 * Opens a page of the site. `problems` collects errors, GPU validation messages, failed requests, and requests to other
 * origins. `before` is called with the page before it navigates.
 */
async function open(context, address, path, before) {
  const page = await context.newPage();
  const problems = [];
  // Close the page on an error, so that every pending wait fails at once instead of timing out.
  page.on("pageerror", (error) => problems.push(error.message) && page.close());
  page.on("response", (response) => response.status() >= 400 && problems.push(`missed ${response.url()}`));
  page.on("console", (message) => {
    if (message.type() === "error" || /GL_INVALID|WebGPU uncaptured|WGSL/.test(message.text()))
      problems.push(message.text());
  });
  await page.route(
    (url) => !url.href.startsWith(address),
    (route) => problems.push(`asked for ${route.request().url()}`) && route.abort(),
  );
  await before?.(page);
  await page.goto(address + path);
  return { page, problems };
}

export const whenIdle = (page) => page.waitForSelector('main[aria-busy="false"]');

/** Like `whenIdle`, after scrolling. The page takes a few frames to notice the views that have come near the screen. */
async function whenDrawn(page) {
  await page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
  await whenIdle(page);
}

/** Returns a screenshot of an element, once the page is idle. */
export async function look(page, locator) {
  await locator.scrollIntoViewIfNeeded();
  await whenDrawn(page);
  return pixelsNow(locator);
}

export const pixelsNow = async (locator) => pixelsOf(sharp(await locator.screenshot()));

/** Like `look`, for many elements. Screenshots are slow, so elements that are visible together share a screenshot. */
export async function lookAtAll(page, locator) {
  const pictures = [];
  for (const [index, one] of (await locator.all()).entries()) {
    if (pictures[index]) continue;
    await one.evaluate((element) => element.scrollIntoView());
    await whenDrawn(page);
    const [screen, boxes] = [await page.screenshot(), await locator.evaluateAll(uncoveredBoxes)];
    for (const [at, box] of boxes.entries()) if (box) pictures[at] ??= await pixelsOf(sharp(screen).extract(box));
    pictures[index] ??= await look(page, one);
  }
  return pictures;
}

/** Runs in the page. Returns each element's box, or undefined if its top or bottom is off screen or covered. */
function uncoveredBoxes(elements) {
  return elements.map((element) => {
    const { x, y, right, bottom } = element.getBoundingClientRect();
    const [left, top] = [x, y].map(Math.ceil);
    const [width, height] = [right - left, bottom - top].map(Math.floor);
    const isAt = (...point) => element.contains(document.elementFromPoint(...point));
    const isWhole = isAt(left + width / 2, top) && isAt(left + width / 2, top + height - 1);
    return isWhole ? { left, top, width, height } : undefined;
  });
}

/** Returns the selectors that match no visible element, or match an element that is scrolled out of view or covered. */
export function outOfView(page, ...selectors) {
  const isInView = (element) => {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    return [top + 1, bottom - 1].every((y) => element.contains(document.elementFromPoint((left + right) / 2, y)));
  };
  const check = async (selector) => {
    const all = await page.locator(selector).filter({ visible: true }).all();
    return all.length > 0 && !(await Promise.all(all.map((one) => one.evaluate(isInView)))).includes(false);
  };
  return Promise.all(selectors.map(check)).then((found) => selectors.filter((_, index) => !found[index]));
}

async function pixelsOf(image) {
  const { data, info } = await image.ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}

/** The middle half of a picture, which is clear of borders, insets and background. */
const middleOf = ({ width, height }) => [width / 4, height / 4, width / 2, height / 2].map(Math.floor);

/**
 * Returns the standard deviation of the differences between adjacent rows, in the middle of the picture. The result is
 * near 0 for a blank or smoothly shaded view.
 */
export function grainOf(picture) {
  const values = plane(picture, 1, middleOf(picture));
  const across = middleOf(picture)[2];
  return deviation(values.subarray(across).map((value, i) => value - values[i]));
}

export async function dragOn(page, locator, dx, dy) {
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + dx, y + height / 2 + dy);
  await page.mouse.up();
}

export const drop = (page, name, bytes) => dropAll(page, { [name]: bytes });

export function dropAll(page, files) {
  const dispatch = (entries) => {
    const dataTransfer = new DataTransfer();
    for (const [name, values] of entries) dataTransfer.items.add(new File([new Uint8Array(values)], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  };
  return page.evaluate(
    dispatch,
    Object.entries(files).map(([name, bytes]) => [name, [...bytes]]),
  );
}

export const toPng = ({ width, height, data }) =>
  sharp(data, { raw: { width, height, channels: 4 } })
    .png()
    .toBuffer();
