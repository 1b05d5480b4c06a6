import { createSampler } from "babylon-gabor";
import { greyAsset, octaves } from "../../shared/designed.js";

/** Metres above the sea that all but the highest peaks stay under, and the share of the world that is sea. */
const [PEAKS, SEA] = [520, 0.22];
/** Metres that an asset's photo spans. */
const SPAN = 8192;

/** The knots of a curve over z from −4 to 4. */
const knots = (curve) => Array.from({ length: 129 }, (_, i) => curve(i / 16 - 4));
const lift = (z) => Math.log1p(Math.exp(2.4 * (z - 0.1))) / 2.4;
const saturate = (z) => 1.5 * Math.tanh(lift(z) / 1.5);

/** The first channel is the lie of the land, with flat coasts. The others are crags, which grow with its height. */
export const HILLS = greyAsset("hills", [1024, 1024], { mean: 0.3, weights: [0.1, 0.03] }, [
  { histogram: knots((z) => 0.07 * z + saturate(z)), bands: octaves(1 / 420, 3, 0.45) },
  {
    given: { mean: knots(() => 0), spread: knots((z) => 0.02 + 0.6 * saturate(z)) },
    bands: octaves(1 / 90, 6, 0.47),
  },
]);

/** Scales any asset to the same sea and peaks. Returns it with its options for `displaceGround`, and its heights. */
export function surveyLand(asset) {
  const scale = SPAN;
  const seed = Number(new URLSearchParams(location.search).get("seed") ?? 1);
  const sampler = createSampler(asset, { scale, seed, footprint: 0 });
  const valueAt = (x, z) => sampler.sample(x * asset.size[0], (1 - z) * asset.size[1]).value;
  const values = Array.from({ length: 1024 }, (_, i) => valueAt((i % 32) * 700, (i >> 5) * 700)).sort((a, b) => a - b);
  const [shore, peak] = [SEA, 0.99].map((share) => values[Math.floor(share * values.length)]);
  if (peak - shore < 1e-3) throw new Error("That heightmap is flat: it has no hills to follow.");
  const height = PEAKS / (peak - shore);
  return {
    asset,
    options: { scale, seed, height },
    base: -shore * height,
    heightAt: (x, z) => (valueAt(x, z) - shore) * height,
  };
}
