// A tile may be narrower than its photo, and a photo need not go on at its sides. Each course is then cut between two of
// its own joints and stretched a little, so that no stone is cut.
import { sum, TAU, wrappedDistance } from "../../../math/numbers.js";
import { medianOf } from "../../../math/statistics.js";
import { overlapFor } from "../extent.js";

/** The part of a course that the tile holds. Lengths count in texels of the sheet. */
export interface Cut {
  from: number;
  length: number;
  /** How far its two ends are laid over each other. */
  overlap: number;
}

/** With fewer stones in a course, the eye finds the same ones again. */
const AMPLE_STONES = 5;
/** A course may be stretched by this share. In a bond it may be out of step by this share of a stone. */
const SLACK = 0.14;
/** Two ends that lie in joints are blended over so many texels. */
const JOINT_OVERLAP = 6;
/** Joints are in bond if their phases, as unit vectors, have a mean of this length. */
const IN_BOND = 0.65;
/** Courses that have between so many joints on average agree more often by chance, and must do better. */
const [FEW_JOINTS, IN_BOND_OF_FEW] = [[1.5, 3], 0.85];

/** The distance at which the joints of every course recur, or 0 if they lie anywhere. */
export function bondOf(joints: number[][], width: number, wraps: boolean): number {
  const count = sum(joints.map(({ length }) => length));
  const perCourse = count / joints.length;
  if (wraps && perCourse < FEW_JOINTS[0]) return isStaggeredEvenly(joints, width) ? width : 0;
  if (perCourse < FEW_JOINTS[0]) return 0;
  let best = { period: 0, coherence: perCourse < FEW_JOINTS[1] ? IN_BOND_OF_FEW : IN_BOND };
  // Some joints have been missed, and a few are false.
  for (let stones = Math.max(2, Math.floor(0.8 * perCourse)); stones <= 1.8 * perCourse; stones += wraps ? 1 : 0.05) {
    const along = (own: number[], wave: (angle: number) => number): number =>
      sum(own.map((x) => wave((TAU * stones * x) / width)));
    // So few joints agree by chance as much as a random walk strays.
    const lengths = joints.map(
      (own) => Math.hypot(along(own, Math.cos), along(own, Math.sin)) - Math.sqrt(own.length) / 2,
    );
    const coherence = sum(lengths) / sum(joints.map(({ length }) => length - Math.sqrt(length) / 2));
    if (coherence > best.coherence) best = { period: width / stones, coherence };
  }
  return best.period;
}

/** Whether courses of one stone each have their joints in line, or half a stone apart. */
function isStaggeredEvenly(joints: number[][], width: number): boolean {
  return joints.every((own) => own.length === 1 && isInStep(own[0], joints[0][0], width / 2));
}

/** Whether two joints are whole periods apart. */
export function isInStep(a: number, b: number, period: number): boolean {
  return wrappedDistance(a, b, period) <= (SLACK / 2) * period;
}

/** The width of a tile that is about `wanted` wide, and the part of each course that fills it. `period` is 0 without a bond. */
export function cutCourses(
  joints: number[][],
  { width, wraps }: { width: number; wraps: boolean },
  wanted: number,
  period: number,
): { span: number; cuts: Cut[] } {
  const stone = period || width / Math.max(1, medianOf(joints.map(({ length }) => length)));
  let span = Math.max(wanted, AMPLE_STONES * stone);
  if (wraps && span > 0.7 * width)
    return { span: width, cuts: joints.map(() => ({ from: 0, length: width, overlap: 0 })) };

  // Every course should have two joints that far apart, but for those whose joints were missed.
  const reaches = joints.map((own) => Math.max(0, ...own) - Math.min(width, ...own));
  const ample = reaches.filter((reach) => reach > 0.6 * width);
  span = Math.min(span, 2 * ample.length > joints.length ? Math.min(...ample) : width - overlapFor(width) / 2);
  if (period) span = period * Math.max(1, Math.floor(span / period + SLACK));
  const overlap = Math.min(overlapFor(span), width - span);
  const cuts = joints.map((own) => {
    const ends = wraps ? [...own, ...own.map((x) => x + width)] : own;
    const pairs = own.flatMap((from) => ends.map((to) => ({ from, length: to - from, overlap: JOINT_OVERLAP })));
    const fitting = pairs.filter(({ length }) => Math.abs(length - span) <= SLACK * (period || span));
    const [best] = fitting.sort((a, b) => Math.abs(a.length - span) - Math.abs(b.length - span));
    return best ?? { from: (width - span) / 2, length: span, overlap };
  });
  return { span, cuts };
}
