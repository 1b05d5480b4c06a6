// Sets up and binds the effect of one of Babylon's passes for a mesh with an asset. join.ts loads this on demand.
import type { Effect, IEffectCreationOptions } from "@babylonjs/core/Materials/effect.pure.js";
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.pure.js";
import type { Placement } from "../../conversion/candidate.js";
import { ensureCurvature } from "../curvature.js";
import { defineLines, type Defines } from "../gpu/defines.js";
import { type Language, SAMPLERS } from "../gpu/source.js";
import type { NoiseStack } from "../gpu/stack.js";
import type { GaborPlacementPlugin } from "../loaders/placement-plugin.js";
import { meshDefinesOf, meshValuesOf, ownAttributesOf } from "../mesh-values.js";
import { reportMissedHook } from "../report-error.js";
import type { EffectArguments, PassDraw } from "./pass-draw.js";
import { editPassShader } from "./pass-shaders.js";

const UNIFORMS = ["gaborMesh", "gaborEye", "gaborView", "gaborAlpha", "gaborCutOff", "gaborPlaceU", "gaborPlaceV"];

/**
 * The defines that the geometry buffer sets for a PBRMaterial. The geometry buffer recognizes a PBRMaterial by its
 * class name, so it omits these defines for a terrain.
 */
const TERRAIN_REFLECTIVITY = { METALLICWORKFLOW: true, METALLIC: true, ROUGHNESS: true, ALBEDOCOLOR: true };

function lacksReflectivity({ pass, defines }: PassDraw, material: Material): boolean {
  return pass === "geometry" && defines.includes("REFLECTIVITY") && material.getClassName() === "GaborTerrainMaterial";
}

function placementOf({ pluginManager }: Material): Placement {
  const plugin = pluginManager?.getPlugin<GaborPlacementPlugin>("GaborPlacement");
  return plugin?.placement ?? { set: 0, u: [1, 0, 0], v: [0, 1, 0] };
}

/** Converts the arguments of `createEffect`, which may be positional or an options object, to an options object. */
function optionsIn([, first, ...rest]: EffectArguments): IEffectCreationOptions {
  if (!Array.isArray(first)) return first;
  const [uniformsNames, samplers, defines, fallbacks, onCompiled, onError, indexParameters, shaderLanguage] = rest;
  const options = { uniformsNames, samplers, defines, fallbacks, onCompiled, onError, indexParameters, shaderLanguage };
  return { attributes: first, ...options, extraInitializationsAsync: rest[8] } as IEffectCreationOptions;
}

function argumentsFor(draw: PassDraw, stack: NoiseStack, given: EffectArguments): EffectArguments {
  const [material, mesh, options] = [draw.subMesh.getMaterial()!, draw.subMesh.getMesh(), optionsIn(given)];
  if (stack.defines.GABOR_CURVATURE) ensureCurvature(mesh);
  const { set } = placementOf(material);
  const uv = [`uv${set ? set + 1 : ""}`].find(
    (name) => stack.defines.GABOR_TEXCOORDS && mesh.isVerticesDataPresent(name),
  );
  const defines: Defines = {
    ...stack.defines,
    ...meshDefinesOf(stack.defines, material, mesh),
    ...(lacksReflectivity(draw, material) && TERRAIN_REFLECTIVITY),
    // Zero the hash of the defines. The hash only serves to find the textures of an old shader during a recompile, and
    // a pass does not keep drawing with its old shader.
    GABOR_SHADER: 0,
    GABOR_NORMALS: mesh.isVerticesDataPresent("normal"),
    GABOR_UV_SET: uv ? set : false,
  };
  const read = [defines.GABOR_NORMALS && "normal", defines.GABOR_COLOR && "color", uv].filter(Boolean) as string[];
  const attributes = [...new Set([...options.attributes, ...read, ...ownAttributesOf(defines)])];
  const language = (options.shaderLanguage ?? 0) as number as Language;
  const setup = { pass: draw.pass, language, attributes, uv };
  // Some passes define ALPHATEST even if the material has no alpha texture to test, so remove the define in that case.
  const theirs = material.getAlphaTestTexture() ? options.defines : options.defines.replace(/#define ALPHATEST\b/, "");
  const edited: IEffectCreationOptions = {
    ...options,
    attributes,
    uniformsNames: [...options.uniformsNames, ...UNIFORMS],
    samplers: [...options.samplers, ...SAMPLERS],
    defines: [theirs, ...defineLines(defines)].join("\n"),
    processCodeAfterIncludes: (stage, code) =>
      editPassShader(code, stage, setup, (purpose, at) =>
        reportMissedHook(material, purpose, at, `${stage} shader "${draw.pass}"`),
      ),
  };
  return [draw.pass, edited, material.getScene().getEngine()];
}

function bind(draw: PassDraw, { shown }: NoiseStack, effect: Effect): void {
  const material = draw.subMesh.getMaterial() as PBRMaterial;
  const [scene, { u, v }] = [material.getScene(), placementOf(material)];
  if (!shown) return;
  shown.bind(effect);
  effect.setFloat3("gaborMesh", ...(meshValuesOf(shown.defines, draw.subMesh.getEffectiveMesh()) ?? [0, 0, 1]));
  scene.bindEyePosition(effect, "gaborEye");
  effect.setMatrix("gaborView", scene.getViewMatrix());
  effect.setFloat("gaborAlpha", material.alpha);
  effect.setFloat("gaborCutOff", material.alphaCutOff);
  effect.setFloat3("gaborPlaceU", ...u);
  effect.setFloat3("gaborPlaceV", ...v);
  if (lacksReflectivity(draw, material)) {
    effect.setFloat("metallic", material.metallic ?? 0);
    effect.setFloat("glossiness", 1 - (material.roughness ?? 1));
    effect.setColor3("albedoColor", material.albedoColor);
  }
  // Make the next material rebind: an outline is drawn between two meshes of the main pass, and binding the Gabor
  // parameters has replaced the uniform block that the cached material had bound.
  scene.resetCachedMaterial();
}

export const PASS_CODE = { argumentsFor, bind };
