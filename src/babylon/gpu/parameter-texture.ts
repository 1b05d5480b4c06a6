import type { ThinEngine } from "@babylonjs/core/Engines/thinEngine.pure.js";
import type { Effect } from "@babylonjs/core/Materials/effect.pure.js";
import type { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { createFloatTexture } from "./float-texture.js";

/** The vectors of a material's uniform block that are left to Babylon and to other plugins. */
const OTHERS_SLOTS = 256;

/** WebGL2 guarantees a block of only 1024 vectors, and many phones allow no more. Without blocks it guarantees 224. */
export function fitsUniformBlock(slots: number, scene: Scene): boolean {
  const engine = scene.getEngine() as ThinEngine;
  const limit = engine._gl?.getParameter(engine._gl.MAX_UNIFORM_BLOCK_SIZE) ?? Infinity;
  return engine.supportsUniformBuffers && 16 * (slots + OTHERS_SLOTS) <= limit;
}

/** `gaborData` as a texture, for a terrain that does not fit into its material's uniforms. */
export class ParameterTexture {
  private readonly uploaded: Float32Array;
  private readonly texture: RawTexture;

  constructor(slots: number, scene: Scene) {
    this.uploaded = new Float32Array(4 * slots);
    this.texture = createFloatTexture("Gabor parameters", this.uploaded, slots, scene);
  }

  bind(effect: Effect, parameters: Float32Array): void {
    effect.setTexture("gaborParameters", this.texture);
    if (parameters.every((value, i) => value === this.uploaded[i])) return;
    this.uploaded.set(parameters);
    // An upload leaves the unit that was set last without a texture, so that has to be this one's.
    this.texture.update(this.uploaded);
    effect.setTexture("gaborParameters", this.texture);
  }

  dispose(): void {
    this.texture.dispose();
  }
}
