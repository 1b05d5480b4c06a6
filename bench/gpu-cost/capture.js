// Captures the shaders that Babylon passes to WebGL2 for a material, and the shaders' inputs in one draw call per view.
import { buffer } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import sharp from "sharp";
import { openPage } from "../../test/support/browser.js";

/** The photo for the hex-tiled materials. The photo's content does not affect the counts of instructions or fetches. */
function blurredNoise() {
  const noise = { type: "gaussian", mean: 140, sigma: 60 };
  return sharp({ create: { width: 1024, height: 1024, channels: 3, background: "grey", noise } })
    .blur(3)
    .jpeg()
    .toBuffer();
}

export async function openCapture() {
  const uploads = [];
  const routes = {
    "/photo.jpg": await blurredNoise(),
    "/upload": async (request, response) =>
      response.end(`${uploads.push(new Uint8Array(await buffer(request)).buffer) - 1}`),
  };
  const { page, problems, close } = await openPage(pathToFileURL("bench/gpu-cost/capture-page.js"), { routes });

  async function capture(name) {
    uploads.length = 0;
    const draws = await page.evaluate((own) => window.lib.capture(own), name);
    if (problems.length > 0) throw new Error(problems[0]);
    for (const draw of Object.values(draws)) {
      Object.assign(draw, {
        picture: new Uint8Array(uploads[draw.picture]),
        varyings: new Float32Array(uploads[draw.varyings]),
      });
      for (const texture of Object.values(draw.samplers).filter(Boolean))
        texture.texels = new (texture.isFloat ? Float32Array : Uint8Array)(uploads[texture.texels]);
    }
    return { sources: draws.eye.sources, draws };
  }
  return { capture, close };
}
