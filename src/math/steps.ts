import { lerp } from "./numbers.js";

/** Work that pauses every few tens of milliseconds, and yields how much of it is done, from 0 to 1. */
export type Steps<Result> = Generator<number, Result, void>;

/** Runs `steps` as the part of a larger job that lies between two fractions. A step may yield 0 just to pause. */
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
