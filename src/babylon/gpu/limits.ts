// WebGPU refuses a pipeline that passes one of the device's limits, and then draws nothing of the whole frame.
import type { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.pure.js";
import type { Effect } from "@babylonjs/core/Materials/effect.pure.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";

/** A limit by its name in WebGPU, with what a shader needs and what the device allows. */
export interface PassedLimit {
  name: string;
  needed: number;
  allowed: number;
}

export const VARYINGS_LIMIT = "maxInterStageShaderVariables";

const countOf = (pattern: RegExp, code: string): number => code.match(pattern)?.length ?? 0;

/** Attributes that lie in one buffer count once, and so do the columns of an instance's matrix. */
function vertexBuffersOf(effect: Effect, mesh: AbstractMesh): number {
  const used = effect.getAttributesNames().filter((_, index) => effect.getAttributeLocation(index) >= 0);
  const bufferOf = (name: string): unknown =>
    /^(previousWorld|world)\d$/.exec(name)?.[1] ?? mesh.getVertexBuffer(name)?.getBuffer() ?? name;
  return new Set(used.map(bufferOf)).size;
}

/** The first limit that drawing a mesh with a compiled WGSL shader would pass. */
export function passedLimitOf(effect: Effect, mesh: AbstractMesh): PassedLimit | undefined {
  const fragment = effect.fragmentSourceCode;
  const inputs = /struct FragmentInputs \{[^}]*/.exec(fragment)?.[0] ?? "";
  const needs = {
    [VARYINGS_LIMIT]: countOf(/@location|@builtin\((?!position)/g, inputs),
    maxVertexBuffers: vertexBuffersOf(effect, mesh),
    maxUniformBuffersPerShaderStage: countOf(/var<uniform>/g, fragment),
    maxSampledTexturesPerShaderStage: countOf(/\bvar \w+ ?: ?texture_/g, fragment),
  };
  const limits = (effect.getEngine() as WebGPUEngine).currentLimits as unknown as Record<string, number>;
  return Object.entries(needs)
    .map(([name, needed]) => ({ name, needed, allowed: limits[name] }))
    .find(({ needed, allowed }) => needed > allowed);
}
