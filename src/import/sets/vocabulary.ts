// The words by which Poly Haven, ambientCG, Quixel, Poliigon, Substance, Unity, Unreal and Godot name their maps.
import type { MapName } from "../../asset/maps.js";
import type { Reading } from "../fit/unpack.js";

/**
 * The contents of a file, as implied by the word in its name that names the map, such as "albedo" or "orm". The
 * contents are some of a material's maps, or data that an asset cannot use.
 */
export interface Kind {
  maps: Partial<Record<MapName, Reading>>;
  /** Names any content of the file that an asset cannot store, for the report of skipped files. */
  unused?: string;
  /** Whether the word that names the map is unlikely to occur in an ordinary photo's file name, as "albedo" is. */
  isDistinct?: boolean;
}

const WHOLE: Reading = { channel: "auto" };
const [R, G, B] = (["r", "g", "b"] as const).map((channel): Reading => ({ channel }));
const SMOOTH_ALPHA: Reading = { channel: "a", smooth: true };

/** Words that combine to name an RGB map with a greyscale map in its alpha, as in "albedo_height". */
const PARTS = {
  albedo: "basecolor basecolour albedo diffuse color colour diff col alb dif bc",
  normal: "normalgl norgl nrmgl normal normals nrm nor norm nml nm normaldx nordx nrmdx",
  height: "displacement height disp hgt ht depth bump bmp",
  roughness: "roughness rough rgh",
  gloss: "glossiness gloss smoothness smooth",
};

type Row = [words: string, kind: Kind];

/**
 * Builds the table row for an RGB map with a greyscale map in its alpha, named as in Godot's Terrain3D and HTerrain:
 * `alb_ht`, `albedo_bump`, `nrm_rgh`, `normal_roughness`.
 */
function inAlpha(picture: "albedo" | "normal", grey: "height" | "roughness" | "gloss", initials = ""): Row {
  const joined = PARTS[picture].split(" ").flatMap((first) => PARTS[grey].split(" ").map((second) => first + second));
  const alpha = grey === "gloss" ? ({ map: "roughness", smooth: true } as const) : { map: grey };
  const maps = { [picture]: { ...WHOLE, alpha }, [alpha.map]: { channel: "a", smooth: grey === "gloss" } };
  return [[...joined, initials].join(" ").trim(), { maps, isDistinct: true }];
}

/**
 * The words that name a map in a file name, in lower case and without separators. If two files hold the same map, the
 * file whose word comes first here is used. The fit detects a normal map's green direction itself, since file names
 * often get it wrong.
 */
