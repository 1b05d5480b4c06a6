import { EXTRA_MAPS, FACTOR_MAPS, type FactorMap, isExtra, MAPS, type PlaneName } from "../../asset/maps.js";
import { OCTAVES } from "../../asset/structure/format.js";
import { entriesOf, type Maps } from "../../asset/structure/maps.js";
import { sum } from "../../math/numbers.js";
import { addScaled, createRaster, type Raster } from "../../math/raster.js";
import { dot } from "../../math/statistics.js";
import type { Steps } from "../../math/steps.js";
import { splitOctave } from "../../math/wavelet-transform.js";

/** One level of an image that is uncorrelated with the others. An error in any of them shows as much. */
export interface Component {
  bands: Raster[];
  /** What one unit of it adds to each map. */
  direction: number[];
  /** It holds a cut-out's outlines. Grain would fray those, and so would the errors of other components. */
  isOutline: boolean;
}

/** One level of the tile's wavelet transform. */
export interface Level {
  components: Component[];
  /** The green of all coarser levels, at this level's size. */
  brightness: Float32Array;
}

export function bandsOf(levels: Level[]): Raster[] {
  return levels.flatMap(({ components }) => components.flatMap(({ bands }) => bands));
}

/** An orthonormal axis among the maps, and how much an error along it shows at each octave, the finest being 0. */
interface Axis {
  maps: Partial<Record<PlaneName, number>>;
  weight(octave: number): number;
}

const [THIRD, SIXTH] = [Math.sqrt(1 / 3), Math.sqrt(1 / 6)];
/** Above one, since grain can stand in for brightness better than for hue. */
const HUE_WEIGHT = 1.2;
/** A sparser cut-out's opacity counts no more than at this coverage. */
const LEAST_COVERAGE = 0.1;

/** Brightness and two axes of hue. */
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
/** Each takes over what it explains of the later ones. So the extras come last, and the first payload does not need them. */
const AXES: Axis[] = [
  BRIGHTNESS,
  // Height shows by its slope, which halves with each octave.
  { maps: { height: 1 }, weight: (octave) => 0.6 * 0.58 ** octave },
  ...HUES,
  ...FACTOR_MAPS.filter((map) => !isExtra(map)).flatMap(axesOf),
  { maps: { tiltX: 1 }, weight: () => 0.35 },
  { maps: { tiltY: 1 }, weight: () => 0.35 },
  ...EXTRA_MAPS.flatMap(axesOf),
];

/**
 * Transforms maps of zero mean, and decorrelates them level by level. `texel` is a texel's width in pixels, and `gains`
 * multiply the subbands of the colour and of the height. `coverage` is the mean of any opacity.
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
      // The less a cut-out covers, the less of the other maps is seen, and the thinner are the shapes that an error would break.
      const weight =
        axis.weight(octave) / (axis.maps.height ? texel : isOutline ? Math.max(LEAST_COVERAGE, coverage) : 1);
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

/** Gram and Schmidt: each component takes over what it explains of the later ones. */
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
