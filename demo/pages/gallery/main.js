/* global LIBRARY_NAMES -- from demo/build.js */
import { CreateSphere } from "@babylonjs/core/Meshes/Builders/sphereBuilder.js";
import { GaborMaterialPlugin } from "babylon-gabor";
import { addCodeBox, codeFor } from "../../shared/code.js";
import { $, addFigure, element, formatBytes, onChoice } from "../../shared/dom.js";
import { fileOf, libraryUrl, loadFromLibrary } from "../../shared/files.js";
import { addDaylight, addObjectView, createMatte } from "../../shared/lit.js";
import { createStage } from "../../shared/stage.js";
import { showMethods } from "./methods.js";
import { showSolids } from "./solids.js";
import { fillTile } from "./tiles.js";

/** Pixels of the photo per world unit. A ball is two units across. */
const DENSITY = 180;
/** Material settings for assets that have only colour, and so no roughness, metalness or height. */
const FINISHES = {
  metal: { roughness: 0.4, metallic: 0.6, bump: 0.1 },
  leather: { roughness: 0.5 },
  wood: { roughness: 0.4, bump: 0.1 },
  "rusty-paint": { roughness: 0.5, bump: 0.2 },
};

const stage = await createStage();
const { scene } = stage;
addDaylight(scene);
const plugins = [];
const showCode = addCodeBox($("#code"));
const optionsFor = (asset) => ({ mode: $("#mode").value, scale: (2 ** $("#scale").value * asset.size[0]) / DENSITY });

function exhibit(name, asset, { view, caption }) {
  const {
    roughness = 0.85,
    // Without an environment to reflect, a pure metal would be black.
    metallic = asset.outputs.metalness ? 0.6 : 0,
    bump = 0.6,
  } = asset.outputs.height ? { roughness: 1, bump: 1 } : (FINISHES[name] ?? {});
  const ball = CreateSphere(name, { diameter: 2, segments: 24 }, scene);
  ball.material = Object.assign(createMatte(name, scene, roughness), { metallic });
  if (asset.outputs.emissionRed) ball.material.emissiveColor.setAll(1);
  const options = () => ({ mapping: "triplanar", space: "object", bump, ...optionsFor(asset) });
  plugins.push(new GaborMaterialPlugin(ball.material, { asset, ...options() }));
  addObjectView(stage, view, ball);
  const file = fileOf(asset);
  const link = element(
    "a",
    { href: libraryUrl(name), download: "" },
    `Download ${name}.gabor.json (${formatBytes(file.size)})`,
  );
  const onclick = () => {
    $("#use h2").textContent = `Use ${name} in your game`;
    showCode(codeFor(asset, { libraryName: name, surface: { metallic, roughness }, options: options() }));
    $("#use").showModal();
  };
  caption.append(
    element("button", { onclick }, "Code"),
    element("small", {}, link),
    element("small", {}, asset.credit),
  );
}

for (const control of ["#mode", "#scale"])
  onChoice(control, () => plugins.forEach((plugin) => Object.assign(plugin, optionsFor(plugin.asset))));

showMethods(stage);
showSolids(stage);
await stage.work(async () => {
  const figures = LIBRARY_NAMES.map((name) => addFigure($("#library"), name));
  // Load one asset at a time, so that the page stays responsive.
  for (const [i, name] of LIBRARY_NAMES.entries())
    await fillTile(stage, figures[i].view, async () => exhibit(name, await loadFromLibrary(name), figures[i]));
});
