// The one table of a material's maps. docs/architecture.md has the recipe for adding one.

/** How a map that is drawn as it is, from 0 to 1, is fitted and coded. Each number is a share of what a colour gets. */
interface Coding {
  /** How much its variation shows. It decides which maps get a channel of noise, and how many bytes. */
  importance: number;
  /** How much an error in it counts when the tile is quantized. */
  errorWeight: number;
  /** How much a mismatch in it counts where the tile's edges are joined. */
  seamWeight: number;
  /** How many bytes it tends to take. */
  cost: number;
}

export interface MapSpec {
  /** The names of its planes of numbers, as an asset's `outputs` and a tile have them. */
  planes: readonly string[];
  /** Whether its images are sRGB colours. Others are data, to which no colour profile applies. */
  isColor: boolean;
  /** The byte of a tile's texel that holds its first plane, counted on through the slices. */
  texel: number;
  /** For a map that multiplies one of the material's values: what an asset without it gives, and how it is coded. */
  factor?: Coding & { absent: number };
}

export const MAPS = {
  albedo: { planes: ["red", "green", "blue"], isColor: true, texel: 0 },
  /** The tilts are what a normal map has beyond the slopes of its height. Noise has none. */
  normal: { planes: ["tiltX", "tiltY"], isColor: false, texel: 4 },
  roughness: {
    planes: ["roughness"],
    isColor: false,
    texel: 6,
    factor: { absent: 1, importance: 0.3, errorWeight: 0.5, seamWeight: 0.3, cost: 0.15 },
  },
  height: { planes: ["height"], isColor: false, texel: 3 },
  occlusion: {
    planes: ["occlusion"],
    isColor: false,
    texel: 7,
    factor: { absent: 1, importance: 0.3, errorWeight: 0.6, seamWeight: 0.5, cost: 0.15 },
  },
  metalness: {
    planes: ["metalness"],
    isColor: false,
    texel: 11,
    factor: { absent: 0, importance: 0.5, errorWeight: 0.5, seamWeight: 0.5, cost: 0.2 },
  },
  emission: {
    planes: ["emissionRed", "emissionGreen", "emissionBlue"],
    isColor: true,
    texel: 8,
    factor: { absent: 0, importance: 1, errorWeight: 1, seamWeight: 1, cost: 0.4 },
  },
} as const satisfies Record<string, MapSpec>;

export type MapName = keyof typeof MAPS;
export type PlaneName = (typeof MAPS)[MapName]["planes"][number];
/** The maps that multiply one of the material's values. */
export type FactorMap = { [Name in MapName]: (typeof MAPS)[Name] extends { factor: object } ? Name : never }[MapName];
export type FactorPlane = (typeof MAPS)[FactorMap]["planes"][number];
export type ColorPlane = (typeof MAPS.albedo.planes)[number];
/** The planes that noise has too. */
export type OutputName = ColorPlane | "height" | FactorPlane;

export const MAP_NAMES = Object.keys(MAPS) as MapName[];
export const FACTOR_MAPS = MAP_NAMES.filter((name): name is FactorMap => "factor" in MAPS[name]);
export const COLOR_NAMES = MAPS.albedo.planes;
export const FACTOR_PLANES = FACTOR_MAPS.flatMap((name): readonly FactorPlane[] => MAPS[name].planes);
export const OUTPUT_NAMES: readonly OutputName[] = [...COLOR_NAMES, "height", ...FACTOR_PLANES];

/** A tile's first two slices are those that every shader knows. The maps in further ones are its extras. */
export const CORE_SLICES = 2;
export const EXTRA_MAPS = FACTOR_MAPS.filter((name) => MAPS[name].texel >= 4 * CORE_SLICES);
export const EXTRA_PLANES = EXTRA_MAPS.flatMap((name): readonly FactorPlane[] => MAPS[name].planes);

/** By plane: the map that it belongs to, and its byte in a texel. */
export const PLANES = Object.fromEntries(
  MAP_NAMES.flatMap((map) => MAPS[map].planes.map((plane, index) => [plane, { map, texel: MAPS[map].texel + index }])),
) as Record<PlaneName, { map: MapName; texel: number }>;

/** The most slices that a tile has. */
export const MOST_SLICES = 1 + (Math.max(...Object.values(PLANES).map(({ texel }) => texel)) >> 2);

export function factorOf(plane: FactorPlane): NonNullable<MapSpec["factor"]> {
  return MAPS[PLANES[plane].map as FactorMap].factor;
}

/** Whether an asset's `outputs`, or anything else by plane, has a map. */
export function hasMap(byPlane: Partial<Record<PlaneName, unknown>>, map: MapName): boolean {
  return MAPS[map].planes.some((plane) => byPlane[plane] !== undefined);
}

/** An object with a value for each of some names. */
export function byName<Name extends string, Value>(
  names: readonly Name[],
  valueOf: (name: Name) => Value,
): Record<Name, Value> {
  return Object.fromEntries(names.map((name) => [name, valueOf(name)])) as Record<Name, Value>;
}
