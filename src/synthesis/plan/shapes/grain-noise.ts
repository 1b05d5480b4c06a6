import { powerSpectrum } from "../../../asset/bands.js";
import { OCTAVES } from "../../../asset/structure/format.js";
import type { Band } from "../../../asset/types.js";
import { cosTurns } from "../../../math/fast.js";
import { fftSteps } from "../../../math/fft.js";
import { hash } from "../../../math/hash.js";
import { blur, createRaster, type Raster } from "../../../math/raster.js";
import { dot, meanOf } from "../../../math/statistics.js";
import type { Steps } from "../../../math/steps.js";
import { type Pyramid, toPyramid } from "../../../math/wavelet-transform.js";

/**
 * The side, in texels, of the square of noise that replaces the detail lost to compression. Each block of this size in
 * a tile reads that square at a random offset.
 */
export const NOISE_SIZE = 256;

/**
 * The width, in frequency bins, of the blur that removes from a spectrum the narrow peaks caused by the joints between
 * stones. The stones' fine texture has a broader spectrum, which survives the blur.
 */
const JOINT_WIDTH = 6;
/** The least power of the stones' fine noise at any frequency, as a fraction of the mean power. */
const FLOOR = 1e-3;

/**
 * Returns the bands' Gabor noise as wavelet subbands, each of unit variance. With `hasJoints`, the peaks caused by the
 * joints between stones are first removed from the spectrum, since the tile already shows the joints.
 */
export function* grainNoise(bands: readonly Band[], hasJoints: boolean): Steps<Pyramid> {
  const { power } = powerSpectrum(bands, NOISE_SIZE);
  const pyramid = yield* noiseWith(hasJoints ? withoutRidges(power) : power);
  for (const { values } of pyramid.flat()) {
    const gain = Math.sqrt(values.length / dot(values, values));
    for (let at = 0; at < values.length; at++) values[at] *= gain;
  }
  return pyramid;
}

/**
 * Smooths a power spectrum with a local geometric mean. This removes the ridges and peaks caused by the joints between
 * stones, which would otherwise put a woven pattern on every stone.
 */
function withoutRidges(power: Float32Array | Float64Array): Float32Array {
  const floor = FLOOR * meanOf(power) + 1e-20;
  const levels = Float32Array.from(power, (variance) => Math.log(variance + floor));
  return blur({ width: NOISE_SIZE, height: NOISE_SIZE, values: levels }, JOINT_WIDTH).values.map(Math.exp);
}

/** Returns the wavelet subbands of a `NOISE_SIZE` square of noise that has the given variance in each FFT bin. */
export function* noiseWith(power: Float32Array | Float64Array): Steps<Pyramid> {
  yield 0;
  const spectrum = withRandomPhases(power);
  yield* fftSteps(spectrum, NOISE_SIZE, NOISE_SIZE);
  const noise = createRaster(NOISE_SIZE, NOISE_SIZE);
  noise.values.forEach((_, at) => (noise.values[at] = spectrum[2 * at]));
  return toPyramid(noise, OCTAVES);
}

function withRandomPhases(power: Float32Array | Float64Array): Float32Array {
  const spectrum = new Float32Array(2 * power.length);
  for (let bin = 0; bin < power.length; bin++) {
    // Add a little white noise, so that a subband emptied by an edit can still be normalized.
    const size = Math.sqrt(2 * power[bin] + 1e-12);
    const turns = hash(bin) / 2 ** 32;
    spectrum[2 * bin] = size * cosTurns(turns);
    spectrum[2 * bin + 1] = size * cosTurns(turns - 0.25);
  }
  return spectrum;
}

/**
 * Fills `target`, a subband of a tile, with randomly offset blocks of a noise subband. Calls with the same `salt` use
 * the same offsets, so their subbands stay aligned.
 */
export function spreadNoise({ width: side, values }: Pyramid[0][0], target: Raster, salt: number): Raster {
  const { width, height, values: result } = target;
  const unit = (side << OCTAVES) / NOISE_SIZE;
  for (let y = 0, at = 0; y < height; y++)
    for (let left = 0; left < width; left += side) {
      const bits = hash(salt + 64 * (left / side) + 4096 * Math.floor(y / side));
      const [row, sign] = [((y + (bits & 7) * unit) & (side - 1)) * side, bits & 64 ? 1 : -1];
      const start = ((bits >> 3) & 7) * unit;
      for (let x = start, end = start + Math.min(side, width - left); x < end; x++)
        result[at++] = sign * values[row + (x & (side - 1))];
    }
  return target;
}