const TABLE: Row[] = [
  ["basecolor basecolour albedo diffuse", { maps: { albedo: WHOLE }, isDistinct: true }],
  ["color colour diff col coll alb dif base bc maintex", { maps: { albedo: WHOLE } }],
  [
    "albedotransparency albedoalpha albedoopacity basecoloralpha basecoloropacity",
    { maps: { albedo: { ...WHOLE, alpha: { map: "opacity" } } } },
  ],
  ["d b a c", { maps: { albedo: WHOLE } }],
  [
    "normalgl normalopengl normalogl norgl nrmgl normgl glnormal openglnormal",
    { maps: { normal: WHOLE }, isDistinct: true },
  ],
  ["normal normals nrm", { maps: { normal: WHOLE }, isDistinct: true }],
  ["nor norm nml nm n", { maps: { normal: WHOLE } }],
  ["normaldx normaldirectx nordx nrmdx normdx dxnormal directxnormal", { maps: { normal: WHOLE }, isDistinct: true }],
  ["roughness", { maps: { roughness: WHOLE }, isDistinct: true }],
  ["rough rgh specularroughness r", { maps: { roughness: WHOLE } }],
  ["displacement height disp", { maps: { height: WHOLE }, isDistinct: true }],
  ["displace displ dsp hgt ht depth parallax h", { maps: { height: WHOLE } }],
  ["ambientocclusion occlusion ao mixedao", { maps: { occlusion: WHOLE }, isDistinct: true }],
  ["occ ambient o", { maps: { occlusion: WHOLE } }],
  ["metalness metallic metal met mtl m", { maps: { metalness: WHOLE } }],
  ["emission emissive emissivecolor emissioncolor emit emis glow e", { maps: { emission: WHOLE } }],
  [
    "arm orm aorm occlusionroughnessmetallic occlusionroughnessmetalness aoroughmetal aoroughnessmetallic",
    { maps: { occlusion: R, roughness: G, metalness: B } },
  ],
  ["ord ordp", { maps: { occlusion: R, roughness: G, height: B } }],
  ["dpra", { maps: { height: R, roughness: G, occlusion: B } }],
  ["dpr", { maps: { height: R, roughness: G } }],
  ["rma rmao roughnessmetallicao", { maps: { roughness: R, metalness: G, occlusion: B } }],
  ["mra mrao", { maps: { metalness: R, roughness: G, occlusion: B } }],
  ["metallicroughness metalnessroughness metalrough", { maps: { roughness: G, metalness: B } }],
  ["glossiness gloss smoothness smooth g", { maps: { roughness: { channel: "auto", smooth: true } } }],
  ["maskmap mask", { maps: { metalness: R, occlusion: G, roughness: SMOOTH_ALPHA } }],
  ["metallicsmoothness metalsmoothness metallicgloss", { maps: { metalness: R, roughness: SMOOTH_ALPHA } }],
  ["specularsmoothness specgloss speculargloss", { maps: { roughness: SMOOTH_ALPHA }, unused: "specular reflection" }],
  inAlpha("albedo", "height", "ah"),
  inAlpha("normal", "roughness", "nr"),
  ["bump", { maps: { height: WHOLE } }],
  inAlpha("normal", "gloss"),
  inAlpha("normal", "height"),
  inAlpha("albedo", "roughness"),
  inAlpha("albedo", "gloss"),
  ["roughao", { maps: { roughness: WHOLE } }],
  ["opacity alpha alphamasked transparency", { maps: { opacity: WHOLE } }],
  ["specular spec specularlevel specior reflection refl s", { maps: {}, unused: "specular reflection" }],
  ["translucency translucent transmission sss scattering subsurface thickness", { maps: {}, unused: "translucency" }],
  ["cavity curvature edge edges convexity concavity", { maps: {}, unused: "cavity, curvature or edges" }],
  ["fuzz sheen anisotropy anisotropystrength anisotropyrotation id idmap", { maps: {}, unused: "such a map" }],
];

export interface Word {
  kind: Kind;
  /** The word's position in `TABLE`. Of two files for the same map, the file whose word ranks lower is preferred. */
  rank: number;
}

export const WORDS = new Map<string, Word>(
  TABLE.flatMap(([words, kind]) => words.split(" ").map((word) => [word, kind] as const)).map(([word, kind], rank) => [
    word,
    { kind, rank },
  ]),
);

/** The meaning given to a "mask" file that has no alpha channel: an opacity map, not Unity's packed mask map. */
export const OPACITY = WORDS.get("opacity")!;

/** Matches filler words in a file name, such as "tex" or "png", which do not identify the map. */
export const FILLER =
  /^(map|tex|texture|jpe?g|png|tiff?|tga|exr|srgb|raw|linear|acescg|var|lod|bits?|px|copy|hires|ue)$/;

/**
 * Matches words that are ignored when they follow the word that names the map (such as "albedo"), but belong to the
 * material's name when they come earlier, as in "Dirt_Packed".
 */
export const TRAILER = /^(packed|variant|variation|v)$/;

/**
 * Matches material names, parsed from a file name, that identify no material: the empty name, and "packed" from
 * Terrain3D's output file "packed_albedo_height".
 */
export const GENERIC_NAME = /^(packed)?$/i;

export const PREVIEW = /^(preview|thumb|thumbnail|thumbs|sphere|cube|render|screenshot|popup)$/;

/** Matches folder names that do not identify a material, such as "textures" or "2k". */
export const GENERIC_FOLDER =
  /^(\.{0,2}|textures?|maps?|images?|source|regular|packed|jpe?g|png|exr|\d+k|\d{3,5}|\w:)$/i;
