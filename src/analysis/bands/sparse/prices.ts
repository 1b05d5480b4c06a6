import { ringMeans, type Cells } from "./cells.js";
import { isRound, type Shape } from "./shape.js";

/**
 * The exponent of the penalty against hatching (visible patches of stripes). The number raised to this exponent
 * estimates how many overlapping kernels the noise needs to look smooth.
 */
const HATCHING = 0.7;
/**
 * A stretched Gaussian draws streaks, so it is penalized unless it lies on a ridge of the spectrum. The penalty is
 * doubled where the power is this many times the spectrum's radial average, and is higher still where the power is
 * lower.
 */
const RIDGE = 3;
/**
 * A Gaussian enters the fit only if the power that it would explain exceeds the periodogram's estimation noise by this
 * many standard deviations.
 */
const SIGNIFICANCE = 0.5;
/** The area of the spectrum's highest octave, which the Nyquist limit truncates. */
const WIDEST_OCTAVE = 0.7;

/**
 * The L1 penalty per unit of weight for each Gaussian of a kernel shape is `thresholds + ν × prices`, where ν is the
 * current penalty factor.
 */
export interface Prices {
  prices: Float64Array;
  thresholds: Float64Array;
}

/**
 * Returns a function that computes the L1 penalties (prices) of a kernel shape's Gaussians.
 *
 * A price starts as the Gaussian's weighted norm, so that no Gaussian is favoured. But only a few kernels overlap at a
 * pixel, so a Gaussian that holds a small fraction of the power around its frequency shows as patches of stripes
 * (hatching). The price therefore rises as that fraction falls, and the widest Gaussians that fit the spectrum cost
 * least.
 */
export function pricesFor(level: Float64Array, weights: Float64Array, cells: Cells): (shape: Shape) => Prices {
  const squares = weights.map((weight) => weight * weight);
  const noise = squares.map((square, at) => (square * level[at]) ** 2 / cells.counts[at]);
  const contrast = ringMeans(level, cells).map((mean, at) => (cells.areas[at] * level[at]) / mean || 0);

  return (shape) => {
    const prices = shape.correlate(squares, true);
    const thresholds = shape.correlate(noise, true);
    const contrasts = shape.correlate(contrast);
    const pairArea = 2 * shape.bandwidth[0] * shape.bandwidth[1];
    const round = isRound(shape);
    for (let index = 0; index < prices.length; index++) {
      const frequency = shape.frequencyOf(index);
      const octaveArea = Math.min(WIDEST_OCTAVE, 1.5 * Math.PI * (frequency[0] ** 2 + frequency[1] ** 2));
      const hatching = (1 + octaveArea / (pairArea * contrasts[index])) ** HATCHING;
      const factor = round ? hatching : hatching * (1 + (RIDGE / contrasts[index]) ** 2);
      prices[index] = factor * Math.sqrt(prices[index]) || Infinity;
      thresholds[index] = SIGNIFICANCE * factor * Math.sqrt(thresholds[index]) || 0;
    }
    return { prices, thresholds };
  };
}
