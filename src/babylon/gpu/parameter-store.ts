// Stores a material's shader parameters on the GPU: in a dedicated uniform block, or in a float texture when a block
// would be too large or the shader has no block binding left.
import type { ThinEngine } from "@babylonjs/core/Engines/thinEngine.pure.js";
import type { Effect } from "@babylonjs/core/Materials/effect.pure.js";
import type { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { UniformBuffer } from "@babylonjs/core/Materials/uniformBuffer.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { createFloatTexture } from "./float-texture.js";
import type { ParameterData } from "./parameters/data.js";

/**
 * Maps a uniform, sampler or define name to its name in one shader. Each block of a node material has its own names.
 */
export type Rename = (name: string) => string;

/** Whether `slots` vec4s fit in a uniform block. WebGL2 guarantees only 1024, and many phones allow no more. */
export function fitsUniformBlock(slots: number, scene: Scene): boolean {
  const { _gl: gl, supportsUniformBuffers } = scene.getEngine() as ThinEngine;
  return (
    supportsUniformBuffers && (slots <= 1024 || 16 * slots <= (gl?.getParameter(gl.MAX_UNIFORM_BLOCK_SIZE) ?? Infinity))
  );
}

/**
 * The width of the parameter texture in texels, which must match shaders/glue/parameters. One row is not enough: WebGL2
 * guarantees a width of only 2048, and 32 layers need more slots.
 */
const ROW_SLOTS = 64;

interface Table {
  texture: RawTexture;
  texels: Float32Array;
  version?: number;
}

export class ParameterStore {
  /**
   * The uniform block and the fallback texture. Each of the two is created when a shader first needs it, and records
   * the version of the data that was last uploaded.
   */
  private block?: { buffer: UniformBuffer; version?: number };
  private table?: Table;
  private readonly readsTexture = new WeakMap<Effect, boolean>();

  constructor(
    private readonly scene: Scene,
    private readonly data: ParameterData,
  ) {}

  /** Binds the parameters to an effect, and uploads them only if they have changed. */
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
    // Procedural textures, post-processes and particles cannot declare a uniform block in advance, so the block is
    // registered with each effect here.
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
    // An upload unbinds the texture of the active unit. So the parameter texture is set before the upload, to make its
    // unit the active one, and again afterwards.
    table.texels.set(floats);
    table.texture.update(table.texels);
    effect.setTexture(name, table.texture);
  }

  private createTable(): Table {
    const texels = new Float32Array(4 * ROW_SLOTS * Math.ceil(this.data.floats.length / 4 / ROW_SLOTS));
    return { texels, texture: createFloatTexture("Gabor parameters", texels, ROW_SLOTS, this.scene) };
  }
}
