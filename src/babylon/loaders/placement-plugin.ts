import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { MaterialDefines } from "@babylonjs/core/Materials/materialDefines.js";
import { MaterialPluginBase } from "@babylonjs/core/Materials/materialPluginBase.pure.js";
import type { UniformBuffer } from "@babylonjs/core/Materials/uniformBuffer.js";
import { RegisterClass } from "@babylonjs/core/Misc/typeStore.js";
import glsl from "../../../shaders/glue/placement.glsl";
import wgsl from "../../../shaders/glue/placement.wgsl";
import type { Placement } from "../../conversion/candidate.js";

export const ON_FIRST_UVS: Placement = { set: 0, u: [1, 0, 0], v: [0, 1, 0] };

/** The plugin's priority. It runs right after the Gabor noise plugin, whose UVs it overwrites. */
const PRIORITY = 91;

/** Makes a material's Gabor noise use a chosen UV set and UV transform, like a glTF texture transform. */
export class GaborPlacementPlugin extends MaterialPluginBase {
  static {
    RegisterClass("BABYLON.GaborPlacementPlugin", this);
  }

  constructor(
    material: Material,
    public placement: Placement = ON_FIRST_UVS,
  ) {
    super(material, "GaborPlacement", PRIORITY, { GABOR_UV_SET: 0 }, true, true);
  }

  override getClassName(): string {
    return "GaborPlacementPlugin";
  }

  override isCompatible(): boolean {
    return true;
  }

  override getCustomCode(stage: string, language: number = 0): Record<string, string> | null {
    return stage === "vertex" ? { CUSTOM_VERTEX_MAIN_END: language ? wgsl : glsl } : null;
  }

  override getUniforms(language: number = 0): ReturnType<MaterialPluginBase["getUniforms"]> {
    const ubo = ["gaborPlaceU", "gaborPlaceV"].map((name) => ({ name, size: 3, type: "vec3" }));
    return language ? { ubo } : { ubo, vertex: "uniform vec3 gaborPlaceU;\nuniform vec3 gaborPlaceV;" };
  }

  override prepareDefines(defines: MaterialDefines): void {
    defines.GABOR_UV_SET = this.placement.set;
  }

  override bindForSubMesh(buffer: UniformBuffer): void {
    buffer.updateFloat3("gaborPlaceU", ...this.placement.u);
    buffer.updateFloat3("gaborPlaceV", ...this.placement.v);
  }

  override serialize(): { name: string; placement: Placement } {
    return { name: this.name, placement: structuredClone(this.placement) };
  }

  override parse({ placement }: { placement: Placement }): void {
    // The UV set is written into the shader as a define, so convert it to a number, in case the file contains other
    // text.
    this.placement = { ...placement, set: Number(placement.set) };
  }
}
