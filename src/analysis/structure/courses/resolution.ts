// A tile in courses holds most of its photo, so a large photo is shrunk for it, and noise stands in for the finest grain.
import { LIMITS } from "../../../asset/limits.js";
import { TILE_UNIT } from "../../../asset/structure/format.js";
import { brightnessOf, eachMap } from "../../../asset/structure/maps.js";
import type { Courses } from "../../../asset/types.js";
import { clamp } from "../../../math/numbers.js";
import { toDecimals } from "../../rounding.js";
import { memoryShare } from "../extent.js";
import { cutOut } from "../resample.js";
import type { Sheet } from "../sheet.js";

/** The grain is measured on a square of this side. */
const SAMPLE_SIDE = 512;
/** Along the grain of wood, texels may be up to this many times as long as across it. */
const MOST_ELONGATION = 2;
/** The cell of the grain's lattice, in texels of the sheet. Its waves are then 3 to 6 texels long. */
const GRAIN_CELL = 1.5;

/** The mean difference between neighbours along x and along y, as a share of the brightness. */
export function roughnessOf({ maps }: Sheet): number[] {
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

/** The size of a tile of at most `area` texels for a part of the sheet. It loses most along the axis with the least detail. */
export function sizeFor(sheet: Sheet, spans: number[], area: number): [number, number] {
  const [across, down] = roughnessOf(sheet);
  const share = Math.min(1, area / (spans[0] * spans[1]));
  const elongation = clamp(down / across, Math.max(share, 1 / MOST_ELONGATION), Math.min(1 / share, MOST_ELONGATION));
  const sides = [sheet.maps.red.width, sheet.maps.red.height];
  const wanted = [share / elongation, share * elongation].map((square, axis) => Math.sqrt(square) * spans[axis]);
  const excess = Math.min(1, memoryShare(sheet.maps) * Math.sqrt((sides[0] * sides[1]) / (wanted[0] * wanted[1])));
  const round = excess < 1 ? Math.floor : Math.round;
  return wanted.map((side) => clamp(TILE_UNIT * round((excess * side) / TILE_UNIT), TILE_UNIT, LIMITS.tileSide)) as [
    number,
    number,
  ];
}

/** Noise for the finest detail that a tile has lost by its size, or for `least` of that detail's variance if that is more. */
export function grainFor(sheet: Sheet, spans: number[], size: number[], least = 0): Courses["grain"] {
  const lost = Math.max(least, 1 - (size[0] * size[1]) / (spans[0] * spans[1]));
  const roughness = roughnessOf(sheet);
  const most = Math.max(...roughness);
  // Of white noise, the mean difference between neighbours is 1.13 standard deviations. About half of a photo's is coarser.
  const strength = toDecimals(Math.min(0.5, (most / 1.13) * Math.sqrt(lost / 2)), 3);
  if (strength < 0.002 || lost < 0.2) return undefined;
  const [across, down] = roughness.map((own, axis) =>
    toDecimals(clamp((GRAIN_CELL * Math.min(8, (most / own) ** 2) * size[axis]) / spans[axis], 0.1, 64), 2),
  );
  return [strength, across, down];
}
