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
  /** About how much it changes the brightness of a lit surface. Layouts are judged on such lit colours. */
  litGain: number;
}

/** How a map applies to one kind of Babylon's materials. */
export interface MaterialUse {
  /** The property that the map multiplies, if that property has to be raised for the map to show. */
  value?: string;
  /** The property of the texture that holds the same map and no other. A grey map lies in its red. */
  texture?: string;
  /**
   * A statement of the material's fragment shader, and the code that follows the statement. In the code, `MAP` is the map's
   * value and `LINEAR_MAP` is a colour map's value in linear light.
   */
  shader?: readonly [after: RegExp, code: string];
}

export const MATERIAL_KINDS = ["pbr", "standard", "openPbr"] as const;
export type MaterialKind = (typeof MATERIAL_KINDS)[number];

export interface MapSpec extends Partial<Record<MaterialKind, MaterialUse>> {
  /** The names of its planes of numbers, as an asset's `outputs` and a tile have them. */
  planes: readonly string[];
  /** Whether its images are sRGB colours. Others are data, to which no colour profile applies. */
  isColor: boolean;
  /**
   * The byte of a tile's texel that holds its first plane, counted on through the slices. A map without a fixed byte is an
   * extra, and each asset places its extras in the bytes that are free.
   */
  texel?: number;
  /** For a map that multiplies one of the material's values: what an asset without it gives, and how it is coded. */
  factor?: Coding & { absent: number };
  /** The glTF texture that holds the map, the channel of its first plane, and the factor that multiplies the map. */
  gltf?: { texture: string; channel: number; factor?: string };
}

