// Chooses the part of each course (row of stones) that goes into a tile. If the tile is narrower than the photo, or the
// photo is not seamless, each course is cut at two of its own joints and stretched a little, so that no stone is cut.
import { sum, TAU, wrappedDistance } from "../../../math/numbers.js";
import { medianOf } from "../../../math/statistics.js";
import { overlapFor } from "../extent.js";

/** The part of a course (row of stones) that goes into the tile. Lengths are in texels of the source maps. */
export interface Cut {
  from: number;
  length: number;
  /** The length over which the two ends of the cut overlap, to be blended. */
  overlap: number;
}

/** The number of stones that each course (row) of the tile should have. With fewer, the same stones visibly recur. */
const AMPLE_STONES = 5;
/**
 * The fraction of its length by which a course (row of stones) may be stretched to fit the tile. If the joints are
 * evenly spaced, the fraction is of one stone's length instead.
 */
const SLACK = 0.14;
/** The overlap, in texels, for blending the two ends of a course (row of stones) when both ends are at joints. */
const JOINT_OVERLAP = 6;
/**
 * The least phase coherence for joints to count as evenly spaced. Coherence is the length of the mean of unit vectors
 * whose angles are the joints' phases within a candidate period.
 */
const IN_BOND = 0.65;
/**
 * If the mean number of joints per row of stones is within the range `FEW_JOINTS`, the joints' phases often agree by
 * chance, so the higher coherence threshold `IN_BOND_OF_FEW` applies.
 */
const [FEW_JOINTS, IN_BOND_OF_FEW] = [[1.5, 3], 0.85];

/**
 * Returns the period at which joints recur in every course (row of stones), as in a brick bond, or 0 if their spacing
 * is irregular.
 */
export function jointPeriodOf(joints: number[][], width: number, wraps: boolean): number {
  const count = sum(joints.map(({ length }) => length));
  const perCourse = count / joints.length;
  if (wraps && perCourse < FEW_JOINTS[0]) return isStaggeredEvenly(joints, width) ? width : 0;
  if (perCourse < FEW_JOINTS[0]) return 0;
  let best = { period: 0, coherence: perCourse < FEW_JOINTS[1] ? IN_BOND_OF_FEW : IN_BOND };
  // Try a range of stone counts, because some joints were missed and a few are false detections.
  for (let stones = Math.max(2, Math.floor(0.8 * perCourse)); stones <= 1.8 * perCourse; stones += wraps ? 1 : 0.05) {
    const along = (own: number[], wave: (angle: number) => number): number =>
      sum(own.map((x) => wave((TAU * stones * x) / width)));
    // Subtract the coherence expected by chance, which grows with the root of the joint count like a random walk.
    const lengths = joints.map(
      (own) => Math.hypot(along(own, Math.cos), along(own, Math.sin)) - Math.sqrt(own.length) / 2,
    );
    const coherence = sum(lengths) / sum(joints.map(({ length }) => length - Math.sqrt(length) / 2));
    if (coherence > best.coherence) best = { period: width / stones, coherence };
  }
  return best.period;
}

/**
 * Returns whether every course (row of stones) has exactly one joint, and these joints are aligned or offset by half a
 * stone.
 */
function isStaggeredEvenly(joints: number[][], width: number): boolean {
  return joints.every((own) => own.length === 1 && isInStep(own[0], joints[0][0], width / 2));
}

/** Returns whether two joints are a whole number of periods apart, within a tolerance. */
export function isInStep(a: number, b: number, period: number): boolean {
  return wrappedDistance(a, b, period) <= (SLACK / 2) * period;
}

/**
 * Chooses the tile's width (`span`, about `wanted`) and the part of each course (row of stones) that fills that width.
 * `period` is the spacing of regular joints, or 0 if they are irregular.
 */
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

  // Limit the tile's width so that each course (row of stones) has two joints that far apart. Ignore courses whose
  // joints were mostly missed.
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
