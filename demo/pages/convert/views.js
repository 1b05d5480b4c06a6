import { ArcRotateCamera } from "@babylonjs/core/Cameras/arcRotateCamera.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { $ } from "../../shared/dom.js";
import { onGestures } from "../../shared/gestures.js";

/**
 * Adds the Before and After views, whose cameras move together. Returns a function that shows a pair of asset
 * containers, and disposes the previous pair.
 */
export function addViews(stage) {
  const cameras = ["#before", "#after"].map((selector, index) => {
    const camera = new ArcRotateCamera(selector, 0, 0, 1, Vector3.Zero(), stage.scene);
    camera.layerMask = 1 << index;
    stage.addView($(selector), camera);
    onGestures(stage, $(selector), {
      drag: (dx, dy) =>
        move(({ alpha, beta }) => ({ alpha: alpha - dx / 150, beta: Math.min(Math.max(beta - dy / 150, 0.05), 3.1) })),
      zoom: (factor) => move(({ radius }) => ({ radius: radius / factor })),
    });
    return camera;
  });
  const move = (change) => {
    const values = change(cameras[0]);
    for (const camera of cameras) Object.assign(camera, values, { minZ: (values.radius ?? camera.radius) / 100 });
  };

  let shown = [];
  return (containers) => {
    for (const container of shown) container.dispose();
    (shown = containers).forEach((container, index) => {
      container.addAllToScene();
      // Both containers have a copy of the model's lights, and each copy would light both models.
      for (const light of container.lights) light.setEnabled(false);
      for (const mesh of container.meshes) mesh.layerMask = 1 << index;
    });
    const { min, max } = containers[0].meshes[0].getHierarchyBoundingVectors();
    const size = Vector3.Distance(min, max);
    for (const camera of cameras) Object.assign(camera, { target: Vector3.Center(min, max), maxZ: 20 * size });
    move(() => ({ alpha: -1.1, beta: 1, radius: 1.1 * size }));
  };
}
