import { varianceOf } from "../../bands.js";
import { LIMITS } from "../../limits.js";
import type { Band, GaborAsset } from "../../types.js";
import { assignParts, keyOf, mapAmplitudes, mapBands, partsOf } from "../parts.js";
import { blendSpectra, streamsOf } from "./spectra.js";

const QUOTAS: [kinds: Band["kind"][], limit: number][] = [
  [["gabor"], LIMITS.gaussians],
  [["waves"], LIMITS.waves],
  [["stretched", "ring", "wavelet"], LIMITS.shapedBands],
];

/**
 * Two assets whose blend is within the format's limits; nearly always those given. Otherwise each moves to one
 * stream of its own, and keeps its strongest parts. This does not depend on how far the morph is.
 */
export function makeRoom(a: GaborAsset, b: GaborAsset): [GaborAsset, GaborAsset] {
  const fits = (t: number): boolean => {
    const blend = { ...a, channels: blendSpectra(a, b, t).map((bands) => ({ bands })) };
    const parts = partsOf(blend);
    return (
      streamsOf(blend).length <= LIMITS.streams &&
      blend.channels.every(({ bands }) => bands.length <= LIMITS.bandsPerChannel) &&
      QUOTAS.every(([kinds, limit]) => parts.filter(({ kind }) => kinds.includes(kind)).length <= limit)
    );
  };
  if (fits(0.25) && fits(0.75)) return [a, b];
  const first = streamsOf(a)[0] ?? 0;
  return [halved(a, first), halved(b, streamsOf(b).find((stream) => stream !== first) ?? first ^ 1)];
}

/** Within half of each limit, with the variance that each channel had. */
function halved(asset: GaborAsset, stream: number): GaborAsset {
  const ranked = partsOf(asset).sort((a, b) => b.amplitude - a.amplitude);
  const strongest = QUOTAS.flatMap(([kinds, limit]) =>
    ranked.filter(({ kind }) => kinds.includes(kind)).slice(0, limit / 2),
  );
  const kept = new Set(strongest.map(keyOf));
  const channels = assignParts(asset, (part) => (kept.has(keyOf(part)) ? part.group : null)).channels.map((channel) => {
    const bands = channel.bands.toSorted((a, b) => varianceOf([b]) - varianceOf([a]));
    return { ...channel, bands: bands.slice(0, LIMITS.bandsPerChannel / 2) };
  });
  const gains = channels.map(({ bands }, c) =>
    Math.sqrt(varianceOf(asset.channels[c].bands) / (varianceOf(bands) || 1)),
  );
  return mapBands({ ...asset, channels }, (band, c) =>
    mapAmplitudes({ ...band, stream }, (amplitude) => Math.min(1000, gains[c] * amplitude)),
  );
}
