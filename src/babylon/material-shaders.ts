import "@babylonjs/core/Shaders/ShadersInclude/bonesDeclaration.js";
import "@babylonjs/core/Shaders/ShadersInclude/bonesVertex.js";
import "@babylonjs/core/Shaders/ShadersInclude/instancesDeclaration.js";
import "@babylonjs/core/Shaders/ShadersInclude/instancesVertex.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/bonesDeclaration.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/bonesVertex.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/instancesDeclaration.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/instancesVertex.js";
import glslFragment from "../../shaders/glsl/material.fragment.glsl";
import glslVertex from "../../shaders/glsl/material.vertex.glsl";
import wgslFragment from "../../shaders/wgsl/material.fragment.wgsl";
import wgslVertex from "../../shaders/wgsl/material.vertex.wgsl";
import { dataDeclaration, fragmentDefinitions, insert, type Language, partsIn } from "./gpu/source.js";

/** The two stages of `GaborMaterial`. */
export function materialShaders(language: Language): { vertexSource: string; fragmentSource: string } {
  const { vertexDefinitions, vertexMain, fragmentMain } = partsIn(language);
  const definitions = dataDeclaration(language) + fragmentDefinitions(language);
  return {
    vertexSource: insert(language ? wgslVertex : glslVertex, vertexDefinitions, vertexMain),
    fragmentSource: insert(language ? wgslFragment : glslFragment, definitions, fragmentMain),
  };
}
