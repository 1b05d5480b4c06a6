import type { Symmetry } from "../../asset/types.js";
import { sum } from "../../math/numbers.js";
import { type Raster, shrink } from "../../math/raster.js";

/**
 * The largest log ratio between the root mean square slopes along two directions at which a mirrored or transposed copy
 * of the tile may swap those directions.
 */
const ALIKE = 0.05;
/**
 * The largest skew of the slopes along an axis at which a copy of the tile may be flipped along that axis. Textures
 * with cast shadows or overlapping scales exceed this limit.
 */
const BALANCED = 0.016;
const SAMPLES = 40000;

/**
 * Returns the mirrorings and rotations that preserve a texture's look, judged by its gradient statistics at up to four
 * scales.
 */
export function symmetriesOf(images: Raster[]): Symmetry[] {
  const scales = images.flatMap((image) => {
    const half = shrink(image, 2);
    const quarter = shrink(half, 2);
    const coarse = Math.min(image.width, image.height) >= 768 ? [shrink(quarter, 2)] : [];
    return [image, half, quarter, ...coarse].map(slopeMoments);
  });
  const worst = (read: (moments: Moments) => number): number =>
    Math.max(...scales.map((moments) => Math.abs(read(moments))));
  const count = scales.length / images.length;
  const isUpright = worst(({ sizes }) => sizes[2] - sizes[3]) < ALIKE;
  const [evenX, evenY] = [0, 1].map((axis) =>
    images.every(
      (_, i) => Math.abs(sum(scales.slice(i * count, i * count + 3).map(({ skews }) => skews[axis]))) < 3 * BALANCED,
    ),
  );
  const allowed: Record<Symmetry, boolean> = {
    mirrorX: isUpright && evenX,
    mirrorY: isUpright && evenY,
    halfTurn: !isUpright && evenX && evenY,
    transpose: evenX && evenY && worst(({ sizes }) => sizes[0] - sizes[1]) < ALIKE,
  };
  return (Object.keys(allowed) as Symmetry[]).filter((name) => allowed[name]);
}

/**
 * Slope statistics along x, y and both diagonals: the log of the root mean square (`sizes`), and the skew, from −1 to
 * 1.
 */
interface Moments {
  sizes: number[];
  skews: number[];
}

function slopeMoments({ width, values }: Raster): Moments {
  const stride = Math.floor(values.length / SAMPLES) | 1;
  const moments: Moments = { sizes: [], skews: [] };
  for (const step of [1, width, width + 1, width - 1]) {
    let [squares, signed] = [1e-9, 0];
    for (let at = 0; at < values.length - width - 1; at += stride) {
      if ((at + 1) % width < 2) continue;
      const slope = values[at + step] - values[at];
      squares += slope * slope;
      signed += slope * Math.abs(slope);
    }
    moments.sizes.push(Math.log(squares) / 2);
    moments.skews.push(signed / squares);
  }
  return moments;
}
