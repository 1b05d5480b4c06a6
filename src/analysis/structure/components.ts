import { EXTRA_MAPS, FACTOR_MAPS, type FactorMap, isExtra, MAPS, type PlaneName } from "../../asset/maps.js";
import { OCTAVES } from "../../asset/structure/format.js";
import { entriesOf, type Maps } from "../../asset/structure/maps.js";
import { sum } from "../../math/numbers.js";
import { addScaled, createRaster, type Raster } from "../../math/raster.js";
import { dot } from "../../math/statistics.js";
import type { Steps } from "../../math/steps.js";
import { splitOctave } from "../../math/wavelet-transform.js";

/**
 * One wavelet level of a decorrelated combination of the maps. Each component is scaled so that errors are equally
 * visible in all components.
 */
export interface Component {
  bands: Raster[];
  /** The amount that one unit of this component adds to each map. */
  direction: number[];
  /**
   * Whether this is a cut-out's opacity. Opacity gets no grain (noise that replaces zeroed coefficients) and is not
   * decorrelated from the other maps, since either would fray the outlines.
   */
  isOutline: boolean;
}

/** One level of the tile's wavelet transform. */
export interface Level {
  components: Component[];
  /** The green plane's low-pass image, which holds all coarser levels, at the size of this level's subbands. */
  brightness: Float32Array;
}

export function bandsOf(levels: Level[]): Raster[] {
  return levels.flatMap(({ components }) => components.flatMap(({ bands }) => bands));
}

/**
 * A unit vector with one coordinate per map plane (red, green, blue, height and so on), and the visibility of an error
 * along that vector at each octave (0 is the finest).
 */
interface Axis {
  maps: Partial<Record<PlaneName, number>>;
  weight(octave: number): number;
}

const [THIRD, SIXTH] = [Math.sqrt(1 / 3), Math.sqrt(1 / 6)];
/**
 * The weight of hue errors relative to brightness errors. It exceeds one because the noise that replaces zeroed
 * coefficients hides lost brightness detail better than lost hue detail.
 */
const HUE_WEIGHT = 1.2;
/** The weight of opacity errors is divided by the cut-out's mean opacity, but never by less than this. */
const MIN_COVERAGE = 0.1;

/** Returns three orthonormal axes for an RGB map: brightness and two axes of hue. */
function colorAxesOf([red, green, blue]: readonly PlaneName[], weight: number): Axis[] {
  return [
    { maps: { [red]: THIRD, [green]: THIRD, [blue]: THIRD }, weight: () => weight },
    { maps: { [red]: Math.SQRT1_2, [blue]: -Math.SQRT1_2 }, weight: () => HUE_WEIGHT * weight },
    { maps: { [red]: SIXTH, [green]: -2 * SIXTH, [blue]: SIXTH }, weight: () => HUE_WEIGHT * weight },
  ];
}

function axesOf(map: FactorMap): Axis[] {
  const { planes, isColor, factor } = MAPS[map];
  return isColor
    ? colorAxesOf(planes, factor.errorWeight)
    : [{ maps: { [planes[0]]: 1 }, weight: () => factor.errorWeight }];
}

const [BRIGHTNESS, ...HUES] = colorAxesOf(MAPS.albedo.planes, 1);
/**
 * The axes in decorrelation order: each axis takes over the correlated part of every later axis. The extra maps
 * (metalness, emission and opacity) come last, so that the first payload (coded bitstream) can be decoded without them.
 */
const AXES: Axis[] = [
  BRIGHTNESS,
  // Height is visible through its slope, which halves with each coarser octave.
  { maps: { height: 1 }, weight: (octave) => 0.6 * 0.58 ** octave },
  ...HUES,
  ...FACTOR_MAPS.filter((map) => !isExtra(map)).flatMap(axesOf),
  { maps: { tiltX: 1 }, weight: () => 0.35 },
  { maps: { tiltY: 1 }, weight: () => 0.35 },
  ...EXTRA_MAPS.flatMap(axesOf),
];

/**
 * Applies the wavelet transform to zero-mean maps, and decorrelates them level by level. `texel` is a texel's width in
 * pixels of the photo. `gains` multiply the subbands of the colour and of the height. `coverage` is the mean opacity.
 */
export function* toComponents(maps: Maps, texel: number, gains: number[][][], coverage = 1): Steps<Level[]> {
  const names = entriesOf(maps).map(([name]) => name);
  const axes = AXES.filter((axis) => Object.keys(axis.maps).every((name) => name in maps));
  const levels: Level[] = [];
  let lows = names.map((name) => maps[name]!);
  for (let octave = 0; octave <= OCTAVES; octave++) {
    yield 0;
    const split = lows.map((low) => (octave < OCTAVES ? splitOctave(low) : [low, low]));
    lows = split.map(([low]) => low);
    yield 0;
    const components = axes.map((axis): Component => {
      const isOutline = Boolean(axis.maps.opacity);
      // Weight opacity more in a sparse cut-out: less of the other maps is visible, and opacity errors break thin
      // shapes more easily.
      const weight =
        axis.weight(octave) / (axis.maps.height ? texel : isOutline ? Math.max(MIN_COVERAGE, coverage) : 1);
      const unit = names.map((name) => axis.maps[name] ?? 0);
      const bands = split[0].slice(1).map(({ width, height }, side) => {
        const band = createRaster(width, height);
        const gain = axis.maps.red || axis.maps.height ? gains[axis.maps.red ? 0 : 1][OCTAVES - octave][side] : 1;
        split.forEach((own, map) => addScaled(band.values, own[side + 1].values, gain * weight * unit[map]));
        return band;
      });
      return { bands, direction: unit.map((part) => part / weight), isOutline };
    });
    decorrelate(components.filter(({ isOutline }) => !isOutline));
    levels.unshift({ components, brightness: lows[1].values });
  }
  return levels;
}

/**
 * Decorrelates the components in place by Gram-Schmidt: from each later component, the part that correlates with an
 * earlier component is subtracted and moved into that earlier component.
 */
function decorrelate(components: Component[]): void {
  const product = (a: Component, b: Component): number =>
    sum(a.bands.map(({ values }, side) => dot(values, b.bands[side].values)));
  components.forEach((own, index) => {
    const energy = product(own, own);
    if (energy < 1e-9) return;
    let squares = 1;
    for (const later of components.slice(index + 1)) {
      const gain = product(own, later) / energy;
      later.bands.forEach(({ values }, side) => addScaled(values, own.bands[side].values, -gain));
      own.direction = own.direction.map((part, map) => part + gain * later.direction[map]);
      squares += gain * gain;
    }
    for (const { values } of own.bands) addScaled(values, values, Math.sqrt(squares) - 1);
    own.direction = own.direction.map((part) => part / Math.sqrt(squares));
  });
}
