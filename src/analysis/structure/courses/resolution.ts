// Chooses the resolution of a tile of courses (rows of stones or boards). Such a tile covers most of its photo, so a
// large photo is downsampled, and noise replaces the lost fine detail.
import { LIMITS } from "../../../asset/limits.js";
import { TILE_UNIT } from "../../../asset/structure/format.js";
import { brightnessOf, eachMap } from "../../../asset/structure/maps.js";
import type { Courses } from "../../../asset/types.js";
import { clamp } from "../../../math/numbers.js";
import { toDecimals } from "../../rounding.js";
import { memoryShare } from "../extent.js";
import { cutOut } from "../resample.js";
import type { Sheet } from "../sheet.js";

/** The side, in texels, of the square sample on which fine detail is measured. */
const SAMPLE_SIDE = 512;
/**
 * The largest aspect ratio of a tile's texels. Texels are longer along the direction with less detail, as along wood
 * grain.
 */
const MAX_ELONGATION = 2;
/**
 * The lattice cell size of the noise that replaces lost fine detail, in texels of the source maps. This size gives
 * wavelengths of 3 to 6 texels.
 */
const GRAIN_CELL = 1.5;

/**
 * Returns the mean absolute difference between neighbouring texels along x and along y, relative to the mean
 * brightness.
 */
export function meanGradientOf({ maps }: Sheet): number[] {
  const sides = [maps.red.width, maps.red.height].map((side) => Math.min(side, SAMPLE_SIDE));
  const { red, green, blue } = maps;
  const { width, values } = brightnessOf(eachMap({ red, green, blue }, (map) => cutOut(map, [0, 0], sides)));
  let [across, down, total] = [1e-9, 1e-9, 1e-6];
  for (let at = width + 1; at < values.length; at++) {
    if (at % width === 0) continue;
    across += Math.abs(values[at] - values[at - 1]);
    down += Math.abs(values[at] - values[at - width]);
    total += values[at];
  }
  return [across / total, down / total];
}

/**
 * Returns the size of a tile of at most about `area` texels that covers `spans` of the source maps. The axis with less
 * detail is downsampled more.
 */
export function sizeFor(sheet: Sheet, spans: number[], area: number): [number, number] {
  const [across, down] = meanGradientOf(sheet);
  const share = Math.min(1, area / (spans[0] * spans[1]));
  const elongation = clamp(down / across, Math.max(share, 1 / MAX_ELONGATION), Math.min(1 / share, MAX_ELONGATION));
  const sides = [sheet.maps.red.width, sheet.maps.red.height];
  const wanted = [share / elongation, share * elongation].map((square, axis) => Math.sqrt(square) * spans[axis]);
  const excess = Math.min(1, memoryShare(sheet.maps) * Math.sqrt((sides[0] * sides[1]) / (wanted[0] * wanted[1])));
  const round = excess < 1 ? Math.floor : Math.round;
  return wanted.map((side) => clamp(TILE_UNIT * round((excess * side) / TILE_UNIT), TILE_UNIT, LIMITS.tileSide)) as [
    number,
    number,
  ];
}

/**
 * Returns the parameters of the noise that replaces the fine detail lost by downsampling, or undefined if little is
 * lost. The noise supplies at least the fraction `least` of that detail's variance.
 */
export function grainFor(sheet: Sheet, spans: number[], size: number[], least = 0): Courses["grain"] {
  const lost = Math.max(least, 1 - (size[0] * size[1]) / (spans[0] * spans[1]));
  const roughness = meanGradientOf(sheet);
  const most = Math.max(...roughness);
  // In white noise, neighbours differ by 1.13 standard deviations on average. In a photo, about half of that variance
  // comes from coarser detail.
  const strength = toDecimals(Math.min(0.5, (most / 1.13) * Math.sqrt(lost / 2)), 3);
  if (strength < 0.002 || lost < 0.2) return undefined;
  const [across, down] = roughness.map((own, axis) =>
    toDecimals(clamp((GRAIN_CELL * Math.min(8, (most / own) ** 2) * size[axis]) / spans[axis], 0.1, 64), 2),
  );
  return [strength, across, down];
}
