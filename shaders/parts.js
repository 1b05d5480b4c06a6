// The files of the shaders, in the order in which they are read. The build translates each part into one string for each
// language: import it from "parts.js?glsl" or "parts.js?wgsl". Names without an ending come from src/babylon/gpu/prelude.

const glsl = (names) => names.split(" ").map((name) => `${name}.glsl`);

/** The functions that code outside these parts calls or defines. The build shortens the names of all others. */
export const ENTRY_POINTS = [
  "gaborSlot",
  "gaborShadeMesh",
  "gaborShadePoint",
  "gaborTilt",
  "gaborGlowFill",
  "gaborMetallic",
  "gaborIsHole",
  "gaborBlendedOpacity",
];

export const PARTS = {
  /** All that draws an asset. Every shader of ours has this part. */
  functions: [
    "constants",
    "common.glsl",
    "records",
    ...glsl("seams voxels extras"),
    "extras",
    ...glsl("lattice noise-maps picks planes world vary result continuation"),
    ...glsl("copies scatter courses shapes warp"),
    ...glsl("field grid kernels rings wavelets waves tile bands mapping layer"),
    ...glsl("asset reach rules shared-paint covers terrain surface holes"),
  ],
  /** For both stages of a material. */
  varyings: glsl("varyings"),
  /** For a material's fragment shader, after the other two parts. */
  mesh: glsl("mesh"),
};
