// Meshes of about unit radius.
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateCylinder } from "@babylonjs/core/Meshes/Builders/cylinderBuilder.js";
import { CreateSphere } from "@babylonjs/core/Meshes/Builders/sphereBuilder.js";
import { CreateTorusKnot } from "@babylonjs/core/Meshes/Builders/torusKnotBuilder.js";

export const createSphere = (name, scene) => CreateSphere(name, { diameter: 2, segments: 32 }, scene);

export const createKnot = (name, scene) =>
  CreateTorusKnot(name, { radius: 0.55, tube: 0.2, radialSegments: 128, tubularSegments: 24 }, scene);

/** A cylinder with a wedge taken out, turned to show the cut. */
export function createCutLog(name, scene) {
  const mesh = CreateCylinder(name, { diameter: 1.6, height: 1.2, arc: 0.72, enclose: true, tessellation: 48 }, scene);
  mesh.rotation.y = 2.6;
  return mesh;
}

/** A ball with knobs, whose curvature ranges from concave to sharply convex. */
export function createKnobbly(name, scene) {
  const mesh = CreateSphere(name, { diameter: 2, segments: 64 }, scene);
  const positions = mesh.getVerticesData("position");
  const normals = mesh.getVerticesData("normal");
  const radius = ({ x, y, z }) => 0.62 + 0.46 * (x ** 16 + y ** 16 + z ** 16);
  const surface = (direction) => direction.normalize().scale(radius(direction));
  for (let at = 0; at < positions.length; at += 3) {
    const direction = Vector3.FromArray(positions, at);
    const point = surface(direction);
    const across = direction
      .cross(new Vector3(0.3, 0.5, 0.8))
      .normalize()
      .scale(1e-3);
    const [first, second] = [across, direction.cross(across)].map((step) =>
      surface(direction.add(step)).subtract(point),
    );
    point.toArray(positions, at);
    first.cross(second).normalize().toArray(normals, at);
  }
  mesh.setVerticesData("position", positions);
  mesh.setVerticesData("normal", normals);
  mesh.rotation.set(0.3, 0.6, 0.2);
  return mesh;
}
