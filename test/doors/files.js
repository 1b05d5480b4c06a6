// The files that the tests' server serves.
import { toSharp } from "../import/samples.js";
import { richAsset } from "../support/assets.js";
import { render } from "../../src/synthesis/render.js";

export const APIS = ["webgl2", "webgpu"];

/**
 * `richAsset()` without occlusion and without its finest octave. A magnified texture would lose that octave while the
 * noise would keep it, so tests could not compare a texture with the noise.
 */
export const ASSET = richAsset();
delete ASSET.outputs.occlusion;
for (const { bands } of ASSET.channels) bands.shift();
export const ASSET_TEXT = JSON.stringify(ASSET);

export const pngOf = (asset, options) => {
  const image = render(asset, { width: asset.size[0], height: asset.size[1], ...options });
  return toSharp(image).png().toBuffer();
};

export const BAD_ROUTES = {
  "/html.gabor.json": "<!doctype html><title>502</title>",
  "/cut.gabor.json": ASSET_TEXT.slice(0, 900),
};

/** For each URL of a bad file, the expected error message. */
export const BAD_FILES = {
  "/missing.gabor.json": /Cannot load \/missing.gabor.json: the server answered 404/,
  "/html.gabor.json": /Cannot load \/html.gabor.json: .*HTML/,
  "/cut.gabor.json": /Cannot load \/cut.gabor.json: .*cut off/,
};
