import { TargetCamera } from "@babylonjs/core/Cameras/targetCamera.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateGround } from "@babylonjs/core/Meshes/Builders/groundBuilder.js";

/**
 * Adds a top-down view of a horizontal quad. The quad exactly fills the view, so its UVs run from corner to corner.
 * `frame(width, height)` turns the view's size into the part of the world to show: `{ x, z, width, depth }`. Returns
 * the quad's mesh, which the caller must give a material.
 */
export function addFlatView(stage, view, name, frame) {
  const sheet = CreateGround(name, {}, stage.scene);
  const camera = new TargetCamera(name, new Vector3(0, 2, 0), stage.scene);
  camera.mode = TargetCamera.ORTHOGRAPHIC_CAMERA;
  camera.upVector.set(0, 0, 1);
  camera.rotation.x = Math.PI / 2;
  const update = (...size) => {
    const { x = 0, z = 0, width, depth } = frame(...size);
    sheet.position.set(x, 0, z);
    sheet.scaling.set(width, 1, depth);
    camera.position.set(x, 2, z);
    Object.assign(camera, {
      orthoLeft: -width / 2,
      orthoRight: width / 2,
      orthoBottom: -depth / 2,
      orthoTop: depth / 2,
    });
  };
  stage.addView(view, camera, { meshes: [sheet], update });
  return sheet;
}
