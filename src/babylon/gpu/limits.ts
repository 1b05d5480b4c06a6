// Checks shaders against WebGPU's device limits. WebGPU rejects a pipeline that exceeds a limit, and then draws nothing
// of the whole frame.
import type { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.pure.js";
import type { Effect } from "@babylonjs/core/Materials/effect.pure.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";

/** An exceeded WebGPU limit: its name, the amount that a shader needs and the amount that the device allows. */
export interface ExceededLimit {
  name: string;
  needed: number;
  allowed: number;
}

export const VARYINGS_LIMIT = "maxInterStageShaderVariables";

const countOf = (pattern: RegExp, code: string): number => code.match(pattern)?.length ?? 0;

/**
 * Counts the vertex buffers that drawing a mesh needs. Attributes that share a buffer count once, and so do the columns
 * of an instance's matrix.
 */
function vertexBuffersOf(effect: Effect, mesh: AbstractMesh): number {
  const used = effect.getAttributesNames().filter((_, index) => effect.getAttributeLocation(index) >= 0);
  const bufferOf = (name: string): unknown =>
    /^(previousWorld|world)\d$/.exec(name)?.[1] ?? mesh.getVertexBuffer(name)?.getBuffer() ?? name;
  return new Set(used.map(bufferOf)).size;
}

/** Returns the first device limit that drawing a mesh with a compiled WGSL shader would exceed, if any. */
export function exceededLimitOf(effect: Effect, mesh: AbstractMesh): ExceededLimit | undefined {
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
