import type { Effect } from "@babylonjs/core/Materials/effect.pure.js";
import type { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { createFloatTexture } from "./float-texture.js";

/** `gaborData` as a texture. Without uniform buffers WebGL2 guarantees 224 vectors, and a terrain has about 600. */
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
