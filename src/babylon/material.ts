import type { Effect } from "@babylonjs/core/Materials/effect.pure.js";
import type { ImageProcessingConfigurationDefines } from "@babylonjs/core/Materials/imageProcessingConfiguration.defines.js";
import { ShaderMaterial } from "@babylonjs/core/Materials/shaderMaterial.pure.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.pure.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.pure.js";
import { SerializationHelper } from "@babylonjs/core/Misc/decorators.serialization.js";
import { RegisterClass } from "@babylonjs/core/Misc/typeStore.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { GaborAsset } from "../asset/types.js";
import { ensureCurvature } from "./curvature.js";
import { defineLines, type Defines } from "./gpu/defines.js";
import { languageOf, SAMPLERS } from "./gpu/source.js";
import { NoiseStack } from "./gpu/stack.js";
import { addSliders } from "./inspectable.js";
import { materialShaders, processingUniforms } from "./material-shaders.js";
import { meshDefinesOf, meshValuesOf, ownAttributesOf } from "./mesh-values.js";
import { checkNames, type GaborOptions, type GaborProperties } from "./options.js";
import { joinPasses } from "./passes/join.js";
import { exposeProperties, NoiseLayer } from "./properties.js";
import { mapTextures, parseOptions, type Serialized, type SerializedNoise, serializeNoise } from "./serialization.js";
import { ALPHA_BLEND } from "./transparency.js";

export interface GaborMaterialOptions extends GaborOptions {
  /**
   * If true, the material is shaded by the scene's first light that has a direction, and shows the asset's emission.
   * For real lighting use `GaborMaterialPlugin`.
   */
  lit?: boolean;
}

type SerializedMaterial = Serialized<{ gabor: SerializedNoise; lit: boolean; alphaCutOff?: number }>;

/** The ambient share of the light on a `GaborMaterial` with `lit` set. */
const AMBIENT = 0.25;

export interface GaborMaterial extends GaborProperties {}

/**
 * A ShaderMaterial that shows an asset's colour. By default the material is unlit, and evaluates noise per pixel
 * (`mode: "direct"`).
 *
 * @example
 * mesh.material = new GaborMaterial("sand", asset, scene, { seed: 7 });
 */
export class GaborMaterial extends ShaderMaterial {
  static {
    exposeProperties(this.prototype);
    RegisterClass("BABYLON.GaborMaterial", this);
  }

  lit: boolean;
  /**
   * For an asset with an opacity map: pixels with a lower alpha are discarded. Default 0.4, as in Babylon's materials.
   */
  alphaCutOff = 0.4;
  /** @internal */
  readonly noise: NoiseLayer;
  private readonly stack: NoiseStack;

  constructor(name: string, asset: GaborAsset, scene: Scene, options: GaborMaterialOptions = {}) {
    const noise = new NoiseLayer(asset, options);
    checkNames(options, ["lit"], scene);
    const shaderLanguage = languageOf(scene);
    const uniforms = [
      "world",
      "viewProjection",
      "vEyePosition",
      "gaborMesh",
      "gaborLight",
      "gaborAlpha",
      "gaborCutOff",
      "gaborIsLit",
      ...processingUniforms(),
    ];
    super(name, scene, materialShaders(shaderLanguage), {
      uniforms,
      samplers: [...SAMPLERS, "txColorTransform"],
      shaderLanguage,
      useClipPlane: true,
    });
    this.noise = noise;
    this.lit = options.lit ?? false;
    this.stack = new NoiseStack(scene, { material: this, onChange: (newShader) => newShader && this.markDirty(true) });
    this.stack.setLayers([noise]);
    joinPasses(this, this.stack);
    addSliders(this, this);
  }

  override needAlphaBlending(): boolean {
    return this.transparencyMode === null ? super.needAlphaBlending() : this.transparencyMode >= ALPHA_BLEND;
  }

  override needAlphaTesting(): boolean {
    return this.transparencyMode === null ? Boolean(this.stack.defines.GABOR_OPACITY) : this._transparencyModeIsTest;
  }

  override getClassName(): string {
    return "GaborMaterial";
  }

  override isReady(mesh?: AbstractMesh, useInstances?: boolean, subMesh?: SubMesh): boolean {
    const has = (kind: string): boolean => mesh?.isVerticesDataPresent(kind) ?? true;
    const own = this.stack.defines;
    const defines = {
      ...own,
      NORMAL: has("normal"),
      UV1: has("uv"),
      ...(mesh && meshDefinesOf(own, this, mesh)),
    };
    if (own.GABOR_CURVATURE && mesh) ensureCurvature(mesh);
    const { imageProcessingConfiguration: configuration } = this.getScene();
    const processing = {} as ImageProcessingConfigurationDefines;
    configuration?.prepareDefines(processing);
    if (configuration && !configuration.isReady()) return false;
    this.options.defines = defineLines({ ...defines, ...(processing as unknown as Defines) });
    this.options.attributes = [...["position", "normal", "uv"].filter(has), ...ownAttributesOf(own)];
    // Check the shader first: that starts its compilation, which then overlaps with building the textures.
    return this.hasShader(mesh, useInstances, subMesh) && this.stack.isReady();
  }

