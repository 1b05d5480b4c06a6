// The single table that describes every map of a material. docs/architecture.md explains how to add a map.

/**
 * The weights with which a map of values from 0 to 1 is fitted and coded. Each is relative to the base colour's weight.
 */
interface Coding {
  /**
   * How visible the map's variation is. This decides which maps get a noise channel, and how many bytes of the file
   * each channel gets.
   */
  importance: number;
  /** The weight of the map's error when the tile is quantized. */
  errorWeight: number;
  /** The weight of the map's mismatch when the tile's opposite edges are joined. */
  seamWeight: number;
  /** The map's typical coded size, as a fraction of the colour's. */
  cost: number;
  /**
   * Roughly how much the map changes the brightness of a lit surface. When the fit compares layouts of the tile, it
   * approximates lighting by adding the map times this gain to the colour.
   */
  litGain: number;
}

/** How a map is applied to one class of Babylon material. */
export interface MaterialUse {
  /** The material property that the map multiplies. Given only if the property's default value would hide the map. */
  value?: string;
  /** The material's texture property that holds this map alone. A greyscale map is in the texture's red channel. */
  texture?: string;
  /**
   * A pattern that matches a statement of the material's fragment shader, and the code to insert after it. In the code,
   * `MAP` is the map's value and `LINEAR_MAP` is a colour map's value in linear space.
   */
  shader?: readonly [after: RegExp, code: string];
}

export const MATERIAL_KINDS = ["pbr", "standard", "openPbr"] as const;
export type MaterialKind = (typeof MATERIAL_KINDS)[number];

export interface MapSpec extends Partial<Record<MaterialKind, MaterialUse>> {
  /** The names of the map's planes (scalar components), as used in an asset's `outputs` and in a tile. */
  planes: readonly string[];
  /** Whether the map's images are sRGB colours. Other maps are data, to which no colour profile applies. */
  isColor: boolean;
  /**
   * The byte offset of the map's first plane in a tile's texel, at four bytes per texture array slice. A map without a
   * fixed offset is an "extra": each asset packs its extras into whichever bytes are free.
   */
  texel?: number;
  /**
   * Set for a map that multiplies a material value. It holds the map's coding weights, and `absent`, the constant that
   * stands in for the map when an asset has no such map.
   */
  factor?: Coding & { absent: number };
  /**
   * The glTF texture that holds the map, the texture channel of the map's first plane, and the factor that multiplies
   * the map.
   */
  gltf?: { texture: string; channel: number; factor?: string };
}

export const MAPS = {
  albedo: {
    planes: ["red", "green", "blue"],
    isColor: true,
    texel: 0,
    gltf: { texture: "baseColorTexture", channel: 0, factor: "baseColorFactor" },
  },
  /**
   * `tiltX` and `tiltY` are the residual of a normal map after subtracting the height's slopes. Only an asset's coded
   * tile has these planes; the asset's noise does not.
   */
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
    // A StandardMaterial has no metalness, so imitate it by tinting the highlights with the base colour.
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
/** The names of the planes that can be outputs of an asset's noise: all planes except the normal map's tilts. */
export type OutputName = ColorPlane | "height" | FactorPlane;

export const MAP_NAMES = Object.keys(MAPS) as MapName[];
export const FACTOR_MAPS = MAP_NAMES.filter((name): name is FactorMap => "factor" in MAPS[name]);
export const COLOR_NAMES = MAPS.albedo.planes;
export const FACTOR_PLANES = FACTOR_MAPS.flatMap((name): readonly FactorPlane[] => MAPS[name].planes);
export const OUTPUT_NAMES: readonly OutputName[] = [...COLOR_NAMES, "height", ...FACTOR_PLANES];

/** Returns a map's entry in `MAPS`, typed as a `MapSpec` so that optional fields can be read from any entry. */
export function specOf(map: MapName): MapSpec {
  return MAPS[map];
}

/** The number of texture array slices that a tile uses for the maps with a fixed byte offset. */
export const CORE_SLICES = 2;
export type ExtraMap = { [Name in FactorMap]: (typeof MAPS)[Name] extends { texel: number } ? never : Name }[FactorMap];
export const EXTRA_MAPS = FACTOR_MAPS.filter((name): name is ExtraMap => !("texel" in MAPS[name]));
export const EXTRA_PLANES = EXTRA_MAPS.flatMap((name): readonly FactorPlane[] => MAPS[name].planes);
export const isExtra = (map: MapName): map is ExtraMap => EXTRA_MAPS.includes(map as ExtraMap);

/** For each plane name: the map that the plane belongs to, and the plane's index within that map. */
export const PLANES = Object.fromEntries(
  MAP_NAMES.flatMap((map) => MAPS[map].planes.map((plane, index) => [plane, { map, index }])),
) as Record<PlaneName, { map: MapName; index: number }>;

/** The most texture array slices that one tile can need. */
export const MAX_SLICES = CORE_SLICES + Math.ceil(EXTRA_PLANES.length / 4);

export function factorOf(plane: FactorPlane): NonNullable<MapSpec["factor"]> {
  return MAPS[PLANES[plane].map as FactorMap].factor;
}

/** Returns whether an object keyed by plane name, such as an asset's `outputs`, has any plane of a map. */
export function hasMap(byPlane: Partial<Record<PlaneName, unknown>>, map: MapName): boolean {
  return MAPS[map].planes.some((plane) => byPlane[plane] !== undefined);
}

/** Builds an object that maps each of `names` to `valueOf(name)`. */
export function byName<Name extends string, Value>(
  names: readonly Name[],
  valueOf: (name: Name) => Value,
): Record<Name, Value> {
  return Object.fromEntries(names.map((name) => [name, valueOf(name)])) as Record<Name, Value>;
}
