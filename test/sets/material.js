// One small material, and its maps in the forms that downloads have.
import { zipSync } from "fflate";
import { paint } from "../analysis/textures.js";
import { toSharp } from "../import/samples.js";
import { plane } from "../support/measure.js";
import { stoneMaps } from "../support/shapes.js";

const SIDE = 64;
export const MAPS = stoneMaps(SIDE, 16);
const at = (name, channel = 1) => {
  const values = plane(MAPS[name], channel);
  return (x, y) => values[((y + SIDE) % SIDE) * SIDE + ((x + SIDE) % SIDE)];
};
const [height, roughness, occlusion] = ["height", "roughness", "occlusion"].map((name) => at(name));
MAPS.normal = paint(SIDE, SIDE, (x, y) => {
  const vector = [height(x - 1, y) - height(x + 1, y), height(x, y + 1) - height(x, y - 1), 200];
  return vector.map((part) => 127.5 + (127.5 * part) / Math.hypot(...vector));
});
const [normal, color] = ["normal", "albedo"].map((name) => {
  const channels = [0, 1, 2].map((channel) => at(name, channel));
  return (x, y) => channels.map((read) => read(x, y));
});

const PACKED = {
  arm: (x, y) => [occlusion(x, y), roughness(x, y), 0],
  mask: (x, y) => [0, occlusion(x, y), 255, 255 - roughness(x, y)],
  gloss: (x, y) => 255 - roughness(x, y),
  metallicSmoothness: (x, y) => [0, 0, 0, 255 - roughness(x, y)],
  directX: (x, y) => normal(x, y).map((part, c) => (c === 1 ? 255 - part : part)),
  dxt5nm: (x, y) => [255, normal(x, y)[1], normal(x, y)[1], normal(x, y)[0]],
  alpha0: (x, y) => [...normal(x, y), 0],
  normalRoughness: (x, y) => [...normal(x, y), roughness(x, y)],
  heightInAlpha: (x, y) => [...color(x, y), height(x, y)],
};
export const IMAGES = {
  ...MAPS,
  ...Object.fromEntries(Object.entries(PACKED).map(([name, pixel]) => [name, paint(SIDE, SIDE, pixel)])),
};
export const PNG = {};
for (const [name, image] of Object.entries(IMAGES)) PNG[name] = await toSharp(image).png().toBuffer();

export const CLEAN = {
  albedo: PNG.albedo,
  normal: PNG.normal,
  roughness: PNG.roughness,
  height: PNG.height,
  occlusion: PNG.occlusion,
};

/** The files of an ambientCG download, including those that the loader has to skip. */
export const DOWNLOAD = {
  "Stones01.png": PNG.gloss,
  "Stones01_1K-PNG.usdc": Buffer.from("no image"),
  "Stones01_1K-PNG_AmbientOcclusion.png": PNG.occlusion,
  "Stones01_1K-PNG_Color.png": PNG.albedo,
  "Stones01_1K-PNG_Displacement.png": PNG.height,
  "Stones01_1K-PNG_Specular.png": PNG.gloss,
  "Stones01_1K-PNG_NormalDX.png": PNG.directX,
  "Stones01_1K-PNG_NormalGL.png": PNG.normal,
  "Stones01_1K-PNG_Roughness.png": PNG.roughness,
  "__MACOSX/._Stones01_1K-PNG_Color.png": Buffer.from("no image"),
};
export const TWO = {
  ...DOWNLOAD,
  "more/T_Slab_D.png": PNG.albedo,
  "more/T_Slab_N.png": PNG.directX,
  "more/T_Slab_Mask.png": PNG.mask,
};

export const zipOf = (files) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, new Uint8Array(bytes)]))));

/** The figures of an asset that would change if one of its maps were misread. */
export function factsOf({ outputs }) {
  const spread = (output) => output && Math.hypot(...output.weights);
  const { green, roughness, occlusion, height } = outputs;
  return { green: green.mean, roughness: roughness?.mean, occlusion: occlusion?.mean, relief: spread(height) };
}

/** Matchers for `factsOf`: means within one 8-bit level, and relief within 5% by default. */
export function like(facts, relief = 0.05) {
  const near = (value, tolerance) => value && expect.toBeNear(value, tolerance);
  return Object.fromEntries(
    Object.entries(facts).map(([name, value]) => [name, near(value, name === "relief" ? relief * value : 0.004)]),
  );
}
