import type { GaborAsset } from "../../asset/types.js";
import { sum } from "../../math/numbers.js";
import { type Atom, importanceOf } from "./grids.js";
import { TABLE_WIDTH } from "./table.js";

/** Orthogonal signs, so that channels which share a kernel are still uncorrelated. */
const SIGNS = [
  [1, 1, 1, 1],
  [1, -1, 1, -1],
  [1, 1, -1, -1],
  [1, -1, -1, 1],
];
const PICKS = TABLE_WIDTH / SIGNS.length;

/** What an impulse becomes: a frequency, and an amplitude in each channel. */
export interface Slot {
  atom: Atom;
  amplitudes: number[];
}

/** `matrix[to][from]`: how much of each channel's own noise each channel receives. */
export type Mixing = number[][];

export function mixingOf({ channels }: GaborAsset): Mixing {
  return [0, 1, 2, 3].map((to) => [0, 1, 2, 3].map((from) => (to === from ? 1 : (channels[to]?.mix?.[from] ?? 0))));
}

export function mixed(mixing: Mixing, values: ArrayLike<number>): number[] {
  return mixing.map((row) => row[0] * values[0] + row[1] * values[1] + row[2] * values[2] + row[3] * values[3]);
}

/**
 * A table row of equally likely slots, which each atom fills in proportion to its importance. An impulse picks one
 * by ten bits of its hash: one fetch, where the alias method takes two. The amplitudes make up for the rounding.
 */
export function fillSlots(atoms: readonly Atom[], mixing: Mixing): Slot[] {
  const total = sum(atoms.map(importanceOf));
  const allFit = atoms.length < 0.75 * PICKS;
  const least = allFit ? 1 : (0.25 * PICKS) / atoms.length;
  const slots: Slot[] = [];
  let filled = 0;
  for (const atom of atoms) {
    // Rounded, so that a common gain, as in a morph, cannot tip a tie.
    const share = least + (PICKS - least * atoms.length) * Math.fround(importanceOf(atom) / total);
    const count = Math.round(filled + share) - Math.round(filled);
    filled += share;
    if (count === 0) continue;
    const own = atom.variances.map((variance) => Math.sqrt((variance * PICKS) / (allFit ? count : share)));
    const signed = SIGNS.map((signs) => signs.map((sign, channel) => sign * own[channel]));
    const variants = signed.map((amplitudes) => ({ atom, amplitudes: mixed(mixing, amplitudes) }));
    for (let i = 0; i < count; i++) slots.push(...variants);
  }
  return slots;
}
