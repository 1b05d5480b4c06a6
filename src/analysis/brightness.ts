import type { PowerGrid } from "../asset/kinds/kind.js";
import { clamp, sum } from "../math/numbers.js";
import { blockSums, rescaleBlocks, wideningBlocks } from "./blocks.js";

const MOST_GAIN = 3;

/**
 * No colour space makes a photo's channels independent at every frequency, and as noise they lose how they added up
 * or cancelled there. The eye sees that in brightness, so this adjusts their spectra until they give that of brightness.
 * `shares` are the channels' parts in the variance of brightness.
 */
export function matchBrightness(spectra: PowerGrid[], shares: number[], brightness: PowerGrid): void {
  const blocks = wideningBlocks(brightness.size);
  const sums = spectra.map((spectrum) => blockSums(spectrum, blocks));
  const gains = sums.map((own) => own.map(() => 1));
  blockSums(brightness, blocks).forEach((wanted, at) => {
    // The least relative changes that close the gap.
    const parts = sums.map((own, c) => shares[c] * own[at]);
    const step = (wanted - sum(parts)) / sum(parts.map((part) => part * part));
    if (Number.isFinite(step))
      parts.forEach((part, c) => (gains[c][at] = clamp(1 + step * part, 1 / MOST_GAIN, MOST_GAIN)));
  });
  spectra.forEach((spectrum, c) => rescaleBlocks(spectrum, blocks, sums[c], gains[c]));
}
