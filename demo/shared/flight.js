import { TargetCamera } from "@babylonjs/core/Cameras/targetCamera.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { $ } from "./dom.js";
import { onGestures } from "./gestures.js";

/** Each key's direction of movement, as [right, up, forward]. */
const KEYS = {
  KeyW: [0, 0, 1],
  KeyS: [0, 0, -1],
  KeyA: [-1, 0, 0],
  KeyD: [1, 0, 0],
  KeyE: [0, 1, 0],
  KeyQ: [0, -1, 0],
};
/** The eye's minimum height above the land, and its maximum altitude, in metres. */
const [EYE, CEILING] = [1.7, 2000];
/** The walking speed, in metres a second. */
const PACE = 1.6;

/**
 * Adds a camera that walks or flies, stays above `heightAt(x, z)` and sees as far as `reach`. Call the returned
 * `advance` on every tick. `takeStep(position, step)` moves the position, and may stop at an obstacle.
 */
export function addFlight(stage, view, { heightAt, reach, takeStep = (position, step) => position.addInPlace(step) }) {
  const camera = new TargetCamera("eye", Vector3.Zero(), stage.scene);
  const { position, rotation } = camera;
  const floor = (ahead = position) => Math.max(heightAt(ahead.x, ahead.z), 0);
  const update = () => {
    position.y = Math.min(Math.max($("#walk").checked ? 0 : position.y, floor() + EYE), CEILING);
    Object.assign(camera, { minZ: Math.min((position.y - floor()) / 4, 10), maxZ: 2.5 * reach });
  };
  stage.addView(view, camera, { update });

  /** Moves the camera, with steps that grow with the eye's height above the ground. */
  const move = (direction, amount) => {
    const step = amount * Math.min(3 * (position.y - floor()), 340);
    takeStep(position, camera.getDirection(new Vector3(...direction)).scale(step));
    stage.redraw();
  };
  onGestures(stage, view, {
    drag(dx, dy) {
      rotation.y -= dx / 500;
      rotation.x = Math.min(Math.max(rotation.x - dy / 500, -1.2), 1.5);
    },
    zoom: (factor) => move(KEYS.KeyW, 2 * Math.log(factor)),
  });

  const held = new Set();
  window.addEventListener("keydown", (event) => {
    const { code, target, ctrlKey, metaKey, altKey } = event;
    const isTyping = target.matches("textarea, [role=combobox], input:not([type=checkbox], [type=range])");
    if (!(code in KEYS) || ctrlKey || metaKey || altKey || isTyping) return;
    held.add(code);
    // Prevent the default action, or a focused <select> would jump to the option that starts with the key's letter.
    event.preventDefault();
    if (target.matches("select")) view.focus({ preventScroll: true });
  });
  window.addEventListener("keyup", ({ code }) => held.delete(code));
  window.addEventListener("blur", () => held.clear());

  $("#walk").addEventListener("input", () => $("#fly") && ($("#fly").checked = false));
  $("#fly")?.addEventListener("input", () => ($("#walk").checked = false));

  function advance(seconds) {
    for (const code of held) move(KEYS[code], seconds);
    const heading = new Vector3(Math.sin(rotation.y), 0, Math.cos(rotation.y));
    if ($("#walk").checked) {
      takeStep(position, heading.scale(PACE * seconds));
      stage.redraw();
    }
    if (!$("#fly")?.checked) return;
    const highest = Math.max(...[0, 100, 200, 300].map((ahead) => floor(position.add(heading.scale(ahead)))));
    position.addInPlace(heading.scale(70 * seconds));
    position.y += (highest + 45 - position.y) * 0.6 * seconds;
    stage.redraw();
  }
  return { camera, advance };
}
