import type { Candidate, Slot } from "./candidate.js";

const TOLERANCE = 1e-4;

/**
 * Returns whether two textures have the same UV mapping on the material's meshes. Offsets of whole tiles are ignored.
 */
export async function isAligned(
  { placement: own }: Slot,
  { placement: other }: Slot,
  candidate: Candidate,
): Promise<boolean> {
  const hasSameTransform = (["u", "v"] as const).every((axis) =>
    own[axis].every((weight, index) => {
      const difference = weight - other[axis][index];
      return Math.abs(index === 2 ? difference - Math.round(difference) : difference) < TOLERANCE;
    }),
  );
  if (!hasSameTransform || own.set === other.set) return hasSameTransform;
  // Different UV sets may still be equal, because exporters often write the same set twice.
  const [first, second] = await Promise.all([candidate.surfaces(own.set), candidate.surfaces(other.set)]);
  const areEqual = (a: ArrayLike<number>, b: ArrayLike<number>): boolean => {
    for (let at = 0; at < a.length; at++) if (!(Math.abs(a[at] - b[at]) < TOLERANCE)) return false;
    return true;
  };
  return (
    first.length > 0 && first.length === second.length && first.every(({ uvs }, i) => areEqual(uvs, second[i].uvs))
  );
}

/**
 * Returns whether a texture uses the colour texture's UV set, at a scale that is an integer multiple or an integer
 * fraction of the colour texture's scale.
 */
export function isInStep({ placement: own }: Slot, { placement: color }: Slot): boolean {
  const isWhole = (ratio: number): boolean => ratio > 0.5 && Math.abs(ratio - Math.round(ratio)) < TOLERANCE;
  return (
    own.set === color.set &&
    (["u", "v"] as const).every((axis) => {
      const ratio = Math.hypot(own[axis][0], own[axis][1]) / Math.hypot(color[axis][0], color[axis][1]);
      return isWhole(ratio) || isWhole(1 / ratio);
    })
  );
}
