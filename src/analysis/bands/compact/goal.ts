import { sum } from "../../../math/numbers.js";
import type { ChannelSpectrum } from "../fit.js";
import type { Sector, Sectors } from "./sectors.js";

/** Below this frequency an octave counts for less. */
const DETAIL = 1 / 48;
const SLOW_WEIGHT = 0.35;
/** The share of the error that goes by power, and not by octave. */
const BY_POWER = 0.1;
const LEAST_CLAIM = 0.01;
/** A gap in a faint channel's spectrum hides behind the strong one's, as if this much of it were filled. */
const MASKED = 0.5;
/** A periodogram leaks about this much of a ring's mean power to the frequencies inside it. */
const SKIRT = 0.02;

/** The leak in each sector. A band would otherwise widen to cover the faint skirts of its peak. */
function skirtsOf(densities: Float64Array, sectors: readonly Sector[]): Float64Array {
  const skirts = new Float64Array(sectors.length);
  let strongest = 0;
  for (const radius of new Set(sectors.map((sector) => sector.radius))) {
    const ring = [...sectors.keys()].filter((at) => sectors[at].radius === radius);
    for (const at of ring) skirts[at] = SKIRT * strongest;
    strongest = Math.max(strongest, sum(ring.map((at) => densities[at])) / ring.length);
  }
  return skirts;
}

/**
 * One channel's spectrum, to be matched by a sum of `models` with `variances`. The error is the Itakura–Saito
 * divergence: it is relative, so fine detail counts, and where a band cannot follow it keeps the mean power.
 */
export class Goal {
  /** How much this channel's error counts against the others'. */
  readonly claim: number;
  readonly wanted: Float64Array;
  private readonly weights: Float64Array;
  /** Power that is added to both sides: what would not show. */
  private readonly floors: Float64Array;
  private readonly fitted: Float64Array;

  constructor(spectrum: ChannelSpectrum, { list, measure }: Sectors) {
    this.claim = Math.max(LEAST_CLAIM, spectrum.importance ** 2);
    const densities = measure(spectrum);
    const [faintest, masked] = [Math.max(spectrum.floor, 1e-9), MASKED * (1 - spectrum.importance)];
    this.floors = skirtsOf(densities, list).map((skirt, at) => skirt + faintest + masked * densities[at]);
    this.wanted = densities.map((density, at) => density + this.floors[at]);
    const byOctave = list.map(
      ({ area, radius, bins }) => (area / radius ** 2) * (radius < DETAIL ? SLOW_WEIGHT : 1) * (bins / (bins + 0.3)),
    );
    const byPower = list.map(({ area }, at) => area * this.wanted[at]);
    const [octaves, power] = [sum(byOctave), sum(byPower)];
    this.weights = this.wanted.map((_, at) => byOctave[at] / octaves + (BY_POWER * byPower[at]) / power);
    this.fitted = new Float64Array(list.length);
  }

  /** Moves the variances towards the best that sum to one, in place. One that is zero stays zero. */
  relax(models: readonly Float64Array[], variances: number[], rounds: number): void {
    const { wanted, weights, fitted } = this;
    const [ups, downs] = [models.map(() => 0), models.map(() => 0)];
    for (let round = 0; round < rounds; round++) {
      this.mix(models, variances);
      for (let at = 0; at < fitted.length; at++) fitted[at] = 1 / fitted[at];
      // The Lagrange multiplier of the sum: how much all variances together would like to rise.
      let pressure = 0;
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
        pressure += variances[k] * (up - down);
      }
      for (let k = 0; k < models.length; k++) {
        const gain = (ups[k] + Math.max(0, -pressure)) / (downs[k] + Math.max(0, pressure) || 1);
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
