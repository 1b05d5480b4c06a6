import type { PowerGrid } from "../../asset/kinds/kind.js";
import type { Band } from "../../asset/types.js";
import type { Steps } from "../../math/steps.js";
import type { ColorSpace, ResolvedAnalyzeOptions } from "../options.js";

/**
 * The noise that one channel needs, as a raw periodogram: symmetric, 16 to 1024 bins a side, summing to one. The
 * histogram's effect is already taken out, and so are the peaks that became waves.
 */
export interface ChannelSpectrum extends PowerGrid {
  /** How much this noise shows, against that of the channel where it shows most: up to 1. */
  importance: number;
  /** White noise with less variance than this would not show. */
  floor: number;
}

/** What a fit may use. */
export interface FitContext {
  options: ResolvedAnalyzeOptions;
  /** Bytes of text left for the bands before the file passes the method's size, or `maxBytes`. */
  room: number;
  /** The same for `maxBytes` alone, which holds even where another option takes the place of the method's size. */
  limit: number;
}

/** A way to turn spectra into bands, and how the rest of the analysis prepares for it. */
export interface Fit {
  /** Used unless the options name another. */
  colorSpace: ColorSpace;
  /** Knots in the first channel's histogram, and in each curve of the others. */
  knots: [first: number, others: number];
  /** The most frequencies that may become waves before the fit sees the spectra. */
  waves: number;
  /**
   * A list of bands for each spectrum. Only the ratios of a channel's amplitudes count: the caller scales them to the
   * channel's variance, rounds them, and sets the stream. The fit rounds its other numbers itself.
   */
  fitBands(spectra: ChannelSpectrum[], context: FitContext): Steps<Band[][]>;
}
