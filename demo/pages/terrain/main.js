import { RenderingGroup } from "@babylonjs/core/Rendering/renderingGroup.js";
import { loadGaborAsync } from "babylon-gabor";
import { $, formatBytes, onChoice, showError } from "../../shared/dom.js";
import { fileOf, loadFromLibrary, onFiles } from "../../shared/files.js";
import { addFlight } from "../../shared/flight.js";
import { createStage } from "../../shared/stage.js";
import { Chunks, REACH } from "./chunks.js";
import { HILLS, surveyLand } from "./land.js";
import { createTerrain } from "./material.js";
import { findPlaces } from "./places.js";
import { createRegionLayers } from "./regions.js";
import { addSurroundings } from "./sky.js";

const stage = await createStage({ useLargeWorldRendering: true });
const { scene } = stage;
// Draw near chunks first, so that the depth test skips shading the land behind them.
scene.setRenderingOrder(0, RenderingGroup.frontToBackSortCompare);
const material = await createTerrain(scene, loadFromLibrary, createRegionLayers(scene));

// Returns the chunks' material. Opening a material file in the Inspector replaces the original `material`.
const current = () => scene.meshes.find((mesh) => mesh.receiveShadows)?.material ?? material;

let land, places, chunks;
const { camera, advance } = addFlight(stage, $(".view"), { heightAt: (x, z) => land.heightAt(x, z), reach: REACH });
const { shadows, recentre, placeSun, setLight } = addSurroundings(scene, camera);

function dress(mesh) {
  Object.assign(mesh, { material: current(), receiveShadows: true });
  shadows.addShadowCaster(mesh);
}

function goTo(name) {
  camera.position.copyFrom(places[name].position);
  camera.rotation.copyFrom(places[name].rotation);
}

function settle(asset, seed = 5) {
  land = surveyLand(asset, seed);
  places = findPlaces(land.heightAt);
  placeSun(places.sunBearing);
  goTo($("#place").value);
  chunks?.dispose();
  chunks = new Chunks(scene, land, dress);
  const assets = new Map(material.layers.map(({ asset: own }) => [own.name, own]));
  const bytes = [...assets.values()].reduce((total, own) => total + fileOf(own).size, 0);
  $("#sizes").textContent =
    `Layers: ${formatBytes(bytes)}. Land: ${asset.name ?? "yours"}, ${formatBytes(fileOf(asset).size)}.`;
}

let controller;
async function settleLike(files) {
  controller?.abort();
  const { signal } = (controller = new AbortController());
  showError();
  $("#progress").hidden = false;
  try {
    settle(await loadGaborAsync(files, { signal, waves: false, onProgress: (done) => ($("#progress").value = done) }));
  } catch (error) {
    if (signal.aborted) return;
    showError(error);
  }
  $("#progress").hidden = true;
}

if (Math.min(innerWidth, innerHeight) < 500) $("#detail").value = "1";
settle(HILLS);
onChoice("#place", goTo);
setLight(onChoice("#light", setLight));
scene.onAfterRenderObservable.add(async () => {
  // A new sampler is cheap, and includes anything that was painted since the last frame.
  const terrain = current();
  const shares = (await terrain.createSamplerAsync?.())?.sharesAt(camera.position);
  if (!shares) return;
  $("#underfoot").textContent = `Below you: ${terrain.layers[shares.indexOf(Math.max(...shares))].name}.`;
});
$("#seed").addEventListener("click", () => settle(land.asset, land.seed + 1));
$("#edit").disabled = false;
$("#edit").addEventListener("click", () => stage.inspector.showBrush(current(), false));
onFiles((files) => stage.work(() => settleLike(files)));
stage.onTick = (seconds) => {
  advance(seconds);
  const state = chunks.update(camera.position, Number($("#detail").value));
  stage.isLoading = state !== "still";
  if (state !== "swapped") return;
  recentre();
  stage.redraw();
};
