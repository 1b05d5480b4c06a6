import type { Band, StretchedBand } from "../../asset/types.js";
import type { Steps } from "../../math/steps.js";
import { Goal } from "./compact/goal.js";
import { layOutSectors } from "./compact/sectors.js";
import { selectBands } from "./compact/select.js";
import { ellipseDensities, ellipseNeighbours, toBand } from "./ellipses/ellipse.js";
import { coverLevels } from "./ellipses/levels.js";
import type { ChannelSpectrum, FitContext } from "./fit.js";

const DIRECTIONS = 24;
const MAX_ELLIPSES = 5;
/**
 * Candidate ellipses are taken from a channel's spectrum only if the channel's `errorWeight` is at least this fraction
 * of the largest `errorWeight`.
 */
const LEADING = 0.7;

/**
 * Fits stretched, rotated Gabor noises to the level sets of the spectrum (Procedural Descriptions of Anisotropic Noisy
 * Textures by Example, section 3). Sharp peaks are already extracted as waves, and the spectra are already corrected
 * for the histogram. Unlike in the paper, the ellipses are also moved while their weights are optimized.
 */
export function* fitEllipses(spectra: ChannelSpectrum[], { room }: FitContext): Steps<Band[][]> {
  const { size } = spectra[0];
  const sectors = layOutSectors(size, DIRECTIONS);
  yield 0;
  const goals = spectra.map((spectrum) => new Goal(spectrum, sectors));
  const strongest = Math.max(...goals.map(({ errorWeight }) => errorWeight));
  const leaders = goals.filter(({ errorWeight }) => errorWeight >= LEADING * strongest).slice(0, 2);
  const ellipses = leaders.flatMap(({ wanted }) => coverLevels(wanted, sectors.list, size));
  const family = {
    candidates: ellipses.map((ellipse) => toBand(ellipse, size)),
    most: MAX_ELLIPSES,
    densities: (band: StretchedBand) => ellipseDensities(band, sectors.list),
    neighbours: (band: StretchedBand, step: number) => ellipseNeighbours(band, step, size),
  };
  return yield* selectBands(family, goals, sectors, room);
}
