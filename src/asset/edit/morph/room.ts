// A morph holds the bands of two assets, which together may exceed the format's limits. This module drops the weakest
// parts of the spectrum (single Gaussians, waves or bands). Which parts are dropped never depends on the morph's blend
// factor `t`.
import { varianceOf } from "../../bands.js";
import { LIMITS } from "../../limits.js";
import type { Band, Channel } from "../../types.js";
import { keyOf, mapAmplitudes, partsOf, splitBand } from "../parts.js";

/** The bands of an asset, as one list per channel. */
export type Spectra = Band[][];

/**
 * Four counts on which the file format sets a limit, in order: Gaussians, waves, bands of other kinds, bands in the
 * fullest channel.
 */
export type PartCounts = number[];

export const PART_LIMITS: PartCounts = [LIMITS.gaussians, LIMITS.waves, LIMITS.shapedBands, LIMITS.bandsPerChannel];
const COUNTED: Band["kind"][][] = [["gabor"], ["waves"], ["stretched", "ring", "wavelet"]];

export function asChannels(spectra: Spectra): { channels: Channel[] } {
  return { channels: spectra.map((bands) => ({ bands })) };
}

export function countParts(spectra: Spectra): PartCounts {
  const parts = partsOf(asChannels(spectra));
  const counts = COUNTED.map((kinds) => parts.filter(({ kind }) => kinds.includes(kind)).length);
  return [...counts, Math.max(...spectra.map((bands) => bands.length))];
}

export function fits(taken: PartCounts, limits: PartCounts): boolean {
  return taken.every((count, i) => count <= limits[i]);
}

/**
 * Keeps only the strongest spectrum parts (Gaussians, waves or bands) that fit within `limits`, and rescales them to
 * preserve each channel's variance.
 */
export function keepStrongest(spectra: Spectra, limits: PartCounts): Spectra {
  if (fits(countParts(spectra), limits)) return spectra;
  const ranked = partsOf(asChannels(spectra)).sort((a, b) => b.amplitude - a.amplitude);
  const strongest = COUNTED.flatMap((kinds, i) =>
    ranked.filter(({ kind }) => kinds.includes(kind)).slice(0, limits[i]),
  );
  const kept = new Set(strongest.map(keyOf));
  return spectra.map((all, c) => {
    const bands = all
      .flatMap((band, b) => splitBand(band, c, b, (part) => (kept.has(keyOf(part)) ? part.group : null)))
      .sort((a, b) => varianceOf([b]) - varianceOf([a]))
      .slice(0, limits[3]);
    const gain = Math.sqrt(varianceOf(all) / (varianceOf(bands) || 1));
    return bands.map((band) => mapAmplitudes(band, (amplitude) => Math.min(1000, gain * amplitude)));
  });
}
