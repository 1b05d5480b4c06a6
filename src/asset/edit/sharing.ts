// Each distinct bandwidth and each stream (an independent noise within an asset) costs one more impulse grid to
// evaluate per pixel. So edits reuse the bandwidths and streams that the asset already has.
import { clamp } from "../../math/numbers.js";
import { varianceOf } from "../bands.js";
import type { Band, GaborAsset } from "../types.js";

/**
 * The widest of the standard bandwidths, each of which is half the previous one. They are the bandwidths that the
 * sparse fitting method uses, extended to the range that the file format allows.
 */
const WIDEST_BANDWIDTH = 1.28;
const BANDWIDTH_STEPS = 12;

export function bandsOf({ channels }: GaborAsset): Band[] {
  return channels.flatMap(({ bands }) => bands);
}

/**
 * Returns the asset's Gabor bandwidth that is nearest to `wanted`, if the two are within half an octave. Otherwise
 * returns the nearest of the standard bandwidths, which are an octave apart.
 */
export function sharedBandwidth(asset: GaborAsset, wanted: number): number {
  const distance = (bandwidth: number): number => Math.abs(Math.log2(bandwidth / wanted));
  const [nearest] = bandsOf(asset)
    .flatMap((band) => (band.kind === "gabor" && distance(band.bandwidth) <= 0.5 ? [band.bandwidth] : []))
    .sort((a, b) => distance(a) - distance(b));
  return nearest ?? WIDEST_BANDWIDTH / 2 ** clamp(Math.round(Math.log2(WIDEST_BANDWIDTH / wanted)), 0, BANDWIDTH_STEPS);
}

/**
 * Returns the band unchanged if the asset already uses the band's stream (independent noise). Otherwise moves the band
 * to the asset's stream with the most variance.
 */
export function inSharedStream<B extends Band>(asset: GaborAsset, band: B): B {
  const variances = new Map<number, number>();
  for (const each of bandsOf(asset))
    variances.set(each.stream ?? 0, (variances.get(each.stream ?? 0) ?? 0) + varianceOf([each]));
  if (variances.size === 0 || variances.has(band.stream ?? 0)) return band;
  return { ...band, stream: [...variances].sort((a, b) => b[1] - a[1])[0][0] };
}
