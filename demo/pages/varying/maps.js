// The textures that drive `vary`. They are `RawTexture`s, so the Inspector's brush can paint on them.
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";

const [WIDTH, HEIGHT] = [384, 256];
/** Each vortex is `[u, v, strength]`. A positive strength turns counter-clockwise. */
const VORTICES = [
  [0.3, 0.55, 0.22],
  [0.72, 0.42, -0.22],
];

function createMap(name, scene, colorAt) {
  const data = new Uint8Array(4 * WIDTH * HEIGHT);
  for (let at = 0; at < WIDTH * HEIGHT; at++)
    data.set(colorAt(((at % WIDTH) + 0.5) / WIDTH, (Math.floor(at / WIDTH) + 0.5) / HEIGHT), 4 * at);
  return Object.assign(RawTexture.CreateRGBATexture(data, WIDTH, HEIGHT, scene, false), { name });
}

/** A flow to the right with two eddies. Red and green hold the flow's direction. */
export const createFlowMap = (scene) =>
  createMap("flow map", scene, (u, v) => {
    let [right, up] = [0.5, 0];
    for (const [centreU, centreV, strength] of VORTICES) {
      const [dx, dy] = [((u - centreU) * WIDTH) / HEIGHT, v - centreV];
      right -= (strength * dy) / (dx * dx + dy * dy + 0.002);
      up += (strength * dx) / (dx * dx + dy * dy + 0.002);
    }
    const gain = 127 / Math.hypot(right, up);
    return [127.5 + gain * right, 127.5 + gain * up, 128, 255];
  });

/** One winding stroke, in red. */
export const createPaintedMap = (scene) =>
  createMap("stroke", scene, (u, v) => [255 * Math.exp(-(((v - 0.5 + 0.22 * Math.sin(7 * u)) / 0.2) ** 2)), 0, 0, 255]);
