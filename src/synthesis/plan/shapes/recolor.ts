// Applies edits of an asset's colours and histogram curves to its tile of the photo. Each texel's colour is converted
// to channel values with the asset's original, fitted parameters, and then back to a colour with the edited parameters.
import { curve, CURVE_REACH, sampleCurve } from "../../../asset/curves.js";
import { histogramOf } from "../../../asset/structure/fitted.js";
import { COLOR_NAMES } from "../../../asset/maps.js";
import type { Fitted, GaborAsset } from "../../../asset/types.js";
import { bisect, clamp, lerp } from "../../../math/numbers.js";
import { addConstant, addScaled } from "../../../math/raster.js";
import { dot } from "../../../math/statistics.js";

const STEPS = 128;

/**
 * Applies the asset's colour edits, in place, to arrays of red, green and blue. `noises` are added to the channels'
 * values. `share` is the fraction of the tile's original variance that remains in `colors`, which is below 1 in a
 * morph.
 */
export function recolor(
  colors: Float32Array[],
  asset: GaborAsset,
  fitted: Fitted,
  noises: (Float32Array | undefined)[] = [],
  share = 1,
): void {
  const [before, after] = [fitted, asset].map(({ outputs }) => COLOR_NAMES.map((name) => outputs[name]));
  const axes = asset.channels.map((_, c) => before.map(({ weights }) => weights[c] ?? 0));
  const changes = asset.channels.map((channel, c) => {
    const old = fitted.histograms[c];
    const isRemapped = old && `${old}` !== `${histogramOf(channel)}`;
    if (!isRemapped && !noises[c] && after.every(({ weights }, i) => weights[c] === axes[c][i])) return undefined;
    const row = pseudoInverseRow(axes, c);
    const was = new Float32Array(colors[0].length).fill(
      -dot(
        row,
        before.map(({ mean }) => mean),
      ),
    );
    colors.forEach((values, i) => addScaled(was, values, row[i]));
    const now = was.slice();
    if (isRemapped) {
      const [from, to] = [curve(old), curve(channel.histogram ?? [-CURVE_REACH, CURVE_REACH])];
      const size = Math.sqrt(share);
      remap(
        now,
        (z) => size * from(z),
        (z) => size * to(z),
      );
    }
    if (noises[c]) addScaled(now, noises[c], 1);
    return { was, now };
  });
  colors.forEach((values, i) => {
    addConstant(values, after[i].mean - before[i].mean);
    changes.forEach((change, c) => {
      if (!change) return;
      addScaled(values, change.now, after[i].weights[c]);
      addScaled(values, change.was, -axes[c][i]);
    });
  });
}

/**
 * Returns the weights of red, green and blue that recover one channel's value from a colour. They are a row of the
 * colour axes' pseudo-inverse, found by Gauss-Seidel iteration.
 */
function pseudoInverseRow(axes: number[][], channel: number): number[] {
  const amounts = axes.map(() => 0);
  const row = (): number[] =>
    [0, 1, 2].map((i) =>
      dot(
        amounts,
        axes.map((axis) => axis[i]),
      ),
    );
  for (let round = 0; round < 64; round++)
    axes.forEach((axis, c) => {
      const square = dot(axis, axis);
      if (square > 1e-9)
        amounts[c] += (Number(c === channel) - dot(axis, row()) - 1e-3 * square * amounts[c]) / (1.001 * square);
    });
  return row();
}

/** Remaps values in place from one increasing curve to another: `from(z)` becomes `to(z)`. */
function remap(values: Float32Array, from: (z: number) => number, to: (z: number) => number): void {
  const [low, high] = [from(-CURVE_REACH), from(CURVE_REACH)];
  const table = sampleCurve((step) => {
    const value = lerp(low, high, (step / CURVE_REACH + 1) / 2);
    return to(bisect((z) => value - from(z), -CURVE_REACH, CURVE_REACH, 16));
  }, STEPS + 1);
  for (let at = 0; at < values.length; at++) {
    const place = clamp(((values[at] - low) / (high - low || 1)) * STEPS, 0, STEPS - 1e-6);
    values[at] = lerp(table[Math.floor(place)], table[Math.floor(place) + 1], place % 1);
  }
}
