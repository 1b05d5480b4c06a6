import { sum } from "../math/numbers.js";
import { drain, type Steps } from "../math/steps.js";
import { gabor } from "./kinds/gabor.js";
import type { BandKind, PowerGrid } from "./kinds/kind.js";
import { ring } from "./kinds/ring.js";
import { stretched } from "./kinds/stretched.js";
import { wavelet } from "./kinds/wavelet.js";
import { waves } from "./kinds/waves.js";
import type { Band, Channel, GaborAsset } from "./types.js";

export const KINDS = { gabor, stretched, ring, waves, wavelet };

export function kindOf(band: Band): BandKind<Band> {
  return KINDS[band.kind] as BandKind<Band>;
}

/** Returns the channel's bands, except the bands of muted groups. */
export function unmutedBands(asset: GaborAsset, channel: Channel): Band[] {
  return channel.bands.filter((band) => band.group === undefined || !asset.groups?.[band.group]?.muted);
}

export function varianceOf(bands: readonly Band[]): number {
  return sum(bands.map((band) => kindOf(band).variance(band)));
}

/**
 * Returns the power spectrum of the sum of the bands, for noise that is sampled once per pixel. `size` is a power of
 * two. The bins sum to the bands' total variance.
 */
export function powerSpectrum(bands: readonly Band[], size: number): PowerGrid {
  return drain(powerSpectrumSteps(bands, size));
}

export function* powerSpectrumSteps(bands: readonly Band[], size: number): Steps<PowerGrid> {
  const grid = { size, power: new Float32Array(size * size) };
  for (const band of bands) {
    kindOf(band).addPower(band, grid);
    yield 0;
  }
  symmetrize(grid);
  return grid;
}

function symmetrize({ size, power }: PowerGrid): void {
  for (let y = 0; y <= size / 2; y++)
    for (let x = 0; x < size; x++) {
      const here = y * size + x;
      const mirror = (-y & (size - 1)) * size + (-x & (size - 1));
      power[here] = power[mirror] = (power[here] + power[mirror]) / 2;
    }
}
