import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";
import { chromium } from "playwright-core";

/** Without all of these flags, WebGPU on the software rasterizer loses its device. */
const SOFTWARE_GPU = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--enable-unsafe-webgpu",
  "--enable-features=Vulkan",
  "--use-vulkan=swiftshader",
  "--use-webgpu-adapter=swiftshader",
];
export const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
  return [
    process.env.CHROME_PATH,
    ...(process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name))),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
    chromium.executablePath(),
  ].find((path) => path && existsSync(path));
}

/**
 * The path of Chrome or Chromium. If there is none, installs Chromium: with apt as root on Debian, and otherwise into
 * Playwright's cache.
 */
export function ensureChromium() {
  if (!findChromium()) {
    const run = (command, ...args) => execFileSync(command, args, { stdio: "inherit" });
    if (process.getuid?.() === 0 && existsSync("/etc/debian_version") && !existsSync("/etc/lsb-release")) {
      run("apt-get", "update", "-qq");
      run("apt-get", "install", "-y", "-qq", "chromium");
    } else {
      const playwright = dirname(createRequire(import.meta.url).resolve("playwright-core"));
      run(process.execPath, join(playwright, "cli.js"), "install", "chromium");
    }
  }
  const path = findChromium();
  if (!path) throw new Error("No Chrome or Chromium was found or could be installed. Set CHROME_PATH to one.");
  return path;
}

const launchOptions = () => ({
  executablePath: ensureChromium(),
  args: [...SOFTWARE_GPU, ...OFFLINE],
});

export const serveChromium = () => chromium.launchServer({ ...launchOptions(), host: "127.0.0.1" });

/**
 * During a test run, and without `options`, connects to the browser that this Jest worker's test files share. Each page
 * still has its own storage, and `close` closes only the caller's pages. Otherwise launches a new browser.
 */
export function launchChromium(options) {
  const shared = !options && process.env.TEST_BROWSERS?.split(" ")[process.env.JEST_WORKER_ID - 1];
  return shared ? chromium.connect(shared) : chromium.launch({ ...launchOptions(), ...options });
}

/** Hides gamepads. Once Babylon asks for them, Chromium polls every 4 ms, which takes 2% of the machine's CPU time. */
function hideGamepads() {
  Navigator.prototype.getGamepads = () => [];
  const { addEventListener } = window;
  window.addEventListener = (type, ...rest) => {
    if (!type.startsWith("gamepad")) addEventListener.call(window, type, ...rest);
  };
}

export async function newContext(browser, options) {
  const context = await browser.newContext(options);
  await context.addInitScript(hideGamepads);
  return context;
}
