// Centres the detected joints between stones. A wide joint has two edges, and a tile that ended at one edge and
// continued from the other would double the joint or lose it. So every detection is moved to the middle of its joint's
// brightness profile.
import { medianOf } from "../../../math/statistics.js";

/** A joint is shifted to match the reference profile only if that raises their correlation by more than this factor. */
const CLEAR_GAIN = 1.1;
/**
 * The width in pixels from which a joint counts as wide, so that a detection at one of the joint's edges must be moved
 * to the joint's centre.
 */
const WIDE = 4;
/** The maximum width of a joint, as a fraction of the height of its course (row of stones). */
export const WIDEST_JOINT = 0.2;

/** The brightness across a joint, at a whole number of pixels from where the joint was found. */
export type Profile = (offset: number) => number;

/**
 * Returns the shift that centres each joint, up to about `reach` pixels, and the joints' common width (0 if thin). The
 * first profile must be the clearest, since the other profiles are aligned to the first.
 */
export function centreJoints(given: Profile[], reach: number): { shifts: number[]; width: number } {
  const steps = Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach);
  const profiles = given.map((profile): Profile => {
    const values = Array.from({ length: 4 * reach + 1 }, (_, i) => profile(i - 2 * reach));
    const stone = medianOf(values);
    return (offset) => values[offset + 2 * reach] - stone;
  });
  const [first] = profiles;
  const shifts = profiles.map((profile) => {
    const likeness = steps.map((shift) =>
      steps.reduce((total, step) => total + first(step) * profile(shift + step), 0),
    );
    const most = Math.max(...likeness);
    return profile !== first && most > CLEAR_GAIN * likeness[reach] ? steps[likeness.indexOf(most)] : 0;
  });
  const usual = steps.map((step) => medianOf(profiles.map((profile, i) => profile(shifts[i] + step))));
  const sizes = usual.map(Math.abs);
  const peak = sizes.indexOf(Math.max(...sizes));
  const isInside = (at: number): boolean => usual[at] / usual[peak] > 0.5;
  let [from, to] = [peak, peak];
  while (isInside(from - 1)) from--;
  while (isInside(to + 1)) to++;
  const width = to - from + 1;
  // The profile's peak must touch the detected position. A peak further away is something else, such as a board's
  // shadow.
  const isAtEdge = width >= WIDE && reach >= from - 2 && reach <= to + 2;
  return {
    shifts: shifts.map((shift) => shift + (isAtEdge ? (from + to) / 2 - reach : 0)),
    width: isAtEdge ? width : 0,
  };
}
