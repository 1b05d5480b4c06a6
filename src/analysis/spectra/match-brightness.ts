import { LUMA } from "../../asset/image.js";
import type { PowerGrid } from "../../asset/kinds/kind.js";
import { clamp, sum } from "../../math/numbers.js";
import { dot } from "../../math/statistics.js";
import type { Steps } from "../../math/steps.js";
import type { ChannelImage, ChannelSplit } from "../channels/split-channels.js";
import type { Windows } from "../windows/place-windows.js";
import { blockSums, rescaleBlocks, wideningBlocks } from "./frequency-blocks.js";
import { measureSpectra } from "./periodogram.js";

const MAX_GAIN = 3;

/**
 * Measures the channels' spectra. `images` lists the colours first, each with its channel index `c` and with `own`, the
 * standard deviation of the part that the first channel does not predict.
 *
 * No colour space makes a photo's channels independent at every frequency, and drawing the channels as independent
 * noises loses the way that they reinforced or cancelled each other in the photo. The loss is visible in brightness, so
 * the colour spectra are adjusted to sum to the brightness spectrum.
 */
export function* measureChannelSpectra(
  images: (ChannelImage & { c: number; own: number })[],
  { outputs, brightness }: ChannelSplit,
  windows: Windows,
): Steps<PowerGrid[]> {
  const planes = images.map(({ plane }) => plane);
  const colors = images.filter(({ map }) => map === "albedo");
  if (colors.length < 2 || !brightness?.deviation) return yield* measureSpectra(planes, windows);
  const [wanted, ...spectra] = yield* measureSpectra([brightness.plane, ...planes], windows);
  const minors = colors.slice(1).map(({ c, own, deviation }) => {
    const direction = [outputs.red, outputs.green, outputs.blue].map(({ weights }) => weights[c] / deviation);
    return ((dot(direction, LUMA) * own) / brightness.deviation) ** 2;
  });
  yield 1;
  addUpTo(wanted, spectra.slice(0, colors.length), [Math.max(0, 1 - sum(minors)), ...minors]);
  return spectra;
}

/** Rescales `spectra` in place, by the smallest relative changes, so that their sum weighted by `shares` is `whole`. */
function addUpTo(whole: PowerGrid, spectra: PowerGrid[], shares: number[]): void {
  const blocks = wideningBlocks(whole.size);
  const sums = spectra.map((spectrum) => blockSums(spectrum, blocks));
  const gains = sums.map((own) => new Float64Array(own.length).fill(1));
  blockSums(whole, blocks).forEach((wanted, at) => {
    if (wanted === 0) return;
    const parts = sums.map((own, c) => shares[c] * own[at]);
    const step = (wanted - sum(parts)) / (dot(parts, parts) || 1);
    parts.forEach((part, c) => (gains[c][at] = clamp(1 + step * part, 1 / MAX_GAIN, MAX_GAIN)));
  });
  spectra.forEach((spectrum, c) => rescaleBlocks(spectrum, blocks, sums[c], gains[c]));
}
