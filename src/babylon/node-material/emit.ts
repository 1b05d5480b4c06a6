import type { NodeMaterialBlock } from "@babylonjs/core/Materials/Node/nodeMaterialBlock.js";
import type { NodeMaterialBuildState } from "@babylonjs/core/Materials/Node/nodeMaterialBuildState.js";
import { partsIn } from "../gpu/both-languages.js";
import type { Rename } from "../gpu/parameter-store.js";
import { type Language, noiseFunctions, SAMPLERS } from "../gpu/source.js";

/** The block's outputs, from what shaders/surface.glsl has found. `vec` writes a vector's constructor in the shader's language. */
function outputValues(vec: (size: number, values: string) => string): Record<string, string> {
  const linear = (color: string): string => `pow(${color}, ${vec(3, "2.2")})`;
  return {
    color: "gaborColor",
    linearColor: linear("gaborColor"),
    roughness: "gaborRoughness",
    occlusion: "gaborOcclusion",
    normal: vec(4, "gaborTilt(gaborNormal, gaborGradient), 0.0"),
    height: "gaborHeight",
    metalness: "gaborMetalness()",
    emission: "gaborEmission()",
    linearEmission: linear("gaborEmission()"),
  };
}

/**
 * Adds a block's code to the fragment shader. Every name in the noise's shaders starts with "gabor", so numbering that
 * word gives each block of a graph its own functions, uniforms, samplers and defines.
 */
export function emitNoise(block: NodeMaterialBlock, state: NodeMaterialBuildState): Rename {
  const number = state._getFreeDefineName("GABOR").slice("GABOR".length);
  const rename: Rename = (code) => code.replace(/\bgabor/gi, (word) => word + number);
  const language = state.shaderLanguage as number as Language;
  const [eye, eyeDeclaration] = language
    ? ["uniforms.gaborEye", "uniform gaborEye: vec4f;"]
    : ["gaborEye", "uniform highp vec4 gaborEye;"];
  state._emitFunction(rename("gabor"), rename(`${eyeDeclaration}\n${noiseFunctions(partsIn(language))}`), "");
  state.uniforms.push(rename("gaborEye"));
  state.samplers.push(...SAMPLERS.map(rename));

  const input = (name: string, swizzle = ""): string | undefined => {
    const point = block.getInputByName(name)!;
    return point.isConnected ? point.associatedVariableName + swizzle : undefined;
  };
  // Without a mesh, as in a procedural texture, the surface is level ground under the UVs.
  const vec = (size: number, values: string): string => `vec${size}${state.fSuffix}(${values})`;
  const uv = input("uv") ?? vec(2, "0.0");
  const position = input("worldPosition", ".xyz") ?? vec(3, `${uv}.x, 0.0, ${uv}.y`);
  const normal = input("worldNormal", ".xyz") ?? vec(3, "0.0, 1.0, 0.0");
  const own = [input("ownPosition", ".xyz") ?? position, input("ownNormal", ".xyz") ?? normal];
  const surface = [uv, position, normal, ...own, input("vertexColor") ?? vec(4, "1.0"), input("curvature") ?? "0.0"];

  const values = outputValues(vec);
  state.compilationString += `${rename("gaborShadePoint")}(${[...surface, rename(eye)].join(", ")});\n`;
  for (const output of block.outputs.filter(({ hasEndpoints }) => hasEndpoints))
    state.compilationString += `${state._declareOutput(output)} = ${rename(values[output.name])};\n`;
  return rename;
}
