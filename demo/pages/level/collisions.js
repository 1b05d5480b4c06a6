import "@babylonjs/core/Collisions/collisionCoordinator.js";
import { Mesh } from "@babylonjs/core/Meshes/mesh.js";

/** The half height and the radius of the visitor's body, in metres. The eye is at the top of the body. */
const [HALF_HEIGHT, RADIUS] = [0.8, 0.45];

/** Returns a function that moves the eye by a step, sliding along any mesh in the way that has `checkCollisions`. */
export function createWalker(scene) {
  const body = Object.assign(new Mesh("visitor", scene), { isVisible: false });
  body.ellipsoid.set(RADIUS, HALF_HEIGHT, RADIUS);
  body.ellipsoidOffset.y = -HALF_HEIGHT;
  return (eye, step) => {
    body.position.copyFrom(eye);
    body.computeWorldMatrix(true);
    eye.copyFrom(body.moveWithCollisions(step).position);
  };
}