  /**
   * Whether a mesh has a usable shader. Keeps the old shader until the new shader has compiled. Babylon's lit materials
   * do this themselves, but ShaderMaterial does not.
   */
  private hasShader(mesh?: AbstractMesh, useInstances?: boolean, subMesh?: SubMesh): boolean {
    const wrapper = subMesh?._drawWrapper;
    const { effect, defines } = wrapper ?? {};
    if (wrapper && effect && !this.stack.isCurrent(effect)) wrapper._wasPreviouslyReady = false;
    if (super.isReady(mesh, useInstances, subMesh)) return true;
    if (!wrapper || !this.allowShaderHotSwapping || !effect?.isReady() || !this.stack.drawingFor(effect)) return false;
    wrapper.setEffect(effect, defines);
    wrapper._wasPreviouslyReady = false;
    return true;
  }

  protected override _afterBind(mesh?: Mesh, effect: Effect | null = null, subMesh?: SubMesh): void {
    if (effect) {
      const { x, y, z } = this.towardsLight() ?? { x: 0, y: 0, z: 0 };
      effect.setFloat4("gaborLight", x, y, z, x || y || z ? AMBIENT : 1);
      effect.setFloat("gaborAlpha", this.alpha * (mesh?.visibility ?? 1));
      effect.setFloat("gaborCutOff", this.alphaCutOff);
      effect.setFloat("gaborIsLit", Number(this.lit));
      this.getScene().bindEyePosition(effect);
      const [drawing, drawn] = [this.stack.drawingFor(effect), subMesh?.getEffectiveMesh() ?? mesh];
      drawing?.bind(effect);
      const values = drawn && drawing && meshValuesOf(drawing.defines, drawn);
      if (values) effect.setFloat3("gaborMesh", ...values);
      this.getScene().imageProcessingConfiguration?.bind(effect);
    }
    super._afterBind(mesh, effect, subMesh);
  }

  override getActiveTextures(): BaseTexture[] {
    return this.stack.textures;
  }

  override hasTexture(texture: BaseTexture): boolean {
    return this.stack.textures.includes(texture);
  }

  override clone(name: string): GaborMaterial {
    const options = { ...mapTextures(this.noise.settings), lit: this.lit };
    const clone = SerializationHelper.Clone(() => new GaborMaterial(name, this.asset, this.getScene(), options), this);
    clone.name = clone.id = name;
    clone.alphaCutOff = this.alphaCutOff;
    this.stencil.copyTo(clone.stencil);
    return clone;
  }

  override serialize(): SerializedMaterial {
    const own = { customType: "BABYLON.GaborMaterial", gabor: serializeNoise(this.noise), lit: this.lit };
    return {
      ...SerializationHelper.Serialize(this),
      uniqueId: this.uniqueId,
      stencil: this.stencil.serialize(),
      alphaCutOff: this.alphaCutOff,
      ...own,
    };
  }

  static override Parse(source: SerializedMaterial, scene: Scene, rootUrl: string): GaborMaterial {
    const options = { ...parseOptions(source.gabor, scene, rootUrl), lit: source.lit };
    const material = new GaborMaterial(source.name, source.gabor.asset, scene, options);
    material.alphaCutOff = source.alphaCutOff ?? material.alphaCutOff;
    material.stencil.parse(source.stencil, scene, rootUrl);
    return SerializationHelper.Parse(() => material, source, scene, rootUrl);
  }

  override dispose(forceDisposeEffect?: boolean, forceDisposeTextures?: boolean, notBoundToMesh?: boolean): void {
    this.stack.dispose(forceDisposeTextures);
    super.dispose(forceDisposeEffect, forceDisposeTextures, notBoundToMesh);
  }

  private towardsLight(): Vector3 | undefined {
    const lights = this.lit ? this.getScene().lights.filter((light) => light.isEnabled()) : [];
    for (const light of lights) {
      const { direction } = light as { direction?: Vector3 };
      // A hemispheric light's direction points towards the sky. Other lights' directions point away from the light.
      if (direction) return direction.normalizeToNew().scaleInPlace("groundColor" in light ? 1 : -1);
    }
    return undefined;
  }
}
