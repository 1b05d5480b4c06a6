// Where the GPU keeps a drawing's parameters: in a uniform block of their own, or in a texture where no block will do.
import type { ThinEngine } from "@babylonjs/core/Engines/thinEngine.pure.js";
import type { Effect } from "@babylonjs/core/Materials/effect.pure.js";
import type { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { UniformBuffer } from "@babylonjs/core/Materials/uniformBuffer.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { createFloatTexture } from "./float-texture.js";
import type { ParameterData } from "./parameters/data.js";

/** Gives a shader's own name for one of ours. Each block of a node material has names of its own. */
export type Rename = (name: string) => string;

/** WebGL2 guarantees a block of only 1024 vectors, and many phones allow no more. */
export function fitsUniformBlock(slots: number, scene: Scene): boolean {
  const { _gl: gl, supportsUniformBuffers } = scene.getEngine() as ThinEngine;
  return (
    supportsUniformBuffers && (slots <= 1024 || 16 * slots <= (gl?.getParameter(gl.MAX_UNIFORM_BLOCK_SIZE) ?? Infinity))
  );
}

/** The width of the texture, as shaders/glue/parameters has it. WebGL2 guarantees only 2048, and 32 layers have more slots. */
const ROW_SLOTS = 64;

interface Table {
  texture: RawTexture;
  texels: Float32Array;
  version?: number;
}

export class ParameterStore {
  /** Each is made for the first shader that reads it, and has the version of the data that it last got. */
  private block?: { buffer: UniformBuffer; version?: number };
  private table?: Table;
  private readonly readsTexture = new WeakMap<Effect, boolean>();

  constructor(
    private readonly scene: Scene,
    private readonly data: ParameterData,
  ) {}

  /** Uploads the data only if they have changed. */
  bind(effect: Effect, rename: Rename): void {
    if (!this.readsTexture.has(effect))
      this.readsTexture.set(effect, effect.defines.includes(rename("GABOR_DATA_TEXTURE")));
    if (this.readsTexture.get(effect)) this.bindTexture(effect, rename("gaborParameters"));
    else this.bindBlock(effect, rename("gaborUniforms"));
  }

  dispose(): void {
    this.block?.buffer.dispose();
    this.table?.texture.dispose();
    this.block = this.table = undefined;
  }

  private bindBlock(effect: Effect, name: string): void {
    const { floats, version } = this.data;
    const block = (this.block ??= { buffer: this.createBuffer() });
    // Procedural textures, post-processes and particles cannot be told of a block beforehand, so each shader learns of it here.
    const indices = effect._uniformBuffersNames;
    if (indices[name] === undefined) effect.bindUniformBlock(name, (indices[name] = Object.keys(indices).length));
    block.buffer.bindToEffect(effect, name);
    if (block.version === version) return block.buffer.bindUniformBuffer();
    block.version = version;
    block.buffer.updateFloatArray("gaborData", floats);
    block.buffer.update();
  }

  private createBuffer(): UniformBuffer {
    const buffer = new UniformBuffer(this.scene.getEngine(), undefined, false, "Gabor parameters");
    buffer.addUniform("gaborData", 4, this.data.floats.length / 4);
    buffer.create();
    return buffer;
  }

  private bindTexture(effect: Effect, name: string): void {
    const { floats, version } = this.data;
    const table = (this.table ??= this.createTable());
    effect.setTexture(name, table.texture);
    if (table.version === version) return;
    table.version = version;
    // An upload leaves the unit that was set last without a texture, so that has to be this one's.
    table.texels.set(floats);
    table.texture.update(table.texels);
    effect.setTexture(name, table.texture);
  }

  private createTable(): Table {
    const texels = new Float32Array(4 * ROW_SLOTS * Math.ceil(this.data.floats.length / 4 / ROW_SLOTS));
    return { texels, texture: createFloatTexture("Gabor parameters", texels, ROW_SLOTS, this.scene) };
  }
}
