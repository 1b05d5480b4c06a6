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

/** Runs before the plugins that add to a finished surface, such as decals and details. */
const PRIORITY = 90;

/** Babylon wants to know every define beforehand. */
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
    // Fails for a material of another kind before it is touched.
    customCodeFor(material, "fragment", 0);
    if (
      material.pluginManager?._plugins.some((plugin) => plugin instanceof NoisePlugin && plugin.stack.layers.length > 0)
    )
      throw new Error(`The material "${material.name}" already has Gabor noise: change that plugin's asset instead`);
    super(material, name, PRIORITY, { ...NO_LAYERS, ...MESH_DEFINES }, false);
    this.limits = new LimitKeeper(material);
    const scene = material.getScene();
    // Unlike marking the defines, `markDirty` reaches a frozen material too.
    this.stack = new NoiseStack(scene, {
      ...setup,
      material,
      code: SHADERS[languageOf(scene)],
      onChange: (newShader) => newShader && material.markDirty(true),
    });
    // The extra events bind on every draw, frozen or not.
    this.registerForExtraEvents = true;
  }

  /** Joins the material, in the place of any disposed plugin of this name: Babylon cannot remove one. */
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
    // Babylon asks in every frame, but reads the answer only after a change.
    if (!defines.isDirty) return;
    // Babylon caches a shader by its defines, so they must never name code that has not arrived.
    const own = this.stack.hasCode ? this.stack.defines : NO_LAYERS;
    Object.assign(defines, own, meshDefinesOf(own, this._material, mesh));
    defines.GABOR_DATA_TEXTURE ||= this.limits.lacksBlock(mesh);
    defines.GABOR_FLAT_OWN_NORMAL = this.limits.flatMeshes.has(mesh);
    // Computed at the vertices, the environment's light would not show the relief.
    if (defines.GABOR_BUMP && defines.USESPHERICALINVERTEX) defines.USESPHERICALINVERTEX = false;
    // Babylon turns an instance's normals as if it were scaled evenly, unless its source is not.
    defines.NONUNIFORMSCALING ||= defines.GABOR_LAYERS > 0 && defines.INSTANCES;
    // Colours that steer the noise are data, and do not also paint the mesh.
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

  /** Frees the GPU data, unless others share it, and leaves the material as it was without the noise. */
  override dispose(forceDisposeTextures?: boolean): void {
    const hadPicture = Boolean(this.stack.shown);
    this.stack.dispose(forceDisposeTextures);
    this.stopWaiting?.();
    // The old shader would stand in for the plain one, without its textures.
    if (hadPicture) this._material.resetDrawCache();
    this.doNotSerialize = true;
  }
}
