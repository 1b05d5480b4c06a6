// Runs in the page: draws an asset by the scheme of the paper "Gabor Noise by Example", as the baseline for this
// package's direct-mode shader.
import { ShaderMaterial } from "@babylonjs/core/Materials/shaderMaterial.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { Vector2 } from "@babylonjs/core/Maths/math.vector.js";
import { kindOf } from "../../src/asset/bands.js";
import { sum } from "../../src/math/numbers.js";
import fragmentSource from "./paper-scheme.glsl";

const IMPULSES = 1024;
const WIDTH = 2048;
const vertexSource = `attribute vec3 position; attribute vec2 uv; uniform mat4 worldViewProjection; varying vec2 vUV;
void main() { vUV = uv; gl_Position = worldViewProjection * vec4(position, 1.0); }`;

/** Returns the table of Walker's alias method: `[threshold, alias]` for each probability. */
function aliasTable(probabilities) {
  const table = probabilities.map((probability, i) => [probability * probabilities.length, i]);
  const small = table.filter(([height]) => height < 1);
  const large = table.filter(([height]) => height >= 1);
  while (small.length > 0 && large.length > 0) {
    const [low, high] = [small.pop(), large.pop()];
    low[1] = table.indexOf(high);
    high[0] -= 1 - low[0];
    (high[0] < 1 ? small : large).push(high);
  }
  return table;
}

export function paperMaterial(asset, scene) {
  const grids = asset.channels.flatMap(({ bands }, channel) =>
    bands.map((band) => ({ channel, variance: kindOf(band).variance(band), ...kindOf(band).asKernels(band) })),
  );
  const total = sum(grids.map((grid) => grid.variance));
  const data = new Float32Array(4 * WIDTH * (grids.length + 1));
  grids.forEach(({ channel, variance, bandwidth, gaussians }, grid) => {
    const perCell = (IMPULSES * variance) / total / Math.PI;
    data.set([bandwidth, perCell, gaussians.length, channel], 4 * grid);
    aliasTable(gaussians.map((gaussian) => gaussian[2] ** 2 / variance)).forEach((entry, i) => {
      const [x, y] = gaussians[i];
      data.set([...entry, 0, 0, x, y, Math.sqrt((4 * variance) / perCell)], 4 * (WIDTH * (grid + 1) + 2 * i));
    });
  });
  return new ShaderMaterial("paper", scene, { vertexSource, fragmentSource }, { attributes: ["position", "uv"] })
    .setTexture("table", RawTexture.CreateRGBATexture(data, WIDTH, grids.length + 1, scene, false, false, 1, 1))
    .setInt("grids", grids.length)
    .setVector2("size", new Vector2(...asset.size));
}
