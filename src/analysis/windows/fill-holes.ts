import type { Steps } from "../../math/steps.js";

/** How many pixels into a hole its rim is carried, and what is left of it after each. */
const [DEPTH, FADE] = [4, 0.9];

/**
 * Sets a plane's transparent pixels to its mean, zero. A step down to that would add fine detail to the spectrum that
 * the photo lacks, so the visible pixels first grow a little way into the holes.
 */
export function* fillHoles(plane: Float32Array, mask: Uint8Array, width: number): Steps<void> {
  const known = mask.slice();
  for (let at = 0; at < plane.length; at++) if (!mask[at]) plane[at] = 0;
  for (let depth = 1; depth <= DEPTH; depth++) {
    yield 0;
    growRim(plane, known, width, depth);
  }
}

/** `known` is 1 for visible pixels, one more for each step into a hole, and 0 beyond. */
function growRim(plane: Float32Array, known: Uint8Array, width: number, depth: number): void {
  const steps = [-1, 1, -width, width];
  for (let at = width; at < plane.length - width; at++) {
    if (known[at] || !(known[at - 1] | known[at + 1] | known[at - width] | known[at + width])) continue;
    let count = 0;
    let total = 0;
    for (const step of steps)
      if (known[at + step] && known[at + step] <= depth) {
        count++;
        total += plane[at + step];
      }
    if (count === 0) continue;
    plane[at] = (FADE ** (depth - 1) * total) / count;
    known[at] = depth + 1;
  }
}
