import { LoadAssetContainerAsync } from "@babylonjs/core/Loading/sceneLoader.js";
import { DracoDecoder } from "@babylonjs/core/Meshes/Compression/dracoDecoder.js";
import { MeshoptCompression } from "@babylonjs/core/Meshes/Compression/meshoptCompression.js";
import "@babylonjs/loaders/glTF/2.0/index.js";
import "@babylonjs/loaders/glTF/glTFFileLoader.js";
import { WebIO } from "@gltf-transform/core";
import { registerGaborGltfExtension } from "babylon-gabor/gltf";
import { addAssets } from "../../../src/gltf/file/add-assets.ts";
import { dropImages, materialsWithAssets } from "../../../src/gltf/file/fallback.ts";
import { copyOf } from "../../../src/gltf/file/model.ts";
import { packGlb } from "../../../src/gltf/file/pack.ts";
import { $, element, formatBytes, onChoice, showError } from "../../shared/dom.js";
import { download, onFiles, takeHandedFile } from "../../shared/files.js";
import { addDaylight } from "../../shared/lit.js";
import { createStage } from "../../shared/stage.js";
import { addViews } from "./views.js";

registerGaborGltfExtension();

// The site hosts the mesh decoders. The decoder for KTX2 images comes from Babylon's CDN.
const decoder = (name) => new URL(`decoders/${name}`, location).href;
DracoDecoder.DefaultConfiguration = {
  wasmUrl: decoder("draco_wasm_wrapper_gltf.js"),
  wasmBinaryUrl: decoder("draco_decoder_gltf.wasm"),
};
MeshoptCompression.Configuration = { decoder: { url: decoder("meshopt_decoder.js") } };

const stage = await createStage();
addDaylight(stage.scene).sky.intensity = 0.9;
const show = addViews(stage);
/** The converted model as `{ name, model }`, and the `AbortController` of the conversion in progress. */
let [converted, converting] = [];

function resultFile() {
  const model = copyOf(converted.model);
  if ($("#fallback").value === "none") dropImages(model, materialsWithAssets(model.json));
  return new File([packGlb(model)], converted.name.replace(/(\.glb)?$/i, "-gabor.glb"));
}

function showSize() {
  if (converted) $("#after-size").textContent = formatBytes(resultFile().size);
}

function lineOf({ material, asset, reason }) {
  const outcome = asset ? `converted, ${asset.suitability.verdict}. ${asset.suitability.reason}` : `kept. ${reason}`;
  return element("li", {}, element("b", {}, material.name), `: ${outcome}`);
}

async function convert(file, signal) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const model = await new WebIO().binaryToJSON(bytes).catch(() => {
    throw new Error(`${file.name} is not a whole .glb. For a .gltf with files beside it, use gabor gltf.`);
  });
  const [reports, containers] = [[], []];
  const onReport = (report) => {
    if (signal.aborted) return;
    reports.push(report);
    $("#report").append(lineOf(report));
    $("#progress").value = reports.length / model.json.materials.length;
  };
  try {
    for (const EXT_gabor_noise of [{ enabled: false }, { convert: true, onReport, signal }]) {
      const pluginOptions = { gltf: { loadAllMaterials: true, extensionOptions: { EXT_gabor_noise } } };
      containers.push(await LoadAssetContainerAsync(bytes, stage.scene, { pluginExtension: ".glb", pluginOptions }));
      signal.throwIfAborted();
    }
  } catch (error) {
    for (const container of containers) container.dispose();
    throw error;
  }
  reports.sort((a, b) => !a.asset - !b.asset || a.index - b.index);
  $("#report").replaceChildren(...reports.map(lineOf));
  addAssets(
    model.json,
    reports.flatMap(({ index, asset, wrap }) => (asset ? { material: index, asset, wrap } : [])),
  );
  converted = { name: file.name, model };
  show(containers);
  $("#before-size").textContent = `${file.name}, ${formatBytes(file.size)}`;
  $("#download").disabled = false;
  showSize();
}

async function take(file) {
  converting?.abort();
  const { signal } = (converting = new AbortController());
  showError();
  $("#report").replaceChildren();
  Object.assign($("#progress"), { hidden: false, value: 0 });
  await stage.work(() => convert(file, signal)).catch((error) => signal.aborted || showError(error));
  if (!signal.aborted) $("#progress").hidden = true;
}

onFiles(([file]) => take(file), ".glb");
onChoice("#fallback", showSize);
$("#download").addEventListener("click", () => download(resultFile()));
const handed = await stage.work(takeHandedFile);
if (handed) await take(handed);
