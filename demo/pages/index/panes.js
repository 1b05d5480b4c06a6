import { $ } from "../../shared/dom.js";
import { addFlatView } from "../../shared/flat-view.js";
import { onGestures } from "../../shared/gestures.js";

/** The zoom limits, in screen pixels per photo pixel. Beyond these limits a view shows only a flat colour. */
const [MIN_ZOOM, MAX_ZOOM] = [2 ** -12, 2 ** 10];

/** The photo's UV offset wraps after this many repeats. Larger float UVs could not resolve the photo's pixels. */
const MAX_REPEATS = 256;

/** Adds the photo and noise panes, which pan and zoom together. One world unit spans the photo, or the asset. */
export function addPanes(stage) {
  let [x, z, zoom] = [0.5, 0.5, 1];
  let [size, assetSize] = [
    [1, 1],
    [1, 1],
  ];
  // After perspective correction, the asset's size differs from the photo's. Both panes show pixels at the same zoom.
  const frame = (width, height, own = size) => {
    const [across, down] = own.map((side) => side * zoom);
    // Snap to whole pixels, so that the photo is not blurred at 1:1.
    const snap = (pixels, side) => Math.round(pixels - side / 2) + side / 2;
    return {
      x: snap(x * size[0] * zoom, width) / across,
      z: snap(z * size[1] * zoom, height) / down,
      width: width / across,
      depth: height / down,
    };
  };

  const noise = addFlatView(stage, $("#noise"), "noise", (width, height) => frame(width, height, assetSize));
  const photo = addFlatView(stage, $("#photo"), "photo", (across, down) => {
    const shown = frame(across, down);
    const { width, depth } = shown;
    const placement = {
      uScale: width,
      vScale: depth,
      uOffset: (shown.x - width / 2) % MAX_REPEATS,
      vOffset: (shown.z - depth / 2) % MAX_REPEATS,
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
    zoom = Math.min(Math.max(zoom * factor, MIN_ZOOM), MAX_ZOOM);
    drag(aboutX, aboutY);
  };
  for (const view of [$("#photo"), $("#noise")]) onGestures(stage, view, { drag, zoom: zoomAbout });

  return {
    photo,
    noise,
    setSize: (ofPhoto, ofAsset) => ([size, assetSize] = [ofPhoto ?? ofAsset ?? size, ofAsset ?? ofPhoto ?? size]),
    reset: () => ([x, z, zoom] = [0.5, 0.5, 1]),
  };
}
