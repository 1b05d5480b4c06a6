import { $ } from "../../shared/dom.js";
import { addFlatView } from "../../shared/flat-view.js";
import { onGestures } from "../../shared/gestures.js";

/** In screen pixels for each of the photo's. Beyond these there is nothing but one colour to see. */
const [LEAST_ZOOM, MOST_ZOOM] = [2 ** -12, 2 ** 10];

/** Further out, a texture's float coordinates would lose the photo's pixels. */
const MOST_REPEATS = 256;

/** The photo's sheet and the noise's, which pan and zoom as one. One unit of the world spans the photo. */
export function addPanes(stage) {
  let [x, z, zoom] = [0.5, 0.5, 1];
  let size = [1, 1];
  const frame = (width, height) => {
    const [across, down] = size.map((side) => side * zoom);
    // On whole pixels, the photo is not blurred at 1:1.
    const snap = (pixels, side) => Math.round(pixels - side / 2) + side / 2;
    return {
      x: snap(x * across, width) / across,
      z: snap(z * down, height) / down,
      width: width / across,
      depth: height / down,
    };
  };

  const noise = addFlatView(stage, $("#noise"), "noise", frame);
  const photo = addFlatView(stage, $("#photo"), "photo", (...view) => {
    const shown = frame(...view);
    const { width, depth } = shown;
    const placement = {
      uScale: width,
      vScale: depth,
      uOffset: (shown.x - width / 2) % MOST_REPEATS,
      vOffset: (shown.z - depth / 2) % MOST_REPEATS,
    };
    Object.assign(photo.material.emissiveTexture ?? {}, placement);
    $("#zoom").textContent = zoom < 1 ? `1:${+(1 / zoom).toPrecision(3)}` : `${+zoom.toPrecision(3)}:1`;
    return shown;
  });

  const drag = (dx, dy) => {
    x -= dx / zoom / size[0];
    z += dy / zoom / size[1];
  };
  const zoomAbout = (factor, aboutX, aboutY) => {
    drag(-aboutX, -aboutY);
    zoom = Math.min(Math.max(zoom * factor, LEAST_ZOOM), MOST_ZOOM);
    drag(aboutX, aboutY);
  };
  for (const view of [$("#photo"), $("#noise")]) onGestures(stage, view, { drag, zoom: zoomAbout });

  return {
    photo,
    noise,
    setSize: (pixels) => (size = pixels ?? size),
    reset: () => ([x, z, zoom] = [0.5, 0.5, 1]),
  };
}
