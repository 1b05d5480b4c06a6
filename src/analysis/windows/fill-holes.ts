import type { Steps } from "../../math/steps.js";

/** How many pixels the visible values are extended into a hole, and the factor by which they fade at each step. */
const [DEPTH, FADE] = [4, 0.9];

/**
 * Sets the transparent pixels of a zero-mean, single-channel image to zero. A hard step would add false high
 * frequencies to the spectrum, so the visible pixels are extended a little way into the holes and faded.
 */
export function* fillHoles(plane: Float32Array, mask: Uint8Array, width: number): Steps<void> {
  const known = mask.slice();
  for (let at = 0; at < plane.length; at++) if (!mask[at]) plane[at] = 0;
  for (let depth = 1; depth <= DEPTH; depth++) {
    yield 0;
    growRim(plane, known, width, depth);
  }
}

/**
 * Extends the known pixels one step into the holes. `known` is 1 at visible pixels, 1 + n at pixels filled in step n,
 * and 0 elsewhere.
 */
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
