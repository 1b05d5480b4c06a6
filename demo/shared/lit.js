import { ArcRotateCamera } from "@babylonjs/core/Cameras/arcRotateCamera.js";
import { DirectionalLight } from "@babylonjs/core/Lights/directionalLight.js";
import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { Space } from "@babylonjs/core/Maths/math.axis.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { onGestures } from "./gestures.js";

/** A warm sun and a cool sky. */
export function addDaylight(scene, towardsSun = new Vector3(-0.6, 0.65, -0.5)) {
  const sun = new DirectionalLight("sun", towardsSun.normalizeToNew().negate(), scene);
  const sky = new HemisphericLight("sky", Vector3.Up(), scene);
  sun.intensity = 3.4;
  sun.diffuse.set(1, 0.94, 0.84);
  sky.intensity = 0.35;
  sky.diffuse.set(0.7, 0.82, 1);
  sky.groundColor.set(0.3, 0.27, 0.22);
  sky.specular.set(0, 0, 0);
  return { sun, sky };
}

export const createMatte = (name, scene, roughness = 0.85) =>
  Object.assign(new PBRMaterial(name, scene), { metallic: 0, roughness });

/** Adds a view of one mesh of about unit radius. Dragging rotates the mesh. */
export function addObjectView(stage, view, mesh) {
  const camera = new ArcRotateCamera(mesh.name, -Math.PI / 2, 1.15, 5.6, Vector3.Zero(), stage.scene);
  camera.fov = 0.4;
  stage.addView(view, camera, { meshes: [mesh] });
  const drag = (dx, dy) => {
    mesh.rotate(Vector3.Up(), -dx / 100, Space.WORLD);
    mesh.rotate(Vector3.Right(), -dy / 100, Space.WORLD);
  };
  onGestures(stage, view, { drag });
}
