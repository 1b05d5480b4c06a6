import type { NodeMaterialBlock } from "@babylonjs/core/Materials/Node/nodeMaterialBlock.js";
import type { NodeMaterialBuildState } from "@babylonjs/core/Materials/Node/nodeMaterialBuildState.js";
import glsl from "../../../shaders/glsl/block.glsl";
import wgsl from "../../../shaders/wgsl/block.wgsl";
import { partsIn } from "../gpu/all-at-once.js";
import { dataDeclaration, type Language, noiseFunctions, SAMPLERS } from "../gpu/source.js";

/** Turns the shaders' names into those of one block's copy. */
export type Rename = (code: string) => string;

/**
 * Adds a block's code to the fragment shader. Every name in the noise's shaders starts with "gabor", so numbering that
 * word gives each block of a graph its own functions, uniforms, samplers and defines.
 */
export function emitNoise(block: NodeMaterialBlock, state: NodeMaterialBuildState): Rename {
  const number = state._getFreeDefineName("GABOR").slice("GABOR".length);
  const rename: Rename = (code) => code.replace(/\bgabor/gi, (word) => word + number);
  const language = state.shaderLanguage as number as Language;
  const functions = dataDeclaration(language) + noiseFunctions(partsIn(language)) + (language ? wgsl : glsl);
  state._emitFunction(rename("gabor"), rename(functions), "");
  state.uniforms.push(rename("gaborData"));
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

  const result = rename("gaborOutputs");
  const declaration = language ? "let" : rename("GaborOutputs");
  state.compilationString += `${declaration} ${result} = ${rename("gaborBlock")}(${surface.join(", ")});\n`;
  for (const output of block.outputs.filter(({ hasEndpoints }) => hasEndpoints))
    state.compilationString += `${state._declareOutput(output)} = ${result}.${output.name};\n`;
  return rename;
}
