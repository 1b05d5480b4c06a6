import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.pure.js";
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { MaterialDefines } from "@babylonjs/core/Materials/materialDefines.js";
import { MaterialPluginBase } from "@babylonjs/core/Materials/materialPluginBase.pure.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { UniformBuffer } from "@babylonjs/core/Materials/uniformBuffer.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { ensureCurvature } from "./curvature.js";
import { NO_LAYERS } from "./gpu/defines.js";
import { SHADERS } from "./gpu/load-shaders.js";
import { type Language, languageOf, SAMPLERS } from "./gpu/source.js";
import { NoiseStack, type StackSetup } from "./gpu/stack.js";
import { meshDefinesOf, meshValuesOf, ownAttributesOf } from "./mesh-values.js";
import { joinPasses } from "./passes/join.js";
import { customCodeFor, watchForMissedHooks } from "./plugin-hooks.js";
import { LimitKeeper } from "./plugin-limits.js";
import { makeMaterialWait } from "./plugin-readiness.js";

/** The plugin's priority. It runs before the plugins that add to a finished surface, such as decals and detail maps. */
const PRIORITY = 90;

/** The per-mesh defines with their defaults. Babylon needs all of a plugin's defines when the plugin is constructed. */
const MESH_DEFINES = {
  GABOR_FLAT_OWN_NORMAL: false,
  GABOR_THIN_CODES: false,
  GABOR_ALPHA_TEST: false,
  GABOR_ALPHA_BLEND: false,
};

/** Draws a stack of noise layers through one of Babylon's lit materials. */
export abstract class NoisePlugin extends MaterialPluginBase {
  /** @internal */
  readonly stack: NoiseStack;
  private readonly limits: LimitKeeper;
  private stopWaiting?: () => void;

  /** @internal */
  constructor(material: Material, name: string, setup: Omit<StackSetup, "onChange"> = {}) {
    // This call throws for an unsupported kind of material, before the material is modified.
    customCodeFor(material, "fragment", 0);
    if (
      material.pluginManager?._plugins.some((plugin) => plugin instanceof NoisePlugin && plugin.stack.layers.length > 0)
    )
      throw new Error(`The material "${material.name}" already has Gabor noise: change that plugin's asset instead`);
    super(material, name, PRIORITY, { ...NO_LAYERS, ...MESH_DEFINES }, false);
    this.limits = new LimitKeeper(material);
    const scene = material.getScene();
    // `onChange` uses `markDirty` because, unlike marking the defines as dirty, it also updates a frozen material.
    this.stack = new NoiseStack(scene, {
      ...setup,
      material,
      code: SHADERS[languageOf(scene)],
      onChange: (newShader) => newShader && material.markDirty(true),
    });
    // This enables `hardBindForSubMesh`, which Babylon calls on every draw, even for a frozen material.
    this.registerForExtraEvents = true;
  }

  /**
   * Adds this plugin to the material. Replaces any disposed plugin of the same name, since Babylon cannot remove
   * plugins.
   */
  protected attach(): void {
    const manager = this._pluginManager as unknown as Record<string, MaterialPluginBase[]>;
    for (const list of ["_plugins", "_activePlugins", "_activePluginsForExtraEvents"])
      manager[list] = manager[list].filter((plugin) => plugin.name !== this.name);
    this._pluginManager._addPlugin(this);
    this._enable(true);
    watchForMissedHooks(this._material);
    joinPasses(this._material, this.stack);
    this.stopWaiting = makeMaterialWait(this._material, this.stack, this.limits);
  }

  override isCompatible(): boolean {
    return true;
  }

  override getCustomCode(stage: string, language: number = 0): Record<string, string> {
    return customCodeFor(this._material, stage, language as Language);
  }

  override getUniforms(language: number = 0): ReturnType<MaterialPluginBase["getUniforms"]> {
    const ubo = [{ name: "gaborMesh", size: 3, type: language ? "vec3" : "highp vec3" }];
    const declaration = "uniform highp vec3 gaborMesh;";
    return language ? { ubo } : { ubo, vertex: declaration, fragment: declaration };
  }

  override getSamplers(samplers: string[]): void {
    samplers.push(...SAMPLERS);
  }

  override getAttributes(attributes: string[]): void {
    if (this.stack.defines.GABOR_COLOR && !attributes.includes("color")) attributes.push("color");
    attributes.push(...ownAttributesOf(this.stack.defines));
  }

  override prepareDefinesBeforeAttributes(defines: MaterialDefines): void {
    defines._needNormals ||= this.stack.layers.length > 0;
    defines._needUVs ||= Boolean(this.stack.defines.GABOR_TEXCOORDS);
  }

  override prepareDefines(defines: MaterialDefines, _scene: Scene, mesh: AbstractMesh): void {
    if (this.stack.defines.GABOR_CURVATURE) ensureCurvature(mesh);
    // Babylon calls this method in every frame, but only reads the defines when they are dirty.
    if (!defines.isDirty) return;
    // Babylon caches shaders by their defines, so leave the layers' defines off until the shader source has loaded.
    const own = this.stack.hasCode ? this.stack.defines : NO_LAYERS;
    Object.assign(defines, own, meshDefinesOf(own, this._material, mesh));
    defines.GABOR_DATA_TEXTURE ||= this.limits.lacksBlock(mesh);
    defines.GABOR_FLAT_OWN_NORMAL = this.limits.flatMeshes.has(mesh);
    // Compute the environment's irradiance per pixel: per vertex, it would ignore the bump-mapped normals.
    if (defines.GABOR_BUMP && defines.USESPHERICALINVERTEX) defines.USESPHERICALINVERTEX = false;
    // Babylon transforms an instance's normals as if the instance's scale were uniform, unless the source mesh has a
    // non-uniform scale. So force the non-uniform path for instances.
    defines.NONUNIFORMSCALING ||= defines.GABOR_LAYERS > 0 && defines.INSTANCES;
    // Vertex colours that control the noise are data, so they must not also tint the mesh.
    if (defines.GABOR_COLOR) defines.VERTEXCOLOR = defines.VERTEXALPHA = false;
  }

  override hardBindForSubMesh(buffer: UniformBuffer, _scene: Scene, _engine: AbstractEngine, subMesh: SubMesh): void {
    const { effect } = subMesh;
    const drawing = effect && this.stack.drawingFor(effect);
    if (!effect || !drawing) return;
    drawing.bind(effect);
    const values = meshValuesOf(drawing.defines, subMesh.getEffectiveMesh());
    if (!values) return;
    if (buffer.useUbo) buffer.updateFloat3("gaborMesh", ...values);
    else effect.setFloat3("gaborMesh", ...values);
  }

  override hasTexture(texture: BaseTexture): boolean {
    return this.stack.textures.includes(texture);
  }

  override getActiveTextures(textures: BaseTexture[]): void {
    textures.push(...this.stack.textures);
  }

  /**
   * Frees the GPU data that no other material shares, and restores the look that the material had without the noise.
   */
  override dispose(forceDisposeTextures?: boolean): void {
    const hadPicture = Boolean(this.stack.shown);
    this.stack.dispose(forceDisposeTextures);
    this.stopWaiting?.();
    // Drop the old shader. Otherwise Babylon would keep drawing with the old shader, whose textures are now disposed,
    // until the shader without noise has compiled.
    if (hadPicture) this._material.resetDrawCache();
    this.doNotSerialize = true;
  }
}
