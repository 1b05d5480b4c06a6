import type { Effect } from "@babylonjs/core/Materials/effect.pure.js";
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.pure.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { passedLimitOf, VARYINGS_LIMIT } from "./gpu/limits.js";
import { reportError } from "./report-error.js";

/** Both APIs guarantee 12 uniform blocks. Babylon takes up to five and one for each light, which leaves ours room beside so many lights. */
const MOST_LIGHTS_BESIDE_BLOCK = 6;

/** Whether a shader can be drawn, is to be replaced by a leaner one, or can never be drawn. */
export type Fit = "fits" | "retried" | "refused";

/** Keeps the shaders of one material within the device's limits. */
export class LimitKeeper {
  /** Meshes whose shader has had one varying too many. The normal in their own space is that of each triangle. */
  readonly flatMeshes = new WeakSet<AbstractMesh>();
  private readonly fits = new WeakMap<SubMesh, WeakMap<Effect, Fit>>();
  private readonly reported = new Set<string>();

  constructor(private readonly material: Material) {}

  /** Whether the lights of a mesh leave no uniform block for the parameters. */
  lacksBlock({ lightSources }: AbstractMesh): boolean {
    const { maxSimultaneousLights = Infinity } = this.material as { maxSimultaneousLights?: number };
    return Math.min(lightSources.length, maxSimultaneousLights) > MOST_LIGHTS_BESIDE_BLOCK;
  }

  /** For a submesh whose shader has compiled. WebGL2 needs no check, since there a shader past a limit fails by itself. */
  fitOf(subMesh: SubMesh): Fit {
    const effect = subMesh.effect!;
    if (!effect.getEngine().isWebGPU) return "fits";
    if (!this.fits.has(subMesh)) this.fits.set(subMesh, new WeakMap());
    const known = this.fits.get(subMesh)!;
    if (!known.has(effect)) known.set(effect, this.check(effect, subMesh.getRenderingMesh()));
    return known.get(effect)!;
  }

  private check(effect: Effect, mesh: AbstractMesh): Fit {
    const passed = passedLimitOf(effect, mesh);
    if (!passed) return "fits";
    const { material } = this;
    const { name, needed, allowed } = passed;
    const cause = `The material "${material.name}" needs ${needed} of WebGPU's ${name}, and this device allows ${allowed}.`;
    const remedy = "Create the engine with setMaximumLimits: true, or use fewer features on the material.";
    if (name === VARYINGS_LIMIT && needed === allowed + 1 && effect.fragmentSourceCode.includes("vGaborNormal")) {
      if (!this.flatMeshes.has(mesh))
        Logger.Warn(`${cause} On "${mesh.name}" its noise is laid by flat normals. ${remedy}`);
      this.flatMeshes.add(mesh);
      return "retried";
    }
    if (!this.reported.has(name))
      reportError(material, new Error(`${cause} The mesh "${mesh.name}" is not drawn. ${remedy}`));
    this.reported.add(name);
    return "refused";
  }
}
