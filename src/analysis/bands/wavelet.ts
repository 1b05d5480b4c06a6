import { wavelet } from "../../asset/kinds/wavelet.js";
import type { Band, WaveletBand } from "../../asset/types.js";
import type { Steps } from "../../math/steps.js";
import { Goal } from "./compact/goal.js";
import { layOutSectors } from "./compact/sectors.js";
import { selectBands } from "./compact/select.js";
import type { ChannelSpectrum, FitContext } from "./fit.js";

const DIRECTIONS = 4;
const MAX_OCTAVES = 8;

/**
 * Fits multiresolution wavelet noise (Isotropic stochastic procedural textures by example, section 4). The paper takes
 * each weight from the power in its octave alone. Here the weights are solved jointly, because the octaves' spectra
 * overlap.
 */
export function* fitWavelet(spectra: ChannelSpectrum[], { room }: FitContext): Steps<Band[][]> {
  const { size } = spectra[0];
  const sectors = layOutSectors(size, DIRECTIONS);
  yield 0;
  const goals = spectra.map((spectrum) => new Goal(spectrum, sectors));
  // The power of wavelet noise's B-spline falls off towards the Nyquist frequency. So add an octave with a spacing of
  // half a pixel, which aliases into noise at the scale of single pixels.
  const candidates = Array.from({ length: Math.log2(size) }, (_, octave): WaveletBand => ({
    kind: "wavelet",
    spacing: 2 ** (octave - 1),
    amplitude: 1,
  }));
  const grid = { size, power: new Float32Array(size * size) };
  const densities = (octave: WaveletBand): Float64Array => {
    grid.power.fill(0);
    wavelet.addPower(octave, grid);
    return sectors.measure(grid);
  };
  return yield* selectBands({ candidates, most: MAX_OCTAVES, densities }, goals, sectors, room);
}