export const MAPS = {
  albedo: {
    planes: ["red", "green", "blue"],
    isColor: true,
    texel: 0,
    gltf: { texture: "baseColorTexture", channel: 0, factor: "baseColorFactor" },
  },
  /** The tilts are what a normal map has beyond the slopes of its height. Noise has none. */
  normal: { planes: ["tiltX", "tiltY"], isColor: false, texel: 4, gltf: { texture: "normalTexture", channel: 0 } },
  roughness: {
    planes: ["roughness"],
    isColor: false,
    texel: 6,
    factor: { absent: 1, importance: 0.3, errorWeight: 0.5, seamWeight: 0.3, cost: 0.15, litGain: -0.15 },
    gltf: { texture: "metallicRoughnessTexture", channel: 1, factor: "roughnessFactor" },
    pbr: { shader: [/metallicRoughness[^;=]*=[^;]*[rR]eflectivityColor\.rg;/, "metallicRoughness.g *= MAP;"] },
    standard: {
      shader: [
        /specularColor[^;=]*=[^;]*vSpecularColor\.rgb;/,
        "specularColor *= gaborGloss;\nglossiness *= max(gaborGloss, 0.03);",
      ],
    },
    openPbr: { shader: [/specular_roughness=[^;]*vReflectanceInfo\.y;/, "specular_roughness *= MAP;"] },
  },
  height: { planes: ["height"], isColor: false, texel: 3 },
  occlusion: {
    planes: ["occlusion"],
    isColor: false,
    texel: 7,
    factor: { absent: 1, importance: 0.3, errorWeight: 0.6, seamWeight: 0.5, cost: 0.15, litGain: 0.3 },
    gltf: { texture: "occlusionTexture", channel: 0 },
    pbr: { shader: [/aoOut=ambientOcclusionBlock\([^;]*;/, "aoOut.ambientOcclusionColor *= MAP + 1e-4;"] },
    standard: { shader: [/#define CUSTOM_FRAGMENT_BEFORE_LIGHTS/, "baseAmbientColor *= MAP;"] },
    openPbr: {
      texture: "ambientOcclusionTexture",
      shader: [/#define CUSTOM_FRAGMENT_BEFORE_LIGHTS/, "ambient_occlusion *= MAP;"],
    },
  },
  metalness: {
    planes: ["metalness"],
    isColor: false,
    factor: { absent: 0, importance: 0.5, errorWeight: 0.5, seamWeight: 0.5, cost: 0.2, litGain: -0.15 },
    gltf: { texture: "metallicRoughnessTexture", channel: 2, factor: "metallicFactor" },
    pbr: {
      value: "metallic",
      shader: [
        /metallicRoughness[^;=]*=[^;]*[rR]eflectivityColor\.rg;/,
        "metallicRoughness.r = gaborMetallic(metallicRoughness.r);",
      ],
    },
    // A StandardMaterial knows no metal, but a metal's highlights take its colour.
    standard: {
      shader: [/specularColor[^;=]*=[^;]*vSpecularColor\.rgb;/, "specularColor *= 1.0 + MAP * (gaborColor - 1.0);"],
    },
    openPbr: {
      value: "baseMetalness",
      shader: [/base_metalness=[^;]*vReflectanceInfo\.x;/, "base_metalness *= MAP;"],
    },
  },
  emission: {
    planes: ["emissionRed", "emissionGreen", "emissionBlue"],
    isColor: true,
    factor: { absent: 0, importance: 1, errorWeight: 1, seamWeight: 1, cost: 0.4, litGain: 0.5 },
    gltf: { texture: "emissiveTexture", channel: 0, factor: "emissiveFactor" },
    pbr: {
      value: "emissiveColor",
      texture: "emissiveTexture",
      shader: [
        /finalEmissive[^;=]*=[^;]*vEmissiveColor;/,
        "finalEmissive = (finalEmissive + gaborGlowFill()) * LINEAR_MAP;",
      ],
    },
    standard: { value: "emissiveColor", shader: [/emissiveColor[^;=]*=[^;]*vEmissiveColor;/, "emissiveColor *= MAP;"] },
    openPbr: {
      value: "emissionColor",
      texture: "emissionColorTexture",
      shader: [/material_surface_emission[^;=]*=[^;]*vEmissionColor;/, "material_surface_emission *= LINEAR_MAP;"],
    },
  },
  opacity: {
    planes: ["opacity"],
    isColor: false,
    factor: { absent: 1, importance: 1.5, errorWeight: 0.22, seamWeight: 2, cost: 0.4, litGain: 0.5 },
    gltf: { texture: "baseColorTexture", channel: 3, factor: "baseColorFactor" },
    pbr: { shader: [/#define CUSTOM_FRAGMENT_UPDATE_ALPHA/, "alpha *= gaborBlendedOpacity();"] },
    standard: { shader: [/#define CUSTOM_FRAGMENT_BEFORE_FOG/, "color.a *= gaborBlendedOpacity();"] },
    openPbr: {
      texture: "geometryOpacityTexture",
      shader: [/#define CUSTOM_FRAGMENT_UPDATE_ALPHA/, "alpha *= gaborBlendedOpacity();"],
    },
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

/** A row of the table, with the fields that it lacks typed as absent. */
export function specOf(map: MapName): MapSpec {
  return MAPS[map];
}

/** The slices of a tile that hold the maps with fixed bytes. */
export const CORE_SLICES = 2;
export type ExtraMap = { [Name in FactorMap]: (typeof MAPS)[Name] extends { texel: number } ? never : Name }[FactorMap];
export const EXTRA_MAPS = FACTOR_MAPS.filter((name): name is ExtraMap => !("texel" in MAPS[name]));
export const EXTRA_PLANES = EXTRA_MAPS.flatMap((name): readonly FactorPlane[] => MAPS[name].planes);
export const isExtra = (map: MapName): map is ExtraMap => EXTRA_MAPS.includes(map as ExtraMap);

/** By plane: the map that it belongs to, and its index among that map's planes. */
export const PLANES = Object.fromEntries(
  MAP_NAMES.flatMap((map) => MAPS[map].planes.map((plane, index) => [plane, { map, index }])),
) as Record<PlaneName, { map: MapName; index: number }>;

/** The most slices that a tile has. */
export const MOST_SLICES = CORE_SLICES + Math.ceil(EXTRA_PLANES.length / 4);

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
