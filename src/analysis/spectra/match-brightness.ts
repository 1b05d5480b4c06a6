import { LUMA } from "../../asset/image.js";
import type { PowerGrid } from "../../asset/kinds/kind.js";
import { clamp, sum } from "../../math/numbers.js";
import { dot } from "../../math/statistics.js";
import type { Steps } from "../../math/steps.js";
import type { ChannelImage, ChannelSplit } from "../channels/split-channels.js";
import type { Windows } from "../windows/place-windows.js";
import { blockSums, rescaleBlocks, wideningBlocks } from "./frequency-blocks.js";
import { measureSpectra } from "./periodogram.js";

const MOST_GAIN = 3;

/**
 * The spectra of channels, colours first. Each is channel `c`, and leaves a standard deviation of `own` to its noise.
 *
 * No colour space makes a photo's channels independent at every frequency, and as noise they lose how they added up
 * or cancelled there. The eye sees that in brightness, so the colours' spectra are adjusted to add up to its spectrum.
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

/** Makes the least relative changes to the spectra by which they add up, in these shares, to the whole. */
function addUpTo(whole: PowerGrid, spectra: PowerGrid[], shares: number[]): void {
  const blocks = wideningBlocks(whole.size);
  const sums = spectra.map((spectrum) => blockSums(spectrum, blocks));
  const gains = sums.map((own) => new Float64Array(own.length).fill(1));
  blockSums(whole, blocks).forEach((wanted, at) => {
    if (wanted === 0) return;
    const parts = sums.map((own, c) => shares[c] * own[at]);
    const step = (wanted - sum(parts)) / (dot(parts, parts) || 1);
    parts.forEach((part, c) => (gains[c][at] = clamp(1 + step * part, 1 / MOST_GAIN, MOST_GAIN)));
  });
  spectra.forEach((spectrum, c) => rescaleBlocks(spectrum, blocks, sums[c], gains[c]));
}
