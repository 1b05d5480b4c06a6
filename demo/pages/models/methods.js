import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { GaborMaterial, loadGaborAsync } from "babylon-gabor";
import { $, addFigure, element, formatBytes } from "../../shared/dom.js";
import { fileOf } from "../../shared/files.js";
import { addFlatView } from "../../shared/flat-view.js";
import { createUnlit } from "../../shared/photo.js";
import { creditOf, fetchSample } from "../../shared/samples.js";

const SAMPLE = "soil";
const METHODS = ["sparse", "ellipses", "rings", "wavelet"];
/** The share of the photo's side that each view shows. */
const SHOWN = 1 / 4;

/** Fits one photo by every method, and shows each result as it arrives. */
export async function showMethods(stage) {
  const [photo, ...figures] = ["photo", ...METHODS].map((title) => {
    const { view, caption } = addFigure($("#methods"), title);
    const note = caption.appendChild(element("span", {}, "fitting…"));
    return (material, bytes) => {
      addFlatView(stage, view, title, () => ({ width: SHOWN, depth: SHOWN })).material = material;
      note.textContent = formatBytes(bytes);
    };
  });
  const file = await fetchSample(SAMPLE);
  const texture = Object.assign(new Texture(`assets/samples/${file.name}`, stage.scene), {
    uScale: SHOWN,
    vScale: SHOWN,
  });
  photo(createUnlit("photo", stage.scene, texture), file.size);
  $("#credit").textContent = `Photo: ${creditOf(SAMPLE)}.`;
  const fit = async (method, i) => {
    const asset = await loadGaborAsync(file, { method });
    figures[i](new GaborMaterial(method, asset, stage.scene, { mapping: "world" }), fileOf(asset).size);
  };
  await Promise.all(METHODS.map(fit));
}
