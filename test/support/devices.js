// Browsers and GPU drivers other than Chromium on SwiftShader. `.ci/run` installs them. Elsewhere, the tests for any
// that are missing are skipped.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { launchChromium, newContext, OFFLINE } from "./chromium.js";

const onPath = (...names) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);
const hasLibrary = (name) =>
  existsSync("/usr/lib") && readdirSync("/usr/lib").some((folder) => existsSync(join("/usr/lib", folder, name)));

const firefox = onPath("firefox-esr", "firefox");
const hasMesa = Boolean(onPath("Xvfb")) && ["libEGL_mesa.so.0", "libGLESv2.so.2"].every(hasLibrary);

/** For each device: whether it is installed, and the Debian packages that it needs. */
export const DEVICES = {
  "Mesa's GLES": { isHere: hasMesa, needs: "xvfb, libgles2, libegl-mesa0 and libgl1-mesa-dri" },
  Firefox: { isHere: hasMesa && Boolean(firefox), needs: "firefox-esr, beside what Mesa needs" },
  "Firefox's WebGPU": {
    isHere: hasMesa && Boolean(firefox) && hasLibrary("libvulkan_lvp.so"),
    needs: "mesa-vulkan-drivers, beside Firefox",
  },
};

/** `describe` if the device is installed, else `describe.skip`. With `ALL_DEVICES` set, a missing device fails. */
export const describeOn = (device) => (DEVICES[device].isHere || process.env.ALL_DEVICES ? describe : describe.skip);

async function stop(child) {
  if (child.exitCode === null && child.kill()) await once(child, "exit");
}

async function startDisplay() {
  const server = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp"], { stdio: ["ignore", "pipe", "ignore"] });
  const [number] = await once(server.stdout, "data");
  return { env: { ...process.env, DISPLAY: `:${parseInt(number)}`, WAYLAND_DISPLAY: "" }, close: () => stop(server) };
}

/** Launches Chromium on Mesa, where `mediump` has 16 bits, as on many phones. */
export async function launchOnMesa() {
  const { env, close } = await startDisplay();
  const args = ["--use-gl=angle", "--use-angle=gles-egl", "--ignore-gpu-blocklist", "--enable-gpu", ...OFFLINE];
  const browser = await launchChromium({ headless: false, args, env });
  return { newContext: (options) => browser.newContext(options), close: () => browser.close().then(close) };
}

// Each `open…` function below opens a URL in a browser, and returns a function that closes the browser.

export async function openInChromium(url, launch = launchChromium) {
  const browser = await launch();
  await (await (await newContext(browser)).newPage()).goto(url, { waitUntil: "commit" });
  return () => browser.close();
}

export const openOnMesa = (url) => openInChromium(url, launchOnMesa);

const FIREFOX_PREFERENCES = {
  "webgl.force-enabled": true,
  "dom.webgpu.enabled": true,
  "gfx.webgpu.ignore-blocklist": true,
  // Keep Firefox from contacting any host but the test's own server.
  "network.dns.disabled": true,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "app.update.disabledForTesting": true,
  "app.normandy.enabled": false,
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "browser.region.update.enabled": false,
  "browser.region.network.url": "",
  "browser.newtabpage.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  // Keep welcome screens and prompts from covering the page.
  "browser.aboutwelcome.enabled": false,
  "browser.preonboarding.enabled": false,
  "browser.shell.checkDefaultBrowser": false,
  "browser.startup.homepage_override.mstone": "ignore",
};

export async function openInFirefox(url, preferences) {
  const { env, close } = await startDisplay();
  const profile = mkdtempSync(join(tmpdir(), "gabor-firefox-"));
  const lines = Object.entries({ ...FIREFOX_PREFERENCES, ...preferences }).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  writeFileSync(join(profile, "user.js"), lines.join(""));
  const browser = spawn(firefox, ["--no-remote", "--profile", profile, url], { env, stdio: "ignore" });
  return async () => {
    await stop(browser);
    await close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  };
}
