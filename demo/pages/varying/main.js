import { GaborMaterial } from "babylon-gabor";
import { greyAsset } from "../../shared/designed.js";
import { $, onChoice } from "../../shared/dom.js";
import { loadFromLibrary } from "../../shared/files.js";
import { addFlatView } from "../../shared/flat-view.js";
import { addDaylight } from "../../shared/lit.js";
import { createStage } from "../../shared/stage.js";
import { drawAlpha } from "./alpha.js";
import { createFlowMap, createPaintedMap } from "./maps.js";

// The kernel at the right end of figure 15 in the paper "Improving Gabor Noise": F0 = 0.25, a = 0.1774.
const KERNEL = greyAsset("figure 15", [512, 512], { weights: [0.17] }, [
  { bands: [{ kind: "gabor", bandwidth: 0.1774, gaussians: [[0.25 * Math.SQRT1_2, 0.25 * Math.SQRT1_2, 1]] }] },
]);

const stage = await createStage();
const { scene } = stage;
addDaylight(scene);

/** Adds a view in which a pixel of the asset, at a scale of 1, covers one CSS pixel. */
function addNoise(id, asset, options) {
  const material = new GaborMaterial(id, asset, scene, { mapping: "world", ...options });
  const frame = (width, height) => ({ width: width / material.asset.size[0], depth: height / material.asset.size[1] });
  addFlatView(stage, $(`#${id}`), id, frame).material = material;
  return material;
}

const ramps = ["direct", "cached"].map((mode) => addNoise(mode, KERNEL, { mode }));
function setRamp(left) {
  const range = [Number(left), 1];
  for (const material of ramps) material.vary = { scale: { from: "u", range } };
  drawAlpha($("#alpha"), range);
}
setRamp(onChoice("#ramp", setRamp));
onChoice("#asset", (name) =>
  stage.work(async () => {
    const asset = name ? await loadFromLibrary(name) : KERNEL;
    if (name === $("#asset").value) for (const material of ramps) material.asset = asset;
  }),
);

await stage.work(async () => {
  const [bark, pebbles] = await Promise.all(["bark-willow", "pebbles"].map(loadFromLibrary));
  const flow = createFlowMap(scene);
  const paint = createPaintedMap(scene);
  const mode = $("#mode").value;
  const mapped = [
    // The bark's grain is vertical, a quarter turn from the flow's zero angle, so the range starts at −π/2.
    addNoise("flow", bark, {
      mode,
      scale: 0.5,
      vary: { rotation: { from: flow, channel: "flow", range: [-Math.PI / 2, 1.5 * Math.PI] } },
    }),
    addNoise("painted", pebbles, {
      mode,
      lit: true,
      vary: {
        scale: { from: paint, range: [0.35, 0.7] },
        tint: {
          from: paint,
          range: [
            [0.95, 1, 1],
            [1.7, 1.7, 1.75],
          ],
        },
      },
    }),
  ];
  $("#paint").addEventListener("click", () => stage.inspector.showBrush(mapped[1], true));
  $("#paint").disabled = false;
  onChoice("#mode", (chosen) => mapped.forEach((material) => (material.mode = chosen)));
});
