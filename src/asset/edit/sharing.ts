// Each distinct bandwidth and stream costs a grid per pixel, so what an edit adds shares those of the asset.
import { clamp } from "../../math/numbers.js";
import { varianceOf } from "../bands.js";
import type { Band, GaborAsset } from "../types.js";

/** The ladder of the sparse fit, an octave a rung, continued to the ends of the format's range. */
const WIDEST_RUNG = 1.28;
const RUNGS = 12;

export function bandsOf({ channels }: GaborAsset): Band[] {
  return channels.flatMap(({ bands }) => bands);
}

/** The nearest bandwidth that the asset has, if one is within half an octave; otherwise the nearest rung. */
export function sharedBandwidth(asset: GaborAsset, wanted: number): number {
  const distance = (bandwidth: number): number => Math.abs(Math.log2(bandwidth / wanted));
  const [nearest] = bandsOf(asset)
    .flatMap((band) => (band.kind === "gabor" && distance(band.bandwidth) <= 0.5 ? [band.bandwidth] : []))
    .sort((a, b) => distance(a) - distance(b));
  return nearest ?? WIDEST_RUNG / 2 ** clamp(Math.round(Math.log2(WIDEST_RUNG / wanted)), 0, RUNGS);
}

/** The band in a stream that the asset has: its own if possible, otherwise the strongest. */
export function inSharedStream<B extends Band>(asset: GaborAsset, band: B): B {
  const variances = new Map<number, number>();
  for (const each of bandsOf(asset))
    variances.set(each.stream ?? 0, (variances.get(each.stream ?? 0) ?? 0) + varianceOf([each]));
  if (variances.size === 0 || variances.has(band.stream ?? 0)) return band;
  return { ...band, stream: [...variances].sort((a, b) => b[1] - a[1])[0][0] };
}
