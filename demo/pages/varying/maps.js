// The textures that `vary` follows. Each is drawn on the small canvas in the corner of its view.
import { DynamicTexture } from "@babylonjs/core/Materials/Textures/dynamicTexture.js";

/** `[u, v, strength]`; a positive one turns counter-clockwise. */
const VORTICES = [
  [0.3, 0.55, 0.22],
  [0.72, 0.42, -0.22],
];
const BRUSH = 16;

function mapIn(view, name, scene) {
  const canvas = view.querySelector("canvas");
  return { canvas, context: canvas.getContext("2d"), texture: new DynamicTexture(name, canvas, scene, false) };
}

/** A stream to the right with two eddies in it. Red and green hold its direction. */
export function createFlowMap({ scene }, view) {
  const { canvas, context, texture } = mapIn(view, "flow map", scene);
  const { width, height } = canvas;
  const image = context.createImageData(width, height);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      let [right, up] = [0.5, 0];
      for (const [u, v, strength] of VORTICES) {
        const [dx, dy] = [(x + 0.5 - u * width) / height, 1 - (y + 0.5) / height - v];
        right -= (strength * dy) / (dx * dx + dy * dy + 0.002);
        up += (strength * dx) / (dx * dx + dy * dy + 0.002);
      }
      const gain = 127 / Math.hypot(right, up);
      image.data.set([127.5 + gain * right, 127.5 + gain * up, 128, 255], 4 * (y * width + x));
    }
  context.putImageData(image, 0, 0);
  texture.update();
  return texture;
}

/** A black map with one white stroke on it, which the pointer paints on. */
export function createPaintedMap(stage, view, clearButton) {
  const { canvas, context, texture } = mapIn(view, "painted map", stage.scene);
  const dab = (u, v) => {
    const [x, y] = [u * canvas.width, v * canvas.height];
    context.fillStyle = context.createRadialGradient(x, y, 0, x, y, BRUSH);
    context.fillStyle.addColorStop(0, "#fff8");
    context.fillStyle.addColorStop(1, "#fff0");
    context.fillRect(x - BRUSH, y - BRUSH, 2 * BRUSH, 2 * BRUSH);
  };
  const clear = () => {
    context.fillStyle = "#000";
    context.fillRect(0, 0, canvas.width, canvas.height);
    texture.update();
  };
  const paint = ({ buttons, offsetX, offsetY }) => {
    if (!buttons) return;
    dab(offsetX / view.clientWidth, offsetY / view.clientHeight);
    texture.update();
    stage.redraw();
  };
  clear();
  for (let u = 0.12; u < 0.88; u += 0.008) dab(u, 0.45 + 0.25 * Math.sin(8 * u));
  texture.update();
  view.style.touchAction = "none";
  for (const type of ["pointerdown", "pointermove"]) view.addEventListener(type, paint);
  clearButton.addEventListener("click", clear);
  return texture;
}
