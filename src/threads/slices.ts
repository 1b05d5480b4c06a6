import type { Steps } from "../math/steps.js";
import { pause } from "./pause.js";

/** A slice ends with the first step after so many milliseconds. */
const SLICE_MS = 4;

/** Runs `steps` on this thread, and lets the page draw in between. */
export async function runInSlices<Result>(steps: Steps<Result>): Promise<Result> {
  for (;;) {
    await pause();
    for (const end = performance.now() + SLICE_MS; performance.now() < end;) {
      const step = steps.next();
      if (step.done) return step.value;
    }
  }
}
