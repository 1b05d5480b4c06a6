import { COLOR_NAMES } from "../../asset/maps.js";
import type { GaborAsset } from "../../asset/types.js";
import { clamp, lerp, sum, TAU } from "../../math/numbers.js";
import { type Atom, importanceOf } from "./grids.js";
import { TABLE_WIDTH } from "./table.js";

/** Four orthogonal sign patterns, which keep channels uncorrelated even though they share a kernel. */
const SIGNS = [
  [1, 1, 1, 1],
  [1, -1, 1, -1],
  [1, 1, -1, -1],
  [1, -1, -1, 1],
];
const PICKS = TABLE_WIDTH / SIGNS.length;

/**
 * Thresholds on how concentrated a channel's power is in the kernel table. The power is left alone if it occupies at
 * least one in `COMMON` entries, and is fully spread to nearby frequencies if it occupies at most one in `RARE`.
 */
const [COMMON, RARE] = [4, 8];
/** The frequency difference, as a fraction of the bandwidth, within which two kernels look alike. */
const NEARBY = 0.8;

/**
 * One frequency's share of a row of the kernel table: how often the frequency is picked, and its squared amplitude in
 * each channel.
 */
interface Picked {
  atom: Atom;
  count: number;
  powers: number[];
}

/** One entry of the kernel table, which an impulse picks at random: a frequency, and an amplitude per channel. */
export interface Slot {
  atom: Atom;
  amplitudes: number[];
}

/** The channel mixing matrix: `mixing[to][from]` is how much of channel `from`'s noise channel `to` receives. */
export type Mixing = number[][];

export function mixingOf({ channels }: GaborAsset): Mixing {
  return [0, 1, 2, 3].map((to) => [0, 1, 2, 3].map((from) => (to === from ? 1 : (channels[to]?.mix?.[from] ?? 0))));
}

/** Returns the channel that contributes to the height but to no colour, if there is one. */
export function reliefChannelOf({ outputs }: GaborAsset): number | undefined {
  const isColor = (channel: number): boolean => COLOR_NAMES.some((name) => outputs[name].weights[channel]);
  return [3, 2, 1, 0].find((channel) => outputs.height?.weights[channel] && !isColor(channel));
}

export function mixed(mixing: Mixing, values: ArrayLike<number>): number[] {
  return mixing.map((row) => row[0] * values[0] + row[1] * values[1] + row[2] * values[2] + row[3] * values[3]);
}

/**
 * Builds one row of the kernel table. Its entries (slots) are equally likely, and the atoms (frequencies) fill them in
 * proportion to their importance. An impulse picks a slot with ten bits of its hash, which takes one fetch where the
 * alias method takes two. The amplitudes compensate for rounding to whole slots.
 */
export function fillSlots(atoms: readonly Atom[], mixing: Mixing, bandwidth: number, reliefChannel?: number): Slot[] {
  const total = sum(atoms.map(importanceOf));
  const allFit = atoms.length < 0.75 * PICKS;
  const least = allFit ? 1 : (0.25 * PICKS) / atoms.length;
  let filled = 0;
  const picked = atoms.flatMap((atom): Picked[] => {
    // Round to single precision, so that a gain common to all atoms, as in a morph, cannot break a tie differently.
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
      // Change only the channel that drives the height. Colour channels that mix in that channel's noise keep the
      // original amplitudes.
      if (spread) amplitudes[reliefChannel!] += signs[reliefChannel!] * Math.sqrt(spread[index]) - own[reliefChannel!];
      return { atom, amplitudes };
    });
    return Array.from({ length: count }, () => variants).flat();
  });
}

/**
 * If the height channel's power is concentrated in a few entries of the kernel table, returns that power spread over
 * the entries of nearby frequencies. Otherwise returns undefined. Small kernels carry little of the height's variance,
 * so the height gets only a few entries of large amplitude, which normals would show as isolated round bumps.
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
  // Rescale the powers to preserve the mean squared slope, since the frequencies have shifted slightly.
  const slopeOf = (powers: number[]): number =>
    sum(picked.map(({ atom, count }, i) => count * powers[i] * (atom.x ** 2 + atom.y ** 2 + bandwidth ** 2 / TAU)));
  const own = picked.map(({ powers }) => powers[channel]);
  const gain = slopeOf(own) / slopeOf(received);
  return own.map((power, i) => lerp(power, gain * received[i], moved));
}
