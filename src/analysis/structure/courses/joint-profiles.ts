// A wide joint has an edge on either side. A tile that ended at one edge and went on from the other would double the joint or
// lose it. So all joints are moved to the same place in their profile, which is their middle.
import { medianOf } from "../../../math/statistics.js";

/** A joint is moved to another's profile only if that makes the two this many times as alike. */
const CLEAR_GAIN = 1.1;
/** A joint of at least so many pixels has a middle apart from its edges. */
const WIDE = 4;
/** A joint takes at most this share of its course's height. */
export const WIDEST_JOINT = 0.2;

/** The brightness across a joint, at a whole number of pixels from where the joint was found. */
export type Profile = (offset: number) => number;

/** How far each joint has to move, by at most about `reach`, and how wide they are. The first is the clearest. */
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
  // A lobe that lies further off is something beside the joint, such as the shadow under a board.
  const isAtEdge = width >= WIDE && reach >= from - 2 && reach <= to + 2;
  return {
    shifts: shifts.map((shift) => shift + (isAtEdge ? (from + to) / 2 - reach : 0)),
    width: isAtEdge ? width : 0,
  };
}
