// Flat ground in three plain colours, for tests of the brush.
import { mean, plane } from "../../support/measure.js";
import { button, inPage, pixels, section } from "../driver.js";

/** Runs in the page. Makes flat ground at y = 10 with red, green and blue layers. The top layer covers all of it. */
export async function setUp([api, isReloaded]) {
  const { lib } = window;
  await lib.showBareGround(api);
  const { now } = lib;
  now.chunk.dispose();
  now.ground.dispose();
  window.slab = (name, [x, y, z], [width, height, depth]) => {
    const slab = lib.CreateBox(name, { width, height, depth }, now.scene);
    slab.position.set(x, y - height / 2, z);
    slab.computeWorldMatrix(true);
    slab.material = now.ground.isDisposed() ? null : now.ground.material;
    return slab;
  };
  /** Points the camera at `target`. `from` is the camera's offset from the target. */
  window.lookAt = (target, from) => {
    now.camera.maxZ = 1e5;
    now.camera.target.set(...target);
    now.camera.setPosition(lib.Vector3.FromArray(from).add(now.camera.target));
    now.camera.getViewMatrix(true);
    now.camera.getProjectionMatrix(true);
    now.scene.updateTransformMatrix(true);
  };
  now.ground = window.slab(`ground ${api}`, [0, 10, 0], [40, 1, 40]);
  const layers = Object.entries({ red: [2, 0, 0], green: [0, 2, 0], blue: [0, 0, 2] }).map(([name, tint]) => ({
    name,
    tint,
    asset: lib.greyAsset([]),
    softness: 1,
    rule: name === "green" ? { cover: 0 } : {},
  }));
  now.scene.clearColor.set(0, 0, 0, 1);
  if (!isReloaded)
    now.ground.material = Object.assign(new lib.gabor.GaborTerrainMaterial(api, layers, now.scene), { unlit: true });
  now.target = now.ground;
  window.lookAt([0, 10, 0], [0, 40, -0.1]);
}

export const lookAt = (...all) => inPage((given) => window.lookAt(...given), all);
export const addSlab = (...all) => inPage((given) => void window.slab(...given), all);
export const undo = () => button(section(), "Undo").click();
export const green = async (box) => mean(plane(await pixels(), 1, box)) / 255;
export const MIDDLE = [62, 62, 4, 4];
export const paintBytes = () =>
  inPage(() => {
    const { width, height } = window.lib.now.ground.material.layers[1].rule.paint.texture.getSize();
    return 4 * width * height;
  });
