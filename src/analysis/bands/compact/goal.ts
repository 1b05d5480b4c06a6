import { sum } from "../../../math/numbers.js";
import type { ChannelSpectrum } from "../fit.js";
import type { Sector, Sectors } from "./sectors.js";

/**
 * Below this frequency, in cycles per pixel, the fit's error in each octave of the spectrum is weighted by
 * `LOW_FREQUENCY_WEIGHT`.
 */
const DETAIL = 1 / 48;
const LOW_FREQUENCY_WEIGHT = 0.35;
/**
 * The fit's error has two terms. This is the weight of the term that counts each sector (polar region of the spectrum)
 * by its power. The other term counts all octaves equally, and has weight 1.
 */
const BY_POWER = 0.1;
const MIN_ERROR_WEIGHT = 0.01;
/**
 * The strongest channel hides errors in a faint channel. To make those errors count less, up to this fraction of a
 * faint channel's power is added to both its target spectrum and its fitted spectrum.
 */
const MASKED = 0.5;
/** A periodogram leaks about this fraction of a frequency ring's mean power into the lower frequencies. */
const LEAKAGE = 0.02;

/**
 * Estimates the spectral leakage into each sector (polar region of the spectrum). Without this estimate, a band would
 * widen to cover the leakage around a peak.
 */
function leakageOf(densities: Float64Array, sectors: readonly Sector[]): Float64Array {
  const leakages = new Float64Array(sectors.length);
  let strongest = 0;
  for (const radius of new Set(sectors.map((sector) => sector.radius))) {
    const ring = [...sectors.keys()].filter((at) => sectors[at].radius === radius);
    for (const at of ring) leakages[at] = LEAKAGE * strongest;
    strongest = Math.max(strongest, sum(ring.map((at) => densities[at])) / ring.length);
  }
  return leakages;
}

/**
 * One channel's target spectrum, to be approximated by a sum of model spectra weighted by their variances. The error is
 * the Itakura–Saito divergence: it is relative, so fine detail counts, and it preserves the mean power where a band
 * cannot match the spectrum exactly.
 */
export class Goal {
  /** The weight of this channel's error in the total over all channels. */
  readonly errorWeight: number;
  readonly wanted: Float64Array;
  private readonly weights: Float64Array;
  /**
   * Power added to both the target and the fitted spectrum in each sector (polar region), so that invisible differences
   * add little to the error.
   */
  private readonly floors: Float64Array;
  private readonly fitted: Float64Array;

  constructor(spectrum: ChannelSpectrum, { list, measure }: Sectors) {
    this.errorWeight = Math.max(MIN_ERROR_WEIGHT, spectrum.importance ** 2);
    const densities = measure(spectrum);
    const [faintest, masked] = [Math.max(spectrum.floor, 1e-9), MASKED * (1 - spectrum.importance)];
    this.floors = leakageOf(densities, list).map((leakage, at) => leakage + faintest + masked * densities[at]);
    this.wanted = densities.map((density, at) => density + this.floors[at]);
    const byOctave = list.map(
      ({ area, radius, bins }) =>
        (area / radius ** 2) * (radius < DETAIL ? LOW_FREQUENCY_WEIGHT : 1) * (bins / (bins + 0.3)),
    );
    const byPower = list.map(({ area }, at) => area * this.wanted[at]);
    const [octaves, power] = [sum(byOctave), sum(byPower)];
    this.weights = this.wanted.map((_, at) => byOctave[at] / octaves + (BY_POWER * byPower[at]) / power);
    this.fitted = new Float64Array(list.length);
  }

  /** Optimizes `variances` in place by multiplicative updates, keeping their sum at one. A zero variance stays zero. */
  relax(models: readonly Float64Array[], variances: number[], rounds: number): void {
    const { wanted, weights, fitted } = this;
    const [ups, downs] = [models.map(() => 0), models.map(() => 0)];
    for (let round = 0; round < rounds; round++) {
      this.mix(models, variances);
      for (let at = 0; at < fitted.length; at++) fitted[at] = 1 / fitted[at];
      // The Lagrange multiplier for the constraint that the variances sum to one.
      let multiplier = 0;
      for (let k = 0; k < models.length; k++) {
        if (variances[k] === 0) continue;
        const model = models[k];
        let up = 0;
        let down = 0;
        for (let at = 0; at < fitted.length; at++) {
          const share = weights[at] * model[at] * fitted[at];
          up += share * wanted[at] * fitted[at];
          down += share;
        }
        ups[k] = up;
        downs[k] = down;
        multiplier += variances[k] * (up - down);
      }
      for (let k = 0; k < models.length; k++) {
        const gain = (ups[k] + Math.max(0, -multiplier)) / (downs[k] + Math.max(0, multiplier) || 1);
        variances[k] &&= Math.max(1e-12, variances[k] * gain);
      }
      const total = sum(variances);
      for (let k = 0; k < models.length; k++) variances[k] /= total;
    }
  }

  error(models: readonly Float64Array[], variances: readonly number[]): number {
    const { wanted, weights, fitted } = this;
    this.mix(models, variances);
    let error = 0;
    for (let at = 0; at < fitted.length; at++) {
      const ratio = wanted[at] / fitted[at];
      error += weights[at] * (ratio - Math.log(ratio) - 1);
    }
    return error;
  }

  private mix(models: readonly Float64Array[], variances: readonly number[]): void {
    const { fitted } = this;
    fitted.set(this.floors);
    for (let k = 0; k < models.length; k++) {
      const model = models[k];
      const variance = variances[k];
      if (variance > 0) for (let at = 0; at < fitted.length; at++) fitted[at] += variance * model[at];
    }
  }
}
