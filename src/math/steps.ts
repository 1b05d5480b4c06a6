import { lerp } from "./numbers.js";

/** A long computation as a generator, which pauses every few tens of milliseconds to yield its progress from 0 to 1. */
export type Steps<Result> = Generator<number, Result, void>;

/**
 * Runs `steps` as part of a larger job, remapping its progress to the range `from` to `to`. Progress never goes back,
 * so a step may yield 0 just to pause.
 */
export function* within<Result>(from: number, to: number, steps: Steps<Result>): Steps<Result> {
  for (let step = steps.next(), done = 0; ; step = steps.next()) {
    if (step.done) return step.value;
    done = Math.max(done, step.value);
    yield lerp(from, to, done);
  }
}

/** Runs `steps` to the end without a pause. */
export function drain<Result>(steps: Steps<Result>): Result {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}
