import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { GaborMaterial, loadGaborAsync } from "babylon-gabor";
import { $, addFigure, element, formatBytes, onChoice } from "../../shared/dom.js";
import { fileOf } from "../../shared/files.js";
import { addFlatView } from "../../shared/flat-view.js";
import { createUnlit } from "../../shared/photo.js";
import { creditOf, fetchSample, SAMPLES } from "../../shared/samples.js";
import { fillTile } from "./tiles.js";

const METHODS = ["sparse", "ellipses", "rings", "wavelet"];
/** The share of the photo's side that each view shows. */
const SHOWN = 1 / 4;

/** Shows the chosen sample beside its fit by every method. */
export function showMethods(stage) {
  const { scene } = stage;
  const [photo, ...fits] = ["photo", ...METHODS].map((title) => {
    const { view, caption } = addFigure($("#methods"), title);
    const note = caption.appendChild(element("span"));
    const sheet = addFlatView(stage, view, title, () => ({ width: SHOWN, depth: SHOWN }));
    sheet.material = createUnlit(title, scene);
    const show = (material, file) => {
      sheet.material.dispose(false, true);
      sheet.material = material;
      note.textContent = formatBytes(file.size);
    };
    return { view, note, show };
  });

  async function fit(name) {
    const file = await fetchSample(name);
    for (const { note } of fits) note.textContent = "fitting…";
    const assets = await Promise.all(METHODS.map((method) => loadGaborAsync(file, { method })));
    if (name !== $("#sample").value) return;
    const texture = Object.assign(new Texture(`assets/samples/${file.name}`, scene), { uScale: SHOWN, vScale: SHOWN });
    photo.show(createUnlit("photo", scene, texture), file);
    assets.forEach((asset, i) =>
      fits[i].show(new GaborMaterial(METHODS[i], asset, scene, { mapping: "world" }), fileOf(asset)),
    );
    $("#credit").textContent = creditOf(name);
  }

  $("#sample").append(...Object.keys(SAMPLES).map((name) => new Option(name)));
  const choose = (name) => fillTile(stage, photo.view, () => fit(name));
  choose(onChoice("#sample", choose));
}
