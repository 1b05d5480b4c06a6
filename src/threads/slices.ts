import type { Steps } from "../math/steps.js";
import { pause } from "./pause.js";

/** The length of a time slice, in milliseconds. The slice ends after the first step that passes this time. */
const SLICE_MS = 4;

/** Runs a generator to completion on the main thread in time slices, and yields to the page between them. */
export async function runInSlices<Result>(steps: Steps<Result>): Promise<Result> {
  for (;;) {
    await pause();
    for (const end = performance.now() + SLICE_MS; performance.now() < end;) {
      const step = steps.next();
      if (step.done) return step.value;
    }
  }
}
