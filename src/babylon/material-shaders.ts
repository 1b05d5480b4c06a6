import "@babylonjs/core/Shaders/ShadersInclude/bakedVertexAnimation.js";
import "@babylonjs/core/Shaders/ShadersInclude/bakedVertexAnimationDeclaration.js";
import "@babylonjs/core/Shaders/ShadersInclude/bonesDeclaration.js";
import "@babylonjs/core/Shaders/ShadersInclude/bonesVertex.js";
import "@babylonjs/core/Shaders/ShadersInclude/clipPlaneFragment.js";
import "@babylonjs/core/Shaders/ShadersInclude/clipPlaneFragmentDeclaration.js";
import "@babylonjs/core/Shaders/ShadersInclude/clipPlaneVertex.js";
import "@babylonjs/core/Shaders/ShadersInclude/clipPlaneVertexDeclaration.js";
import "@babylonjs/core/Shaders/ShadersInclude/fogFragment.js";
import "@babylonjs/core/Shaders/ShadersInclude/fogFragmentDeclaration.js";
import "@babylonjs/core/Shaders/ShadersInclude/fogVertex.js";
import "@babylonjs/core/Shaders/ShadersInclude/fogVertexDeclaration.js";
import "@babylonjs/core/Shaders/ShadersInclude/helperFunctions.js";
import "@babylonjs/core/Shaders/ShadersInclude/imageProcessingDeclaration.js";
import "@babylonjs/core/Shaders/ShadersInclude/imageProcessingFunctions.js";
import "@babylonjs/core/Shaders/ShadersInclude/instancesDeclaration.js";
import "@babylonjs/core/Shaders/ShadersInclude/instancesVertex.js";
import "@babylonjs/core/Shaders/ShadersInclude/logDepthDeclaration.js";
import "@babylonjs/core/Shaders/ShadersInclude/logDepthFragment.js";
import "@babylonjs/core/Shaders/ShadersInclude/logDepthVertex.js";
import "@babylonjs/core/Shaders/ShadersInclude/morphTargetsVertex.js";
import "@babylonjs/core/Shaders/ShadersInclude/morphTargetsVertexDeclaration.js";
import "@babylonjs/core/Shaders/ShadersInclude/morphTargetsVertexGlobal.js";
import "@babylonjs/core/Shaders/ShadersInclude/morphTargetsVertexGlobalDeclaration.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/bakedVertexAnimation.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/bakedVertexAnimationDeclaration.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/bonesDeclaration.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/bonesVertex.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/clipPlaneFragment.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/clipPlaneFragmentDeclaration.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/clipPlaneVertex.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/clipPlaneVertexDeclaration.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/fogFragment.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/fogFragmentDeclaration.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/fogVertexDeclaration.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/helperFunctions.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/imageProcessingDeclaration.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/imageProcessingFunctions.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/instancesDeclaration.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/instancesVertex.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/logDepthDeclaration.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/logDepthFragment.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/logDepthVertex.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/morphTargetsVertex.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/morphTargetsVertexDeclaration.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/morphTargetsVertexGlobal.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/morphTargetsVertexGlobalDeclaration.js";
import { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.pure.js";
import { ShaderStore } from "@babylonjs/core/Engines/shaderStore.js";
import glslFragment from "../../shaders/glue/material.fragment.glsl";
import glslVertex from "../../shaders/glue/material.vertex.glsl";
import wgslFragment from "../../shaders/glue/material.fragment.wgsl";
import wgslVertex from "../../shaders/glue/material.vertex.wgsl";
import { partsIn } from "./gpu/both-languages.js";
import {
  fragmentDefinitions,
  fragmentMain,
  insert,
  type Language,
  ownAlphaTest,
  vertexDefinitions,
} from "./gpu/source.js";

/** Returns the vertex and fragment shader source of `GaborMaterial`. */
export function materialShaders(language: Language): { vertexSource: string; fragmentSource: string } {
  const parts = partsIn(language);
  return {
    vertexSource: insert(language ? wgslVertex : glslVertex, vertexDefinitions(parts), parts.vertexMain),
    fragmentSource: insert(
      language ? wgslFragment : glslFragment,
      fragmentDefinitions(parts),
      fragmentMain(language, "uniforms") + ownAlphaTest(language),
    ),
  };
}

/**
 * Returns the names of all uniforms that Babylon's image processing may bind. They are parsed from its shader include,
 * because the function that lists them is missing from Babylon's UMD build.
 */
export function processingUniforms(): string[] {
  const declarations = ShaderStore.IncludesShadersStore.imageProcessingDeclaration ?? "";
  const names = [...declarations.matchAll(/uniform (?:float|vec\d|mat\d) (\w+)/g)].map(([, name]) => name);
  if (names.length > 0) return names;
  throw new Error(
    `GaborMaterial finds no uniforms in the imageProcessingDeclaration of Babylon.js ${AbstractEngine.Version}. Update babylon-gabor`,
  );
}
