import { GaborMaterialPlugin } from "babylon-gabor";
import { colorAsset, knots, octaves } from "../../shared/designed.js";
import { $, addFigure, onChoice } from "../../shared/dom.js";
import { loadFromLibrary } from "../../shared/files.js";
import { addObjectView, createMatte } from "../../shared/lit.js";
import { createCutLog, createKnot, createKnobbly, createSphere } from "./shapes.js";
import { fillTile } from "./tiles.js";

const fromTo = (dark, light) => dark.map((mean, c) => ({ mean, weights: [light[c] - mean] }));
const rising = (middle, sharpness) => knots((z) => 1 / (1 + Math.exp(sharpness * (middle - z))));
const SCALES = colorAsset("scales", [256, 256], fromTo([0.05, 0.25, 0.22], [0.75, 0.85, 0.45]), [
  { histogram: rising(0.2, 3), bands: octaves(1 / 28, 1, 1) },
]);
const EMBERS = colorAsset("embers", [256, 256], fromTo([0.15, 0.05, 0.06], [1.5, 0.7, 0.1]), [
  { histogram: rising(0.7, 2), bands: octaves(1 / 160, 5, 0.6) },
]);

/** Improving Gabor Noise, figure 16: the pattern shrinks where the surface bends sharply. */
const BY_CURVATURE = { scale: { from: "curvature", domain: [0, 5], range: [1.6, 0.4] } };

/** `asset` is an asset object, or the name of an asset in the library. */
const EXHIBITS = [
  { title: "Sphere", shape: createSphere, asset: "sand", mapping: "surface", scale: 4.5 },
  { title: "Torus knot", shape: createKnot, asset: "bark", mapping: "surface", scale: 2.5, bump: 1 },
  { title: "Cut object", shape: createCutLog, asset: "rusty-paint", mapping: "surface", scale: 3, bump: 0.2 },
  { title: "Scale by curvature", shape: createKnobbly, asset: SCALES, mapping: "surface", bump: 1, vary: BY_CURVATURE },
  { title: "Sphere", shape: createSphere, asset: "asphalt", mapping: "solid", scale: 3.5 },
  { title: "Torus knot", shape: createKnot, asset: "rock", mapping: "solid", scale: 2 },
  { title: "Cut object", shape: createCutLog, asset: "rusty-paint", mapping: "solid", scale: 3 },
  { title: "Time", shape: createSphere, asset: EMBERS, mapping: "solid", time: 0 },
];

async function exhibit(stage, view, { title, shape, asset: source, ...options }) {
  const { scene } = stage;
  const asset = typeof source === "string" ? await loadFromLibrary(source) : source;
  const mesh = shape(`${title}, ${options.mapping}`, scene);
  mesh.material = createMatte(mesh.name, scene, asset.outputs.roughness ? 1 : 0.6);
  addObjectView(stage, view, mesh);
  const plugin = new GaborMaterialPlugin(mesh.material, { asset, ...options });
  if ("time" in options) animate(stage, plugin);
}

function animate(stage, plugin) {
  const slider = $("#time");
  onChoice("#time", (time) => (plugin.time = Number(time)));
  stage.onTick = (seconds) => {
    if (!$("#play").checked) return;
    plugin.time += seconds / 2;
    slider.value = plugin.time % slider.max;
    stage.redraw();
  };
}

/** Shows surface noise and solid noise on objects without UVs. */
export function showSolids(stage) {
  for (const each of EXHIBITS) {
    const { view } = addFigure($(`#${each.mapping}`), each.title);
    fillTile(stage, view, () => exhibit(stage, view, each));
  }
}
