// Set-up code common to two kinds of band: rings (isotropic Gabor kernels) and octaves of wavelet noise. Evaluating
// either kind gives four independent noises, so one evaluation serves all four channels.
import type { RingBand, WaveletBand } from "../../../asset/types.js";
import { sum, TAU } from "../../../math/numbers.js";
import type { Placed } from "../grids.js";

/**
 * A band that several channels have with the same shape and random stream, so that it is evaluated only once.
 * `variances` holds the band's variance in each channel.
 */
export interface SharedBand<B> {
  band: B;
  stream: number;
  variances: number[];
}

/** A band's unnormalized power at a 2D or 3D frequency, and the highest frequency at which it has any power. */
export interface Spectrum {
  highest: number;
  power(frequency: number[]): number;
}

export function shareBands<B extends RingBand | WaveletBand>(bands: readonly Placed<B>[]): SharedBand<B>[] {
  const shared = new Map<string, SharedBand<B>>();
  for (const { band, channel } of bands) {
    if (band.amplitude < 1e-9) continue;
    const stream = band.stream ?? 0;
    const key = `${[stream, band.kind === "ring" ? [band.bandwidth, band.frequency] : band.spacing]}`;
    const entry = shared.get(key) ?? { band, stream, variances: [0, 0, 0, 0] };
    entry.variances[channel] += band.amplitude ** 2;
    shared.set(key, entry);
  }
  // Sort by key, so that the pattern does not depend on the order of the asset's bands.
  return [...shared.keys()].sort().map((key) => shared.get(key)!);
}

/**
 * Returns how fast `time` animates a lattice. As with Gabor kernels, fine lattices change faster than coarse lattices.
 */
export function animationSpeedFor(cellsPerAnchor: number): number {
  return 1 + ((Math.floor(Math.log2(cellsPerAnchor)) ** 2) >> 4);
}

const SAMPLES = 768;
/** The number of half-octave frequency bins, counted down from `TOP`, the highest frequency that a band can have. */
const BINS = 48;
const TOP = 8;
const ROUNDS = 40;

/** Returns the fraction of a spectrum's power in each half octave, for 2D noise or for a planar slice of 3D noise. */
function slicedShares({ highest, power }: Spectrum, dimensions: number): number[] {
  const shares = new Array<number>(BINS).fill(1e-30);
  for (let i = 0.5; i < SAMPLES; i++) {
    const radius = highest * (i / SAMPLES) ** 2;
    const [rise, angle] = [((i * 0.7548776662) % 1) * (dimensions - 2), (TAU * ((i * 0.569840291) % 1)) / 4];
    const level = radius * Math.sqrt(1 - rise * rise);
    const frequency = [level * Math.cos(angle), level * Math.sin(angle), radius * rise].slice(0, dimensions);
    const bin = Math.min(BINS - 1, Math.floor(2 * Math.log2(TOP / level)));
    shares[bin] += power(frequency) * i * (radius / highest) ** (dimensions - 1);
  }
  const total = sum(shares);
  return shares.map((share) => share / total);
}

/**
 * Redistributes each channel's variance among the bands of each stream (independent noise), so that a slice of solid
 * noise best matches the 2D spectrum. A slice's spectrum is a projection of the 3D spectrum, which shifts power to
 * lower frequencies.
 */
export function correctForSlices<B>(
  bands: SharedBand<B>[],
  spectrumOf: (band: B, dimensions: number) => Spectrum,
): void {
  for (const stream of new Set(bands.map((shared) => shared.stream))) {
    const own = bands.filter((shared) => shared.stream === stream);
    const [flat, sliced] = [2, 3].map((n) => own.map(({ band }) => slicedShares(spectrumOf(band, n), n)));
    for (let channel = 0; channel < 4; channel++) {
      const mix = (shares: number[][]): number[] =>
        shares[0].map((_, bin) => sum(own.map(({ variances }, k) => variances[channel] * shares[k][bin])));
      const wanted = mix(flat);
      // Richardson-Lucy deconvolution, which preserves the sum of the variances.
      for (let round = 0; round < ROUNDS && sum(wanted) > 0; round++) {
        const ratios = mix(sliced).map((power, bin) => wanted[bin] / power);
        own.forEach(({ variances }, k) => (variances[channel] *= sum(ratios.map((ratio, i) => ratio * sliced[k][i]))));
      }
    }
  }
}
