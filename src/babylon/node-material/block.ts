import type { Effect } from "@babylonjs/core/Materials/effect.pure.js";
import { NodeMaterialBlockConnectionPointTypes as Types } from "@babylonjs/core/Materials/Node/Enums/nodeMaterialBlockConnectionPointTypes.js";
import { NodeMaterialBlockTargets } from "@babylonjs/core/Materials/Node/Enums/nodeMaterialBlockTargets.js";
import type { NodeMaterial, NodeMaterialDefines } from "@babylonjs/core/Materials/Node/nodeMaterial.pure.js";
import { NodeMaterialBlock } from "@babylonjs/core/Materials/Node/nodeMaterialBlock.js";
import type { NodeMaterialConnectionPoint } from "@babylonjs/core/Materials/Node/nodeMaterialBlockConnectionPoint.js";
import type { NodeMaterialBuildState } from "@babylonjs/core/Materials/Node/nodeMaterialBuildState.js";
import { RegisterClass } from "@babylonjs/core/Misc/typeStore.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { FactorMap } from "../../asset/maps.js";
import type { GaborAsset } from "../../asset/types.js";
import type { Rename } from "../gpu/parameter-store.js";
import { SAMPLERS } from "../gpu/source.js";
import { NoiseStack } from "../gpu/stack.js";
import { checkNames, type GaborOptions, type GaborProperties } from "../options.js";
import { exposeProperties, NoiseLayer } from "../properties.js";
import { parseOptions, type Serialized, type SerializedNoise, serializeNoise } from "../serialization.js";
import { addEditorPanel } from "./editor-panel.js";
import { emitNoise, OUTPUTS } from "./emit.js";
import { connectSurface, type SurfaceFilter } from "./surface.js";

type Point = NodeMaterialConnectionPoint;
type SerializedBlock = Serialized<{ gabor: SerializedNoise }>;

const INPUTS = {
  uv: [Types.Vector2],
  worldPosition: [Types.Vector4, Types.Vector3],
  worldNormal: [Types.Vector4, Types.Vector3],
  ownPosition: [Types.Vector3, Types.Vector4],
  ownNormal: [Types.Vector3, Types.Vector4],
  vertexColor: [Types.Color4, Types.Vector4],
  curvature: [Types.Float],
};
/** Returns the plain grey noise asset that a block draws until it is given an asset. */
function greyNoise(): GaborAsset {
  const grey = { mean: 0.5, weights: [0.12] };
  const bands = [{ kind: "ring" as const, bandwidth: 1 / 32, frequency: 1 / 16, amplitude: 1 }];
  const outputs = { red: grey, green: grey, blue: grey };
  return { format: "gabor", version: 1, size: [256, 256], outputs, channels: [{ bands }] };
}

/**
 * The block has an output for each map that multiplies a material value. The `opacity` output, for example, is 1 if the
 * asset has no opacity map.
 */
export interface GaborBlock extends GaborProperties, Readonly<Record<FactorMap, Point>> {
  /**
   * Input: the texture coordinates. `uv`, `worldPosition` and `worldNormal` connect to the mesh if left unconnected.
   */
  readonly uv: Point;
  /** Input: the position in world space. */
  readonly worldPosition: Point;
  /** Input: the normal in world space. */
  readonly worldNormal: Point;
  /**
   * Input: the position used by object space and the `"surface"` and `"solid"` mappings. Default: the world position.
   */
  readonly ownPosition: Point;
  /** Input: the normal in the same space as `ownPosition`. Default: the world normal. */
  readonly ownNormal: Point;
  /** Input: the value that `vary` reads as `"vertexColor"`. Any colour in the graph can be connected. */
  readonly vertexColor: Point;
  /** Input: the value that `vary` reads as `"curvature"`. Any float in the graph can be connected. */
  readonly curvature: Point;
  /** Output: the asset's colour in sRGB, like the output of a texture block. */
  readonly color: Point;
  /** Output: the asset's colour in linear space, for the PBR block's `baseColor`. */
  readonly linearColor: Point;
  /** Output: the asset's roughness, or 1 if it has no roughness map. */
  readonly roughness: Point;
  /** Output: the asset's ambient occlusion, or 1 if it has no occlusion map. */
  readonly occlusion: Point;
  /** Output: the world normal, tilted by `bump`. */
  readonly normal: Point;
  /** Output: the asset's height, in standard deviations from its mean. */
  readonly height: Point;
  /** Output: the asset's metalness, or 0 if it has no metalness map. */
  readonly metalness: Point;
  /** Output: the asset's emission in sRGB, or black if it has no emission map. */
  readonly emission: Point;
  /** Output: the asset's emission in linear space, for adding to linear light. */
  readonly linearEmission: Point;
}

/**
 * A Node Material block that draws an asset in the fragment shader, in GLSL or WGSL. The default mode is `"cached"`.
 * Changing a property does not require rebuilding the material.
 *
 * @example
 * new GaborBlock("sand", asset, { scale: 2 }).color.connectTo(fragmentOutput.rgb);
 */
export class GaborBlock extends NodeMaterialBlock {
  static {
    exposeProperties(this.prototype);
    addEditorPanel(this);
    RegisterClass("BABYLON.GaborBlock", this);
  }

  /** @internal */
  noise: NoiseLayer;
  /** The block's GPU state. It is created when the material is built, since a block has no scene before that. */
  private built?: { material: NodeMaterial; stack: NoiseStack; rename: Rename };

