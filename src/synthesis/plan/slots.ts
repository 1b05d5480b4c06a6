import { COLOR_NAMES } from "../../asset/maps.js";
import type { GaborAsset } from "../../asset/types.js";
import { clamp, lerp, sum, TAU } from "../../math/numbers.js";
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

/** A channel's power is common, or rare, when it lies in one of so many slots. */
const [COMMON, RARE] = [4, 8];
/** Frequencies that differ by this share of the bandwidth make kernels that look alike. */
const NEARBY = 0.8;

/** An atom's part of a row: how often it is picked, and then with what squared amplitude in each channel. */
interface Picked {
  atom: Atom;
  count: number;
  powers: number[];
}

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

/** The channel that makes the height and no colour, if there is one. */
export function reliefChannelOf({ outputs }: GaborAsset): number | undefined {
  const isColor = (channel: number): boolean => COLOR_NAMES.some((name) => outputs[name].weights[channel]);
  return [3, 2, 1, 0].find((channel) => outputs.height?.weights[channel] && !isColor(channel));
}

export function mixed(mixing: Mixing, values: ArrayLike<number>): number[] {
  return mixing.map((row) => row[0] * values[0] + row[1] * values[1] + row[2] * values[2] + row[3] * values[3]);
}

/**
 * A table row of equally likely slots, which each atom fills in proportion to its importance. An impulse picks one
 * by ten bits of its hash: one fetch, where the alias method takes two. The amplitudes make up for the rounding.
 */
export function fillSlots(atoms: readonly Atom[], mixing: Mixing, bandwidth: number, reliefChannel?: number): Slot[] {
  const total = sum(atoms.map(importanceOf));
  const allFit = atoms.length < 0.75 * PICKS;
  const least = allFit ? 1 : (0.25 * PICKS) / atoms.length;
  let filled = 0;
  const picked = atoms.flatMap((atom): Picked[] => {
    // Rounded, so that a common gain, as in a morph, cannot tip a tie.
    const share = least + (PICKS - least * atoms.length) * Math.fround(importanceOf(atom) / total);
    const count = Math.round(filled + share) - Math.round(filled);
    filled += share;
    const powers = atom.variances.map((variance) => (variance * PICKS) / (allFit ? count : share));
    return count > 0 ? [{ atom, count, powers }] : [];
  });
  const spread = reliefChannel === undefined ? undefined : withRarePowerSpread(picked, reliefChannel, bandwidth);
  return picked.flatMap(({ atom, count, powers }, index) => {
    const variants = SIGNS.map((signs) => {
      const own = signs.map((sign, channel) => sign * Math.sqrt(powers[channel]));
      const amplitudes = mixed(mixing, own);
      // Colours that take a part of the relief's noise keep it as it was.
      if (spread) amplitudes[reliefChannel!] += signs[reliefChannel!] * Math.sqrt(spread[index]) - own[reliefChannel!];
      return { atom, amplitudes };
    });
    return Array.from({ length: count }, () => variants).flat();
  });
}

/**
 * A fine grid holds little of the relief's variance, so the relief gets few of its slots, each with a large amplitude.
 * Normals show such rare kernels as round pimples. Their power is shared with the slots of nearby frequencies instead.
 */
function withRarePowerSpread(picked: Picked[], channel: number, bandwidth: number): number[] | undefined {
  const moment = (order: number): number => sum(picked.map(({ count, powers }) => count * powers[channel] ** order));
  const rarity = (PICKS * moment(2)) / (moment(1) ** 2 || 1);
  const moved = clamp((rarity - COMMON) / (RARE - COMMON), 0, 1);
  if (moved === 0) return undefined;
  const received = picked.map(() => 0);
  for (const { atom, count, powers } of picked) {
    if (powers[channel] === 0) continue;
    const nearness = picked.map(({ atom: { x, y } }) => {
      const distance = Math.min(Math.hypot(x - atom.x, y - atom.y), Math.hypot(x + atom.x, y + atom.y));
      return Math.exp(-((distance / (NEARBY * bandwidth)) ** 2));
    });
    const total = sum(picked.map((other, i) => other.count * nearness[i]));
    nearness.forEach((share, i) => (received[i] += (count * powers[channel] * share) / total));
  }
  // The slopes keep their strength, although the frequencies have changed a little.
  const slopeOf = (powers: number[]): number =>
    sum(picked.map(({ atom, count }, i) => count * powers[i] * (atom.x ** 2 + atom.y ** 2 + bandwidth ** 2 / TAU)));
  const own = picked.map(({ powers }) => powers[channel]);
  const gain = slopeOf(own) / slopeOf(received);
  return own.map((power, i) => lerp(power, gain * received[i], moved));
}
