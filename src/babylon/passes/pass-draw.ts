// The types that join.ts shares with pass-effect.ts, which join.ts imports lazily.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.pure.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.pure.js";

/** The arguments of the engine's `createEffect`. */
export type EffectArguments = Parameters<AbstractEngine["createEffect"]>;

/** The draw call for one submesh in one of Babylon's passes, such as a shadow map. */
export interface PassDraw {
  /** The name of the pass's shader, and the defines that Babylon has given that shader. */
  pass: string;
  defines: string;
  subMesh: SubMesh;
  /** The result of `variantOf` in join.ts at the time when the pass's effect was created. */
  variant: string;
}
