import { ProceduralTexture } from "@babylonjs/core/Materials/Textures/Procedurals/proceduralTexture.pure.js";
import { SerializationHelper } from "@babylonjs/core/Misc/decorators.serialization.js";
import type { Observer } from "@babylonjs/core/Misc/observable.pure.js";
import { RegisterClass } from "@babylonjs/core/Misc/typeStore.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import glsl from "../../shaders/glue/texture.fragment.glsl";
import wgsl from "../../shaders/glue/texture.fragment.wgsl";
import { whole } from "../asset/fields.js";
import type { GaborAsset } from "../asset/types.js";
import { checkOption } from "../synthesis/option-spec.js";
import { needsDirectMode, type Scale } from "../synthesis/options.js";
import { partsIn } from "./gpu/both-languages.js";
import { defineLines } from "./gpu/defines.js";
import { insert, languageOf, noiseFunctions, SAMPLERS } from "./gpu/source.js";
import { NoiseStack } from "./gpu/stack.js";
import { addSliders } from "./inspectable.js";
import { checkNames, type GaborOptions, type GaborProperties } from "./options.js";
import { exposeProperties, NoiseLayer } from "./properties.js";
import { mapTextures, parseOptions, type Serialized, type SerializedNoise, serializeNoise } from "./serialization.js";

type Size = number | { width: number; height: number };
type SerializedTexture = Serialized<{ gabor: SerializedNoise; _size: Size }>;

const RENDER_ONCE = 0;

/** `ProceduralTexture`, with its `scale` typed as a property, which a subclass may redefine, and not as a method. */
interface Rescalable extends ProceduralTexture {
  scale: (ratio: number) => void;
}
const Base: new (...parameters: ConstructorParameters<typeof ProceduralTexture>) => Rescalable = ProceduralTexture;

export interface GaborProceduralTexture extends Omit<GaborProperties, "scale"> {
  /**
   * The pattern's scale: 2 makes features twice as large. Replaces `Texture.scale()`, which procedural textures ignore.
   */
  get scale(): number & ((ratio: number) => void);
  set scale(value: Scale | ((ratio: number) => void));
}

/**
 * A seamless, mipmapped texture of an asset's colour, rendered once and again whenever a property changes. At any
 * `size` the texture covers the same area as the photo, so it can replace a `Texture` of the photo.
 *
 * @example
 * material.albedoTexture = new GaborProceduralTexture("sand", asset, 1024, scene);
 */
export class GaborProceduralTexture extends Base {
  static {
    exposeProperties(this.prototype);
    RegisterClass("BABYLON.GaborProceduralTexture", this);
  }

  /** @internal */
  readonly noise: NoiseLayer;
  private readonly stack: NoiseStack;
  private sourceObservers: (Observer<ProceduralTexture> | null)[] = [];

  constructor(name: string, asset: GaborAsset, size: Size, scene: Scene, options: GaborOptions = {}) {
    const noise = new NoiseLayer(asset, options);
    checkFlat(noise);
    checkNames(options, [], scene);
    const sides = typeof size === "number" ? [size] : [size?.width, size?.height];
    for (const side of sides) checkOption("size", whole(1, scene.getEngine().getCaps().maxTextureSize), side);
    const shaderLanguage = languageOf(scene);
    const fragmentSource = insert(shaderLanguage ? wgsl : glsl, noiseFunctions(partsIn(shaderLanguage)));
    super(name, size, { fragmentSource }, scene, { shaderLanguage }, true);
    this.noise = noise;
    this.refreshRate = RENDER_ONCE;
    // `ProceduralTexture` only registers samplers that are set through its setters, so add the Gabor samplers directly.
    (this as unknown as { _samplers: string[] })._samplers.push(...SAMPLERS);
    this.stack = new NoiseStack(scene, {
      colorOnly: true,
      overrides: () => ({ wrap: [1, 1], space: "world", up: "y", perInstance: false }),
      check: checkFlat,
      onChange: (newShader) => this.invalidate(newShader),
    });
    this.stack.setLayers([noise]);
    this.onBeforeGenerationObservable.add(() => {
      this.stack.shown?.bind(this.getEffect());
    });
    addSliders(this, this);
  }

  override getClassName(): string {
    return "GaborProceduralTexture";
  }

  override get loadingError(): boolean {
    return Boolean(this.stack?.error);
  }

  override get errorObject(): { message?: string; exception?: unknown } | undefined {
    const error = this.stack?.error;
    return error && { message: error.message, exception: error };
  }

  override isReady(): boolean {
    // Check the shader first: that starts its compilation, which then overlaps with loading the other textures.
    return super.isReady() && this.stack.isReady();
  }

  /** Calls `action` once the shader and the asset's textures are ready. The base class waits for the shader only. */
  override executeWhenReady(action: (texture: ProceduralTexture) => void): void {
    if (this.isReady()) action(this);
    else void this.stack.whenBuilt().then(() => this.stack.layers.length > 0 && super.executeWhenReady(action));
  }

  override render(useCameraPostProcess?: boolean): void {
    super.render(useCameraPostProcess);
    // `ProceduralTexture` clears `isReady` while a shader compiles, so set it again after rendering.
    if (this._texture) this._texture.isReady = true;
  }

  override clone(): GaborProceduralTexture {
    const [size, options] = [this.getRenderSize() as Size, mapTextures(this.noise.settings)];
    return SerializationHelper.Clone(
      () => new GaborProceduralTexture(this.name, this.asset, size, this.getScene()!, options),
      this,
    );
  }

  override serialize(): SerializedTexture {
    const own = { customType: "BABYLON.GaborProceduralTexture", gabor: serializeNoise(this.noise) };
    return { ...SerializationHelper.Serialize(this), samplingMode: this.samplingMode, ...own };
  }

  static Parse(source: SerializedTexture, scene: Scene, rootUrl: string): GaborProceduralTexture {
    const options = parseOptions(source.gabor, scene, rootUrl);
    const texture = new GaborProceduralTexture(source.name, source.gabor.asset, source._size, scene, options);
    return SerializationHelper.Parse(() => texture, source, scene, rootUrl);
  }

  override dispose(): void {
    this.stack.dispose();
    super.dispose();
  }

  /** Schedules a redraw for the next frame, and again whenever a procedural texture that `vary` reads is redrawn. */
  private invalidate(newShader: boolean): void {
    if (newShader) this.defines = `${defineLines(this.stack.defines).join("\n")}\n`;
    this.resetRefreshCounter();
    for (const observer of this.sourceObservers) observer?.remove();
    const sources = this.stack.textures.filter((texture) => texture instanceof ProceduralTexture);
    this.sourceObservers = sources.map((source) => source.onGeneratedObservable.add(() => this.resetRefreshCounter()));
  }
}

function checkFlat({ settings: { mode, mapping, vary } }: NoiseLayer): void {
  if (mode !== "direct") throw needsDirectMode("a GaborProceduralTexture, which is already drawn only once");
  const source = Object.values(vary).find(
    (field) => typeof field?.from === "string" && !["u", "v"].includes(field.from),
  );
  const request = mapping !== "uv" ? `the ${mapping} mapping` : source && `vary from ${source.from}`;
  if (request) throw new Error(`A GaborProceduralTexture has no mesh for ${request}: use GaborMaterialPlugin`);
}
