import type { PowerGrid } from "../../asset/kinds/kind.js";
import type { Band } from "../../asset/types.js";
import type { Steps } from "../../math/steps.js";
import type { ColorSpace, ResolvedAnalyzeOptions } from "../options.js";

/**
 * The target spectrum of one channel's noise, as an unsmoothed periodogram: symmetric, 16 to 1024 bins a side, summing
 * to one. The spectrum is already corrected for the effect of the histogram curve, and the peaks that were extracted as
 * cosine waves are removed.
 */
export interface ChannelSpectrum extends PowerGrid {
  /** How visible this channel's noise is relative to the most visible channel's, from 0 to 1. */
  importance: number;
  /** The visibility threshold: white noise with less variance than this would be invisible in this channel. */
  floor: number;
}

/** The options and byte budgets that a fitting method works within. */
export interface FitContext {
  options: ResolvedAnalyzeOptions;
  /** The bytes available for the bands before the file exceeds the method's default size or `maxBytes`. */
  room: number;
  /**
   * The hard limit on the bands' bytes that `maxBytes` sets. The limit applies even when `maxGaussians` overrides
   * `room`.
   */
  limit: number;
}

/**
 * A fitting method: the function that turns spectra into bands, and the settings for the analysis steps that run before
 * that function.
 */
export interface Fit {
  /** The method's default colour space, used unless the `colorSpace` option is set. */
  colorSpace: ColorSpace;
  /** The number of spline knots in the first channel's histogram curve, and in each curve of the other channels. */
  knots: [first: number, others: number];
  /** The maximum number of spectral peaks that are extracted as cosine waves before the bands are fitted. */
  waves: number;
  /**
   * Fits a list of bands to each spectrum. Only the ratios between a channel's amplitudes matter: the caller scales the
   * amplitudes to the channel's variance, rounds them, and sets each band's `stream`. The method must round all other
   * fields itself.
   */
  fitBands(spectra: ChannelSpectrum[], context: FitContext): Steps<Band[][]>;
}
