import { sum } from "../../math/numbers.js";
import type { WavesBand } from "../types.js";
import type { BandKind } from "./kind.js";

/**
 * The bandwidth of the Gabor kernel that approximates a pure wave. The kernel spans a few dozen periods of a typical
 * woven cloth.
 */
const STAND_IN_BANDWIDTH = 1 / 96;

export const waves: BandKind<WavesBand> = {
  variance: (band) => sum(band.waves.map((wave) => wave[2] ** 2)),
  addPower(band, { size, power }) {
    const bin = (along: number): number => Math.round(along * size) & (size - 1);
    for (const [x, y, strength] of band.waves) power[bin(y) * size + bin(x)] += strength ** 2;
  },
  asKernels: (band) => ({
    bandwidth: STAND_IN_BANDWIDTH,
    gaussians: band.waves.map(([x, y, strength]) => [x, y, strength]),
  }),
};
