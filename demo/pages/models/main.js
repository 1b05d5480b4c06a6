import { GaborMaterialPlugin } from "babylon-gabor";
import { $, addFigure, onChoice } from "../../shared/dom.js";
import { loadFromLibrary } from "../../shared/files.js";
import { addDaylight, addObjectView, createMatte } from "../../shared/lit.js";
import { createStage } from "../../shared/stage.js";
import { showMethods } from "./methods.js";
import { createCutLog, createKnot, createKnobbly, createSphere } from "./shapes.js";

/** Improving Gabor Noise, figure 16: the pattern shrinks where the surface bends sharply. */
const BY_CURVATURE = { scale: { from: "curvature", domain: [0, 5], range: [1.6, 0.4] } };

const EXHIBITS = [
  { title: "Sphere", shape: createSphere, asset: "denim", mapping: "surface", scale: 3 },
  { title: "Torus knot", shape: createKnot, asset: "bark", mapping: "surface", scale: 2.5, bump: 1 },
  { title: "Cut object", shape: createCutLog, asset: "rusty-paint", mapping: "surface", scale: 3 },
  {
    title: "Scale by curvature",
    shape: createKnobbly,
    asset: "rusty-paint",
    mapping: "surface",
    scale: 3,
    vary: BY_CURVATURE,
  },
  { title: "Sphere", shape: createSphere, asset: "asphalt", mapping: "solid", scale: 3.5 },
  { title: "Torus knot", shape: createKnot, asset: "rock", mapping: "solid", scale: 2, bump: 0.5 },
  { title: "Cut object", shape: createCutLog, asset: "rusty-paint", mapping: "solid", scale: 3 },
  {
    title: "Time",
    shape: createSphere,
    asset: "rusty-paint",
    mapping: "solid",
    scale: 5,
    time: 0,
    tint: [1, 0.45, 0.2],
  },
];

const stage = await createStage();
const { scene } = stage;
addDaylight(scene);

async function exhibit({ title, shape, asset: name, ...options }) {
  const { view } = addFigure($(`#${options.mapping}`), title);
  const asset = await loadFromLibrary(name);
  const mesh = shape(`${title}, ${options.mapping}`, scene);
  mesh.material = createMatte(mesh.name, scene, 0.6);
  addObjectView(stage, view, mesh);
  return new GaborMaterialPlugin(mesh.material, { asset, ...options });
}

function animate(plugin) {
  const slider = $("#time");
  onChoice("#time", (time) => (plugin.time = Number(time)));
  stage.onTick = (seconds) => {
    if (!$("#play").checked) return;
    plugin.time += seconds / 2;
    slider.value = plugin.time % slider.max;
    stage.redraw();
  };
}

stage.work(() => showMethods(stage));
stage.work(async () => animate((await Promise.all(EXHIBITS.map(exhibit))).at(-1)));