  constructor(name: string, asset: GaborAsset = greyNoise(), options: GaborOptions = {}) {
    super(name, NodeMaterialBlockTargets.Fragment);
    this.noise = new NoiseLayer(asset, options, { mode: "cached" });
    checkNames(options, [], asset);
    for (const [input, [type, ...others]] of Object.entries(INPUTS)) {
      this.registerInput(input, type, true)
        .getInputByName(input)!
        .acceptedConnectionPointTypes.push(...others);
    }
    for (const [output, { type }] of Object.entries(OUTPUTS)) this.registerOutput(output, type);
    for (const point of [...this.inputs, ...this.outputs]) Object.defineProperty(this, point.name, { value: point });
  }

  override getClassName(): string {
    return "GaborBlock";
  }

  override autoConfigure(material: NodeMaterial, isWanted?: SurfaceFilter): void {
    connectSurface(this, material, isWanted);
  }

  /**
   * Connects the block to the mesh if no input is connected. Babylon auto-configures blocks only in a material's first
   * build, so a block added later would otherwise draw a flat colour.
   */
  override initialize(state: NodeMaterialBuildState): void {
    if (!this.inputs.some((input) => input.isConnected)) connectSurface(this, state.sharedData.nodeMaterial);
  }

  override isReady(): boolean {
    return this.built?.stack.isReady() ?? true;
  }

  override prepareDefines(defines: NodeMaterialDefines): void {
    const { material, stack, rename } = this.built!;
    for (const [name, value] of Object.entries(stack.defines)) defines.setValue(rename(name), value, true);
    // Babylon's WGSL fails to compile for a mesh without normals or UVs. Declare these attributes anyway, so that they
    // read as zero.
    if (!material.getScene().getEngine().isWebGPU) return;
    if (this.worldNormal.isConnected) defines.NORMAL = true;
    if (this.uv.isConnected) defines.UV1 = true;
  }

  override bind(effect: Effect): void {
    const { material, stack, rename } = this.built!;
    material.getScene().bindEyePosition(effect, rename("gaborEye"));
    // Fall back to the current textures and parameters if none match the effect: a procedural texture or a post-process
    // may draw once more with an outdated shader.
    const drawing = stack.drawingFor(effect) ?? stack.shown;
    if (drawing) return drawing.bind(effect, rename);
    bindNothing(effect, rename);
    stack.latest?.bindParameters(effect, rename);
  }

  override serialize(): SerializedBlock {
    return { ...super.serialize(), gabor: serializeNoise(this.noise) };
  }

  override dispose(): void {
    this.built?.stack.dispose();
    super.dispose();
  }

  /** @internal */
  override _deserialize(source: SerializedBlock, scene: Scene, rootUrl: string): void {
    super._deserialize(source, scene, rootUrl);
    const noise = new NoiseLayer(source.gabor.asset, parseOptions(source.gabor, scene, rootUrl), { mode: "cached" });
    this.built?.stack.setLayers([noise]);
    this.noise = noise;
  }

  /**
   * @internal Looks the class up by name in exported code, since the editor assumes that every block is on `BABYLON`.
   */
  override _dumpCode(uniqueNames: string[], alreadyDumped: NodeMaterialBlock[]): string {
    const code = super._dumpCode(uniqueNames, alreadyDumped);
    return code.replace("new BABYLON.GaborBlock(", 'new (BABYLON.GetClass("BABYLON.GaborBlock"))(');
  }

  protected override _dumpPropertiesCode(): string {
    const source = JSON.stringify({ name: this.name, comments: this.comments, gabor: serializeNoise(this.noise) });
    const restore = `${this._codeVariableName}._deserialize(${source}, nodeMaterial.getScene(), "");\n`;
    return restore + super._dumpPropertiesCode();
  }

  private check({ settings: { perInstance, space, up } }: NoiseLayer): void {
    if (perInstance)
      throw new Error(
        `The GaborBlock "${this.name}" cannot tell instances apart: use GaborMaterialPlugin for perInstance`,
      );
    if ((space === "object" || up === "radial") && !(this.ownPosition.isConnected && this.ownNormal.isConnected))
      throw new Error(
        `Connect the mesh's position and normal to ownPosition and ownNormal of the GaborBlock "${this.name}" first`,
      );
  }

  protected override _buildBlock(state: NodeMaterialBuildState): this {
    super._buildBlock(state);
    const { nodeMaterial: material, scene, blocksWithDefines, bindableBlocks, blockingBlocks } = state.sharedData;
    if (this.built?.material !== material) this.built?.stack.dispose();
    const onChange = (newShader: boolean): void => {
      // Unlike marking the defines as dirty, `markDirty` also updates a frozen material.
      if (newShader) material.markDirty(true);
      for (const texture of scene.proceduralTextures ?? [])
        if (texture.nodeMaterialSource === material) texture.resetRefreshCounter();
    };
    const rename: Rename = (name) => this.built!.rename(name);
    const stack =
      this.built?.material === material
        ? this.built.stack
        : new NoiseStack(scene, { material, rename, onChange, check: (layer) => this.check(layer) });
    stack.setLayers([this.noise]);
    this.built = { material, stack, rename: emitNoise(this, state) };
    for (const list of [blocksWithDefines, bindableBlocks, blockingBlocks]) list.push(this);
    return this;
  }
}

/**
 * Binds empty textures to all Gabor samplers. A procedural texture or a post-process draws without checking that its
 * blocks are ready, and WebGPU requires every sampler to be bound.
 */
function bindNothing(effect: Effect, rename: Rename): void {
  const { emptyTexture, emptyTexture2DArray } = effect.getEngine();
  for (const name of SAMPLERS)
    effect._bindTexture(rename(name), /Table|Map\d|Parameters/.test(name) ? emptyTexture : emptyTexture2DArray);
}
