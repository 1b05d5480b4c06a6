/* global LIBRARY_NAMES -- from demo/build.js */
import { CreateSphere } from "@babylonjs/core/Meshes/Builders/sphereBuilder.js";
import { GaborMaterialPlugin } from "babylon-gabor";
import { $, addFigure, element, formatBytes, onChoice } from "../../shared/dom.js";
import { fileOf, libraryUrl, loadFromLibrary } from "../../shared/files.js";
import { addDaylight, addObjectView, createMatte } from "../../shared/lit.js";
import { createStage } from "../../shared/stage.js";
import { showMethods } from "./methods.js";
import { showSolids } from "./solids.js";

/** Pixels of a photo for each unit of the world; a ball is two units across. */
const DENSITY = 180;
/** For assets of colour alone, which say nothing of their finish. */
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
const optionsFor = (asset) => ({ mode: $("#mode").value, scale: (2 ** $("#scale").value * asset.size[0]) / DENSITY });

function exhibit(name, asset, { view, caption }) {
  const {
    roughness,
    // With no environment to mirror, a full metal would be black.
    metallic = asset.outputs.metalness ? 0.6 : 0,
    bump = 0.6,
  } = asset.outputs.height ? { roughness: 1, bump: 1 } : (FINISHES[name] ?? {});
  const ball = CreateSphere(name, { diameter: 2, segments: 24 }, scene);
  ball.material = Object.assign(createMatte(name, scene, roughness), { metallic });
  if (asset.outputs.emissionRed) ball.material.emissiveColor.setAll(1);
  plugins.push(
    new GaborMaterialPlugin(ball.material, {
      asset,
      mapping: "triplanar",
      space: "object",
      bump,
      ...optionsFor(asset),
    }),
  );
  addObjectView(stage, view, ball);
  const link = element("a", { href: libraryUrl(name), download: "" }, formatBytes(fileOf(asset).size));
  caption.append(link, element("small", {}, asset.credit));
}

for (const control of ["#mode", "#scale"])
  onChoice(control, () => plugins.forEach((plugin) => Object.assign(plugin, optionsFor(plugin.asset))));

showMethods(stage);
stage.work(() => showSolids(stage));
await stage.work(async () => {
  const figures = LIBRARY_NAMES.map((name) => addFigure($("#library"), name));
  // One at a time, so that the page answers between the tiles.
  for (const [i, name] of LIBRARY_NAMES.entries()) exhibit(name, await loadFromLibrary(name), figures[i]);
});
