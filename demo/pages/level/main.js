import { GlowLayer } from "@babylonjs/core/Layers/glowLayer.js";
import "@babylonjs/core/Layers/effectLayerSceneComponent.js";
import { ShadowGenerator } from "@babylonjs/core/Lights/Shadows/shadowGenerator.js";
import "@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent.js";
import { Axis, Space } from "@babylonjs/core/Maths/math.axis.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { $, formatBytes, onChoice } from "../../shared/dom.js";
import { fileOf, loadFromLibrary } from "../../shared/files.js";
import { addFlight } from "../../shared/flight.js";
import { addDaylight } from "../../shared/lit.js";
import { createStage } from "../../shared/stage.js";
import { createWalker } from "./collisions.js";
import { createMaterial } from "./material.js";
import { createPlainMaterials } from "./plain.js";
import { PROPS } from "./props.js";

/** The view distance and the boulders' radius, in metres. */
const [REACH, BOULDER] = [200, 0.62];

const stage = await createStage();
const { scene } = stage;
scene.clearColor.set(0.56, 0.71, 0.9, 1);
const { sun, sky } = addDaylight(scene, new Vector3(0.5, 0.7, -0.55));
sky.intensity = 0.6;
const shadows = Object.assign(new ShadowGenerator(2048, sun), {
  usePercentageCloserFiltering: true,
  bias: 2e-3,
  normalBias: 0.02,
  transparencyShadow: true,
  enableSoftTransparentShadow: true,
});
sun.autoCalcShadowZBounds = true;
new GlowLayer("glow", scene, { blurKernelSize: 24 }).intensity = 0.7;
const { camera, advance } = addFlight(stage, $(".view"), {
  heightAt: () => 0,
  reach: REACH,
  takeStep: createWalker(scene),
});

const names = [...new Set(Object.values(PROPS).flatMap(({ layers }) => layers.map(({ asset }) => asset)))];
const loadAll = () => Promise.all(names.map(async (name) => [name, await loadFromLibrary(name)]));
const assets = new Map(await stage.work(loadAll));

const props = Object.entries(PROPS).map(([name, described]) => {
  const prop = {
    ...described,
    layers: described.layers.map((layer) => ({ ...layer, asset: assets.get(layer.asset) })),
  };
  const meshes = prop.create(scene);
  const isStanding = !["ground", "road", "yard", "lava", "planet"].includes(name);
  for (const mesh of meshes) {
    if (isStanding) shadows.addShadowCaster(mesh);
    mesh.checkCollisions = isStanding;
    if (!mesh.isAnInstance) mesh.receiveShadows = name !== "planet";
  }
  return { name, prop, meshes, gabor: createMaterial(name, prop, scene) };
});

const gaborBytes = [...assets.values()].reduce((total, asset) => total + fileOf(asset).size, 0);
$("#sizes").textContent = `Download: ${formatBytes(gaborBytes)} as Gabor assets`;

async function makePlain() {
  $(".view").ariaBusy = "true";
  const { materials, bytes } = await createPlainMaterials(props, scene);
  props.forEach((each, index) => (each.plain = materials[index]));
  $("#sizes").textContent += `, ${formatBytes(bytes)} as textures`;
}

let making;
async function dress() {
  if ($("#plain").checked) await (making ??= makePlain());
  for (const { meshes, gabor, plain = gabor } of props)
    for (const mesh of meshes) if (!mesh.isAnInstance) mesh.material = $("#plain").checked ? plain : gabor;
}

function goTo(name) {
  const [x, z, ...target] = PROPS[name].view;
  camera.position.set(x, 1.7, z);
  camera.setTarget(Vector3.FromArray(target));
}

$("#place").append(...Object.keys(PROPS).flatMap((name) => (PROPS[name].view ? new Option(name) : [])));
goTo(onChoice("#place", goTo));
onChoice("#plain", () => stage.work(dress));
await stage.work(dress);

let clock = 0;
stage.onTick = (seconds) => {
  advance(seconds);
  if (!$("#roll").checked) return;
  const step = 2 * (Math.sin((clock + seconds) / 2) - Math.sin(clock / 2));
  clock += seconds;
  for (const boulder of props.find(({ name }) => name === "boulders").meshes) {
    boulder.position.z += step;
    boulder.rotate(Axis.X, step / BOULDER, Space.WORLD);
  }
  stage.redraw();
};
