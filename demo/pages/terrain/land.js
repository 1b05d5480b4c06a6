import { createSampler } from "babylon-gabor";
import { greyAsset, knots, octaves } from "../../shared/designed.js";

/** The height in metres that 99% of the world stays below, and the share of the world that is sea. */
const [PEAKS, SEA] = [650, 0.3];
/** The metres that an asset's photo spans, and the largest mean slope. Steeper land is stretched over a wider span. */
const [SPAN, STEEPEST] = [16384, 0.45];
/** The distance between the height samples of `surveyLand`, as a fraction of the photo's width. */
const SURVEY_STEP = 800 / SPAN;
/** Enough impulses for each of the twelve octaves to get its own kernel size. With fewer, slopes show regular waves. */
const IMPULSES = 86;

const upland = (z) => 1 / (1 + Math.exp(2.6 * (0.75 - z)));
/** Returns a value for a channel's `given` field, which raises that channel's amplitude where channel 0 is high. */
const inUplands = (least) => ({ mean: [0, 0], spread: knots((z) => least + upland(z)) });

/**
 * The first channel is the overall shape of the land, with gentle coasts. The next two are the negative and positive
 * halves of one noise. Their opposite weights fold that noise at zero, which makes ridges. The last channel adds crags.
 */
export const HILLS = greyAsset("hills", [1024, 1024], { mean: 0.3, weights: [0.2, 0.07, -0.07, 0.015] }, [
  { histogram: knots((z) => 0.05 * z + upland(z)), bands: octaves(1 / 520, 3, 0.4) },
  { histogram: knots((z) => Math.min(z, 0)), given: inUplands(0.05), bands: octaves(1 / 170, 3, 0.42) },
  { histogram: knots((z) => Math.max(z, 0)), given: inUplands(0.05), mix: [0, 1, 0, 0], bands: [] },
  { given: inUplands(0.08), bands: octaves(1 / 42, 6, 0.48) },
]);

/**
 * Scales an asset's heights to match `SEA` and `PEAKS`. Returns the asset, the `options` for `displaceGround`, the
 * `base` height at which to place the ground meshes, and `heightAt(x, z)`.
 */
export function surveyLand(asset, seed) {
  const [width, depth] = asset.size;
  const sampler = createSampler(asset, { impulses: IMPULSES, seed, footprint: 0 });
  const sample = (u, v) => sampler.sample(u * width, (1 - v) * depth);
  const samples = Array.from({ length: 1024 }, (_, i) =>
    sample(((i % 32) - 16) * SURVEY_STEP, 1 + ((i >> 5) - 16) * SURVEY_STEP),
  );
  samples.sort((one, other) => one.value - other.value);
  const [shore, peak] = [SEA, 0.99].map((share) => samples[Math.floor(share * samples.length)].value);
  if (peak - shore < 1e-3) throw new Error("That heightmap is flat: it has no hills to follow.");
  const height = PEAKS / (peak - shore);
  const rise =
    samples.reduce((total, { gradient: [x, y] }) => total + Math.hypot(x * width, y * depth), 0) / samples.length;
  const scale = Math.min(Math.max(SPAN, (height * rise) / STEEPEST), 1e6);
  const heightAt = (x, z) => (sample(x / scale, 1 + (z - 1) / scale).value - shore) * height;
  return { asset, seed, options: { scale, impulses: IMPULSES, seed, height }, base: -shore * height, heightAt };
}
