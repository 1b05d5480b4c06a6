import type { Band, StretchedBand } from "../../asset/types.js";
import type { Steps } from "../../math/steps.js";
import { Goal } from "./compact/goal.js";
import { layOutSectors } from "./compact/sectors.js";
import { selectBands } from "./compact/select.js";
import { ellipseDensities, ellipseNeighbours, toBand } from "./ellipses/ellipse.js";
import { coverLevels } from "./ellipses/levels.js";
import type { ChannelSpectrum, FitContext } from "./fit.js";

const DIRECTIONS = 24;
const MOST_ELLIPSES = 5;
/** A channel that shows at least this much brings ellipses of its own. */
const LEADING = 0.7;

/**
 * Stretched and turned Gabor noises from the levels of the spectrum (the paper on anisotropic textures by example,
 * section 3). The peaks that would be very small ellipses are waves already, and the histogram is allowed for.
 * Beyond the paper, the ellipses move while their weights relax.
 */
export function* fitEllipses(spectra: ChannelSpectrum[], { room }: FitContext): Steps<Band[][]> {
  const { size } = spectra[0];
  const sectors = layOutSectors(size, DIRECTIONS);
  yield 0;
  const goals = spectra.map((spectrum) => new Goal(spectrum, sectors));
  const strongest = Math.max(...goals.map(({ claim }) => claim));
  const leaders = goals.filter(({ claim }) => claim >= LEADING * strongest).slice(0, 2);
  const ellipses = leaders.flatMap(({ wanted }) => coverLevels(wanted, sectors.list, size));
  const family = {
    candidates: ellipses.map((ellipse) => toBand(ellipse, size)),
    most: MOST_ELLIPSES,
    densities: (band: StretchedBand) => ellipseDensities(band, sectors.list),
    neighbours: (band: StretchedBand, step: number) => ellipseNeighbours(band, step, size),
  };
  return yield* selectBands(family, goals, sectors, room);
}
