import { NodeMaterialBlockConnectionPointTypes as Types } from "@babylonjs/core/Materials/Node/Enums/nodeMaterialBlockConnectionPointTypes.js";
import type { NodeMaterialBlock } from "@babylonjs/core/Materials/Node/nodeMaterialBlock.js";
import type { NodeMaterialBuildState } from "@babylonjs/core/Materials/Node/nodeMaterialBuildState.js";
import { EXTRA_MAPS, MAPS } from "../../asset/maps.js";
import { partsIn } from "../gpu/both-languages.js";
import type { Rename } from "../gpu/parameter-store.js";
import { type Language, noiseFunctions, SAMPLERS, shaderValueOf } from "../gpu/source.js";

/** Writes a vector's constructor in the shader's language. */
type Vec = (size: number, values: string) => string;

interface Output {
  type: Types;
  /** Returns the output's shader expression, in terms of the results of shaders/surface.glsl. */
  value(vec: Vec): string;
}

const grey = (value: string): Output => ({ type: Types.Float, value: () => value });

/** Returns two block outputs for a colour: one in sRGB and one in linear space. */
function colorOutputs(name: string, value: string): Record<string, Output> {
  return {
    [name]: { type: Types.Color3, value: () => value },
    [`linear${name[0].toUpperCase()}${name.slice(1)}`]: {
      type: Types.Color3,
      value: (vec) => `pow(${value}, ${vec(3, "2.2")})`,
    },
  };
}

/** The block's outputs, in their order. */
export const OUTPUTS: Record<string, Output> = Object.assign(
  {
    ...colorOutputs("color", "gaborColor"),
    roughness: grey(shaderValueOf("roughness")),
    occlusion: grey(shaderValueOf("occlusion")),
    normal: { type: Types.Vector4, value: (vec: Vec) => vec(4, "gaborTilt(gaborNormal, gaborGradient), 0.0") },
    height: grey("gaborHeight"),
  },
  ...EXTRA_MAPS.map((map) =>
    MAPS[map].isColor ? colorOutputs(map, shaderValueOf(map)) : { [map]: grey(shaderValueOf(map)) },
  ),
);

/**
 * Adds a block's code to the fragment shader, and returns the function that renames the code's identifiers. Each
 * identifier starts with "gabor", so appending a number to that prefix gives each block its own functions, uniforms,
 * samplers and defines.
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
  // Without a mesh, as in a procedural texture, the inputs default to a horizontal plane whose x and z are the UVs.
  const vec: Vec = (size, values) => `vec${size}${state.fSuffix}(${values})`;
  const uv = input("uv") ?? vec(2, "0.0");
  const position = input("worldPosition", ".xyz") ?? vec(3, `${uv}.x, 0.0, ${uv}.y`);
  const normal = input("worldNormal", ".xyz") ?? vec(3, "0.0, 1.0, 0.0");
  const own = [input("ownPosition", ".xyz") ?? position, input("ownNormal", ".xyz") ?? normal];
  const surface = [uv, position, normal, ...own, input("vertexColor") ?? vec(4, "1.0"), input("curvature") ?? "0.0"];

  state.compilationString += `${rename("gaborShadePoint")}(${[...surface, rename(eye)].join(", ")});\n`;
  for (const output of block.outputs.filter(({ hasEndpoints }) => hasEndpoints))
    state.compilationString += `${state._declareOutput(output)} = ${rename(OUTPUTS[output.name].value(vec))};\n`;
  return rename;
}
