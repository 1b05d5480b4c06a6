// Two assets together may exceed the format's limits. What is left out for that never depends on how far a morph is.
import { varianceOf } from "../../bands.js";
import { LIMITS } from "../../limits.js";
import type { Band, Channel } from "../../types.js";
import { keyOf, mapAmplitudes, partsOf, splitBand } from "../parts.js";

/** Bands by channel. */
export type Spectra = Band[][];

/** Counts of Gaussians, waves, bands of the other kinds, and bands in the fullest channel. */
export type Room = number[];

export const ALL_ROOM: Room = [LIMITS.gaussians, LIMITS.waves, LIMITS.shapedBands, LIMITS.bandsPerChannel];
const COUNTED: Band["kind"][][] = [["gabor"], ["waves"], ["stretched", "ring", "wavelet"]];

export function asChannels(spectra: Spectra): { channels: Channel[] } {
  return { channels: spectra.map((bands) => ({ bands })) };
}

export function roomTakenBy(spectra: Spectra): Room {
  const parts = partsOf(asChannels(spectra));
  const counts = COUNTED.map((kinds) => parts.filter(({ kind }) => kinds.includes(kind)).length);
  return [...counts, Math.max(...spectra.map((bands) => bands.length))];
}

export function fits(taken: Room, room: Room): boolean {
  return taken.every((count, i) => count <= room[i]);
}

/** The strongest parts that fit the room, with the variance that each channel had. */
export function thinned(spectra: Spectra, room: Room): Spectra {
  if (fits(roomTakenBy(spectra), room)) return spectra;
  const ranked = partsOf(asChannels(spectra)).sort((a, b) => b.amplitude - a.amplitude);
  const strongest = COUNTED.flatMap((kinds, i) => ranked.filter(({ kind }) => kinds.includes(kind)).slice(0, room[i]));
  const kept = new Set(strongest.map(keyOf));
  return spectra.map((all, c) => {
    const bands = all
      .flatMap((band, b) => splitBand(band, c, b, (part) => (kept.has(keyOf(part)) ? part.group : null)))
      .sort((a, b) => varianceOf([b]) - varianceOf([a]))
      .slice(0, room[3]);
    const gain = Math.sqrt(varianceOf(all) / (varianceOf(bands) || 1));
    return bands.map((band) => mapAmplitudes(band, (amplitude) => Math.min(1000, gain * amplitude)));
  });
}
