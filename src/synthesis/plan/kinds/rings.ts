import { ringProfile, RING_REACH } from "../../../asset/kinds/ring.js";
import type { RingBand } from "../../../asset/types.js";
import type { KernelProfile } from "../../../math/isotropic-kernel.js";
import { clamp, TAU } from "../../../math/numbers.js";
import { NOISE_DEFAULTS } from "../../options.js";
import type { RingGrid } from "../grids.js";
import type { Allocated } from "../impulse-budget.js";
import { ANCHOR } from "../strides.js";
import { saltOf } from "../write-grid.js";
import { cutFor } from "./ring-cut.js";
import { correctForSlices, type SharedBand, animationSpeedFor } from "./shared-bands.js";

/** Scales a ring's frequency in solid noise, since a planar slice shows only two of a frequency's three components. */
const SOLID_STRETCH = Math.sqrt(3 / 2);
/** The variance of a kernel's random weight, which is uniform between −1/2 and 1/2. */
const WEIGHT_VARIANCE = 1 / 12;

export function ringGrids(rings: SharedBand<RingBand>[], solid: boolean): RingGrid[] {
  const shapeOf = ({ bandwidth, frequency }: RingBand, inSolid: boolean): KernelProfile => ({
    bandwidth,
    frequency: frequency * (inSolid ? SOLID_STRETCH : 1),
  });
  if (solid)
    correctForSlices(rings, (band, dimensions) => {
      const shape = shapeOf(band, dimensions === 3);
      const profile = ringProfile(shape, dimensions);
      return { highest: shape.frequency + RING_REACH * shape.bandwidth, power: (at) => profile(Math.hypot(...at)) };
    });
  return rings.map(({ band, stream, variances }) => ({
    stream,
    bandwidth: [band.bandwidth, band.bandwidth],
    angle: 0,
    atoms: new Map([["", { x: 0, y: 0, variances }]]),
    shape: shapeOf(band, solid),
  }));
}

/**
 * Returns the header of a ring-shaped band, as three texels of the shaders' float table:
 * 1. the lattice's first axis in cells per `ANCHOR` pixels, the kernel's radius in cells, and a seed offset;
 * 2. the falloff, the waves' squared argument at the radius, the jitter in radii, and the animation speed;
 * 3. the four channels' amplitudes.
 */
export function ringHeader(
  { stream, shape, atoms, reach }: Allocated<RingGrid>,
  error: number,
  solid: boolean,
): number[] {
  const { bandwidth, frequency } = shape;
  const dimensions = solid ? 3 : 2;
  const salt = saltOf(stream, bandwidth, frequency);
  const angle = solid ? 0 : 0.15 + (1.27 * salt) / 2 ** 24;
  // The lattice is sized for the default error, so that a smaller `error` refines the same pattern.
  const perAnchor = (ANCHOR * reach) / cutFor(shape, dimensions, NOISE_DEFAULTS.error).radius;
  const [a, b] = [Math.cos(angle), Math.sin(angle)].map((part) => Math.round(perAnchor * part));
  const cell = ANCHOR / Math.hypot(a, b);
  // Jitter the kernels if the lattice undersamples the squared kernel, or the contrast would peak at the nodes.
  const jitter = cell * clamp(2 * (2 * frequency + bandwidth) * cell - 1.2, 0, 1);
  const { radius, falloff, energy } = cutFor(shape, dimensions, error, jitter);
  const unit = WEIGHT_VARIANCE * energy * (radius / cell) ** dimensions;
  return [
    ...[a, b, radius / cell, salt],
    ...[falloff, (TAU * frequency * radius) ** 2, jitter / radius, animationSpeedFor(perAnchor)],
    ...atoms.get("")!.variances.map((variance) => Math.sqrt(variance / unit)),
  ];
}
