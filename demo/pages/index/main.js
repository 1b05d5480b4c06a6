import { GaborMaterial, loadGaborAsync } from "babylon-gabor";
import { loadPixels } from "../../../src/import/load-pixels.js";
import { readBytes } from "../../../src/import/read-source.js";
import { filesAmong, listMaterials } from "../../../src/import/sets/find.js";
import { $, formatBytes, onChoice, showError } from "../../shared/dom.js";
import { handTo, onFiles } from "../../shared/files.js";
import { createPhotoTexture, createUnlit } from "../../shared/photo.js";
import { creditOf, fetchSample, SAMPLES } from "../../shared/samples.js";
import { createStage } from "../../shared/stage.js";
import { addPanes } from "./panes.js";
import { offerAsset, showResults } from "./results.js";
import { addSnapshotEditor } from "./snapshot.js";

/** The steps of the size slider, in kilobytes. */
const SIZES = [4, 6, 8, 12, 20, 30, 40, 60, 100, 160, 300, 500, 1000];
/**
 * Returns the `maxBytes` that the slider selects. As with the default limit, a material of several maps gets double.
 */
const maxBytes = (set) => (Object.keys(set?.maps ?? {}).length > 1 ? 2000 : 1000) * SIZES[$("#size").value];

// With a floating origin, panning far away loses no precision.
const stage = await createStage({ useLargeWorldRendering: true });
const { scene } = stage;
const panes = addPanes(stage);
const photoMaterial = (panes.photo.material = createUnlit("photo", scene));
// Turn off hex tiling's random rotation, so that the photo keeps its orientation, as it does with babylon-gabor.
photoMaterial.textureRepetitionHexTilingParams[0] = 0;
let material;
/** The last import that worked: `{ files, material, credit, choice, sets, set, size, photo, asset, seconds }`. */
let current = {};
/** The user's latest request: the import in progress, or else `current`. */
let wanted;

const isSizeAuto = () => $("#auto-size").checked;
const showSize = () =>
  ($("#size-shown").textContent = isSizeAuto() ? "" : `up to ${formatBytes(maxBytes(current.set))}`);
const showSnapshot = addSnapshotEditor((choice) => replaceWith({ ...wanted, choice }));

const pluginOptions = () => (material?.seed ? { seed: material.seed } : {});

/** Returns the total bytes of the files that the asset is fitted from. Unused files among `files` do not count. */
async function sizeOfMaps(files, set) {
  if (!set) return files[0].size;
  const openers = await filesAmong(files);
  let total = 0;
  for (const path of new Set(Object.values(set.maps))) total += (await readBytes(await openers.get(path)())).length;
  return total;
}

function show(result) {
  const { photo, asset } = result;
  photoMaterial.emissiveTexture?.dispose();
  photoMaterial.emissiveTexture = photo ? createPhotoTexture(photo, scene) : null;
  if (asset && material) material.asset = asset;
  else if (asset) material = new GaborMaterial("noise", asset, scene, { mapping: "world", mode: $("#mode").value });
  panes.noise.material = material ?? null;
  panes.noise.setEnabled(Boolean(asset));
  panes.photo.setEnabled(Boolean(photo));
  panes.setSize(photo && [photo.width, photo.height], asset?.size);
  showResults(result);
  offerAsset(asset, pluginOptions());
  showSnapshot(result);
  showSize();
  stage.redraw();
}

/**
 * Fits an asset to `files`, which may be a promise, and shows the result. Cancels any import in progress. If this
 * import fails, the previous result stays.
 */
async function importFile({ files: pending, material: name, credit, choice }) {
  wanted?.controller?.abort();
  const controller = new AbortController();
  const { signal } = controller;
  wanted = { files: pending, material: name, credit, choice, controller };
  $("#progress").removeAttribute("value");
  $("#progress").hidden = false;
  try {
    const files = await pending;
    const found = await listMaterials(files);
    const { set, albedo = () => files[0] } = found.find((each) => each.set.name === name) ?? found[0] ?? {};
    const size = await sizeOfMaps(files, set);
    const source = { files, material: set?.name, credit, choice, set, size, sets: found.map((each) => each.set) };
    // A failure to decode is ignored: a .gabor.json has no pixels, and loadGaborAsync reports any other bad file.
    const isShown = files === current.files && set?.name === current.material;
    const photo = isShown ? current.photo : await loadPixels(await albedo()).catch(() => undefined);
    signal.throwIfAborted();
    if (photo && !isShown) show({ ...source, photo });
    const started = performance.now();
    const onProgress = (fraction) => ($("#progress").value = fraction);
    const structure = { auto: "auto", true: true, false: false }[$("#structure").value];
    const fit = {
      method: $("#method").value,
      structure,
      maxBytes: isSizeAuto() ? "auto" : maxBytes(set),
      material: set?.name,
      ...choice,
    };
    const asset = await loadGaborAsync(files, { ...fit, credit, onProgress, signal, cache: false });
    current = { ...source, photo, asset, seconds: (performance.now() - started) / 1000 };
  } catch (error) {
    if (signal.aborted) return;
    showError(error);
  }
  wanted = current;
  $("#progress").hidden = true;
  $("#sample").value = Object.keys(SAMPLES).find((name) => creditOf(name) === current.credit) ?? "";
  $("#method").value = current.asset?.method ?? $("#method").value;
  show(current);
}

const sample = (name) => ({ files: Promise.all([fetchSample(name)]), credit: creditOf(name) });

function replaceWith(source) {
  showError();
  stage.work(() => importFile(source));
}

$("#sample").append(...Object.keys(SAMPLES).map((name) => new Option(name)));
onChoice("#sample", (name) => replaceWith(sample(name)));
// Fit again on "change", which fires when the slider is released and not while it moves.
for (const control of ["#method", "#structure", "#size", "#auto-size"])
  $(control).addEventListener("change", () => wanted.files && replaceWith(wanted));
$("#size").addEventListener("input", () => ($("#auto-size").checked = false));
for (const control of ["#size", "#auto-size"]) $(control).addEventListener("input", showSize);
const tile = (mode) => (photoMaterial.textureRepetitionMode = Number(mode));
tile(onChoice("#tiling", tile));
onChoice("#mode", (mode) => material && (material.mode = mode));
onFiles((files) => (/\.glb$/i.test(files[0].name) ? handTo("convert", files[0]) : replaceWith({ files })));
$("#material").addEventListener("change", () =>
  replaceWith({ ...wanted, material: $("#material").value, choice: undefined }),
);
$("#seed").addEventListener("click", () => {
  if (!material) return;
  material.seed++;
  offerAsset(current.asset, pluginOptions());
});
$("#reset").addEventListener("click", panes.reset);
show(current);
stage.work(() => importFile(sample($("#sample").value)));
