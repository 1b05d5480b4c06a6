import type { Effect } from "@babylonjs/core/Materials/effect.pure.js";
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.pure.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { exceededLimitOf, VARYINGS_LIMIT } from "./gpu/limits.js";
import { reportError } from "./report-error.js";

/**
 * The most lights that leave a uniform block free for the Gabor parameters. WebGL2 and WebGPU guarantee 12 blocks, and
 * Babylon takes up to five, plus one per light.
 */
const MAX_LIGHTS_WITH_BLOCK = 6;

/** Whether a shader fits the device's limits, must be recompiled with one varying fewer, or can never be drawn. */
export type Fit = "fits" | "retried" | "refused";

/** Keeps the shaders of one material within the device's limits. */
export class LimitKeeper {
  /**
   * Meshes whose shader exceeded the varying limit by one. They use per-triangle object-space normals to save a
   * varying.
   */
  readonly flatMeshes = new WeakSet<AbstractMesh>();
  private readonly fits = new WeakMap<SubMesh, WeakMap<Effect, Fit>>();
  private readonly reported = new Set<string>();

  constructor(private readonly material: Material) {}

  /** Whether a mesh has so many lights that no uniform block is left for the Gabor parameters. */
  lacksBlock({ lightSources }: AbstractMesh): boolean {
    const { maxSimultaneousLights = Infinity } = this.material as { maxSimultaneousLights?: number };
    return Math.min(lightSources.length, maxSimultaneousLights) > MAX_LIGHTS_WITH_BLOCK;
  }

  /**
   * Checks a submesh's compiled shader against the device's limits. Only WebGPU needs this: on WebGL2, a shader that
   * exceeds a limit fails without affecting the rest of the frame.
   */
  fitOf(subMesh: SubMesh): Fit {
    const effect = subMesh.effect!;
    if (!effect.getEngine().isWebGPU) return "fits";
    if (!this.fits.has(subMesh)) this.fits.set(subMesh, new WeakMap());
    const known = this.fits.get(subMesh)!;
    if (!known.has(effect)) known.set(effect, this.check(effect, subMesh.getRenderingMesh()));
    return known.get(effect)!;
  }

  private check(effect: Effect, mesh: AbstractMesh): Fit {
    const passed = exceededLimitOf(effect, mesh);
    if (!passed) return "fits";
    const { material } = this;
    const { name, needed, allowed } = passed;
    const cause = `The material "${material.name}" needs ${needed} of WebGPU's ${name}, and this device allows ${allowed}.`;
    const remedy = "Create the engine with setMaximumLimits: true, or use fewer features on the material.";
    if (name === VARYINGS_LIMIT && needed === allowed + 1 && effect.fragmentSourceCode.includes("vGaborNormal")) {
      if (!this.flatMeshes.has(mesh))
        Logger.Warn(`${cause} On "${mesh.name}" the noise is projected with flat normals instead. ${remedy}`);
      this.flatMeshes.add(mesh);
      return "retried";
    }
    if (!this.reported.has(name))
      reportError(material, new Error(`${cause} The mesh "${mesh.name}" is not drawn. ${remedy}`));
    this.reported.add(name);
    return "refused";
  }
}
