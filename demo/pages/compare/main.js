import { TargetCamera } from "@babylonjs/core/Cameras/targetCamera.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateGround } from "@babylonjs/core/Meshes/Builders/groundBuilder.js";
import { GaborMaterialPlugin, loadGaborAsync } from "babylon-gabor";
import { $, addFigure, element, formatBytes, onChoice } from "../../shared/dom.js";
import { fileOf } from "../../shared/files.js";
import { onGestures } from "../../shared/gestures.js";
import { addDaylight, createMatte } from "../../shared/lit.js";
import { creditOf, fetchSample, SAMPLES } from "../../shared/samples.js";
import { createStage } from "../../shared/stage.js";
import { timeFrames } from "./frame-timer.js";

/** The width of the ground, and the width that the photo covers, in metres. */
const [GROUND, PHOTO] = [2000, 2];
const HEX_TILING = 2;
const VARIANTS = [
  { title: "babylon-gabor", mode: "cached", structure: true },
  { title: "Hex tiling", repetition: HEX_TILING },
  { title: "Plain tiling" },
  { title: "Gabor noise alone", mode: "direct", structure: false },
];
const POSES = { grazing: [2.5, 0.45], above: [16, Math.PI / 2], close: [0.8, 0.7] };

const stage = await createStage();
const { scene } = stage;
addDaylight(scene);
const pose = { yaw: 0.3 };
[pose.altitude, pose.pitch] = POSES[$("#pose").value];
/** The controller that cancels the measurement under way. */
let measuring;

const variants = VARIANTS.map(({ title, repetition, mode, structure }) => {
  const { view, caption } = addFigure($(".stage"), title);
  const ground = CreateGround(title, { width: GROUND, height: GROUND, subdivisions: 8 }, scene);
  const material = (ground.material = createMatte(title, scene, 1));
  if (repetition) material.textureRepetitionMode = repetition;
  // Turn off hex tiling's random rotation, so that the photo keeps its orientation, as it does with babylon-gabor.
  material.textureRepetitionHexTilingParams[0] = 0;
  const camera = new TargetCamera(title, Vector3.Zero(), scene);
  camera.minZ = 0.05;
  const update = () => {
    camera.position.y = pose.altitude;
    camera.rotation.set(Math.min(pose.pitch, 1.57), pose.yaw, 0);
  };
  stage.addView(view, camera, { meshes: [ground], update });
  onGestures(stage, view, {
    drag: (dx, dy) =>
      setPose({ yaw: pose.yaw - dx / 400, pitch: Math.min(Math.max(pose.pitch - dy / 400, 0.1), Math.PI / 2) }),
    zoom: (factor) => setPose({ altitude: Math.min(Math.max(pose.altitude / factor, 0.2), 200) }),
  });
  const [time, size] = [element("b", { className: "time" }), element("span")];
  caption.append(size, time);
  return { mode, structure, material, camera, time, size };
});

/** Clears the times and cancels any measurement. Times are valid for only one view, size and sample. */
function forgetTimes() {
  measuring?.abort();
  for (const { time } of variants) time.textContent = "";
  $("#method").textContent = "Measuring draws each ground alone, from your viewpoint and at the chosen size.";
}

function setPose(changes) {
  Object.assign(pose, changes);
  forgetTimes();
}

async function cover(name) {
  forgetTimes();
  const file = await fetchSample(name);
  const asset = await loadGaborAsync(file, { onProgress: (fraction) => ($("#progress").value = fraction) });
  variants.find(({ mode }) => !mode).material.albedoTexture?.dispose();
  const texture = new Texture(`assets/samples/${file.name}`, scene);
  texture.uScale = texture.vScale = GROUND / PHOTO;
  for (const variant of variants) {
    const { mode, structure, material, size } = variant;
    if (!mode) material.albedoTexture = texture;
    else if (variant.plugin) variant.plugin.asset = asset;
    else variant.plugin = new GaborMaterialPlugin(material, { asset, mode, structure, mapping: "world", scale: PHOTO });
    size.textContent = `${formatBytes((mode ? fileOf(structure ? asset : { ...asset, structure: undefined }) : file).size)} to download`;
  }
  $("#credit").textContent = `Photo: ${creditOf(name)}.`;
}

async function measure() {
  forgetTimes();
  const { signal } = (measuring = new AbortController());
  [$("#measure").hidden, $("#cancel").hidden] = [true, false];
  try {
    await showTimes(signal);
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    [$("#measure").hidden, $("#cancel").hidden] = [false, true];
  }
}

async function showTimes(signal) {
  await scene.whenReadyAsync();
  const size = $("#size").value;
  const cameras = variants.map(({ camera }) => camera);
  const onProgress = (fraction) => ($("#progress").value = fraction);
  const { times, method } = await timeFrames(stage, cameras, size.split(" × ").map(Number), { onProgress, signal });
  signal.throwIfAborted();
  const rival = times[VARIANTS.findIndex(({ repetition }) => repetition === HEX_TILING)];
  variants.forEach(
    ({ time }, i) => (time.textContent = `${times[i].toFixed(2)} ms, ${(times[i] / rival).toFixed(2)} × hex`),
  );
  $("#method").textContent = `Frames of ${size} pixels on ${stage.engine.getInfo().renderer}, timed by ${method}.`;
}

/** Runs a job with the Measure and Sample controls disabled, so that only one job runs at a time. */
async function run(job) {
  const setBusy = (busy) => {
    $("#measure").disabled = $("#sample").disabled = busy;
    $("#progress").style.visibility = busy ? "visible" : "hidden";
  };
  setBusy(true);
  await stage.work(job).finally(() => setBusy(false));
}

$("#sample").append(...Object.keys(SAMPLES).map((name) => new Option(name)));
$("#cancel").addEventListener("click", forgetTimes);
onChoice("#size", forgetTimes);
onChoice("#pose", (name) => setPose({ altitude: POSES[name][0], pitch: POSES[name][1] }));
$("#measure").addEventListener("click", () => run(measure));
const first = onChoice("#sample", (name) => run(() => cover(name)));
run(() => cover(first));
