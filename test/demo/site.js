import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import sharp from "sharp";
import { launchChromium, newContext } from "../support/chromium.js";
import { deviation, plane } from "../support/measure.js";

export const SCREENS = { phone: { width: 360, height: 640 }, laptop: { width: 1366, height: 650 } };

/** Runs `npm start`'s script where it can find no browser to open, and waits for the address that it prints. */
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
  // One context, so that the pages share their fits as they do for a visitor.
  const context = await newContext(browser, { viewport: SCREENS.phone, permissions: ["clipboard-read", "clipboard-write"] });
  context.setDefaultTimeout(150_000);
  const stop = () => Promise.all([browser.close(), server.kill() && once(server, "close")]);
  return { open: (path, before) => open(context, address, path, before), stop };
}

/** `problems` collects errors, complaints of the GPU, failed requests and requests to anywhere else. `before` sets the page up. */
async function open(context, address, path, before) {
  const page = await context.newPage();
  const problems = [];
  // Closing the page ends every wait at once.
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

/** What the screen shows in an element, once the page has drawn. */
export async function look(page, locator) {
  await whenIdle(page);
  return pixelsNow(locator);
}

export const pixelsNow = async (locator) => pixelsOf(sharp(await locator.screenshot()));

/** The same for many elements. A screenshot is slow, so those that are on the screen together share one. */
export async function lookAtAll(page, locator) {
  const pictures = [];
  for (const [index, one] of (await locator.all()).entries()) {
    if (pictures[index]) continue;
    await one.evaluate((element) => element.scrollIntoView());
    await whenIdle(page);
    const [screen, boxes] = [await page.screenshot(), await locator.evaluateAll(uncoveredBoxes)];
    for (const [at, box] of boxes.entries()) if (box) pictures[at] ??= await pixelsOf(sharp(screen).extract(box));
    pictures[index] ??= await look(page, one);
  }
  return pictures;
}

/** Runs in the page. An element that is not on the screen from top to bottom has no box. */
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

/** Returns the selectors among those given that match an element which is scrolled out of view, or covered. */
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
export const middleOf = ({ width, height }) => [width / 4, height / 4, width / 2, height / 2].map(Math.floor);

/** The usual step from one row of pixels to the next, in the middle: near 0 for a blank or smoothly shaded view. */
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
