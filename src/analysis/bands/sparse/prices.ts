import { ringMeans, type Cells } from "./cells.js";
import { isRound, type Shape } from "./shape.js";

/** How steeply the price rises with the number of kernels that a smooth look would take. */
const HATCHING = 0.7;
/** A stretched Gaussian draws streaks. It costs double where its direction has this many times the mean power. */
const RIDGE = 3;
/** A Gaussian must stand this many standard deviations above the periodogram's own noise. */
const SIGNIFICANCE = 0.5;
/** The area of the highest octave, which Nyquist cuts short. */
const WIDEST_OCTAVE = 0.7;

/** The penalty per unit of amount of each of a shape's Gaussians: `tolls + ν × prices`. */
export interface Prices {
  prices: Float64Array;
  tolls: Float64Array;
}

/**
 * Returns a function that prices a shape's Gaussians.
 *
 * A price starts from the Gaussian's weighted length, which treats all alike. But only a few kernels overlap at a pixel. If
 * a Gaussian holds a small part of the power around its frequency, each of its kernels has to stand in for the rest,
 * and shows as a patch of stripes. So its price rises as that part falls: the widest kernels that fit cost least.
 */
export function pricesFor(level: Float64Array, weights: Float64Array, cells: Cells): (shape: Shape) => Prices {
  const squares = weights.map((weight) => weight * weight);
  const noise = squares.map((square, at) => (square * level[at]) ** 2 / cells.counts[at]);
  const contrast = ringMeans(level, cells).map((mean, at) => (cells.areas[at] * level[at]) / mean || 0);

  return (shape) => {
    const prices = shape.correlate(squares, true);
    const tolls = shape.correlate(noise, true);
    const contrasts = shape.correlate(contrast);
    const pairArea = 2 * shape.bandwidth[0] * shape.bandwidth[1];
    const round = isRound(shape);
    for (let index = 0; index < prices.length; index++) {
      const frequency = shape.frequencyOf(index);
      const octaveArea = Math.min(WIDEST_OCTAVE, 1.5 * Math.PI * (frequency[0] ** 2 + frequency[1] ** 2));
      const hatching = (1 + octaveArea / (pairArea * contrasts[index])) ** HATCHING;
      const factor = round ? hatching : hatching * (1 + (RIDGE / contrasts[index]) ** 2);
      prices[index] = factor * Math.sqrt(prices[index]) || Infinity;
      tolls[index] = SIGNIFICANCE * factor * Math.sqrt(tolls[index]) || 0;
    }
    return { prices, tolls };
  };
}
