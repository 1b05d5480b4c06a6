import type { Effect } from "@babylonjs/core/Materials/effect.pure.js";
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { ModuleError } from "../../threads/fetch-module.js";
import { keepPixels } from "../map-pixels.js";
import type { LayerSettings } from "../options.js";
import type { NoiseLayer } from "../properties.js";
import { reportError } from "../report-error.js";
import { PlanError } from "./build/layer-plan.js";
import { type Defines, NO_LAYERS } from "./defines.js";
import { Drawing, type DrawingSetup, SourceError } from "./drawing.js";
import { RetiredDrawings } from "./retired.js";
import { renewSnapshot } from "./snapshot.js";
import { hasGpu } from "./textures.js";

export interface StackSetup extends DrawingSetup {
  /** The material that draws the layers on meshes, if any. Failures are reported to its `onError`. */
  material?: Material;
  /** Maps the name of a Gabor define to its name in the owner's shader. */
  rename?(name: string): string;
  /** Returns the options that the owning material or texture forces on all of its layers. */
  overrides?(): Partial<LayerSettings>;
  /** Throws if the owning material or texture cannot draw the layer. */
  check?(layer: NoiseLayer): void;
  /** Called whenever the picture changes. `newShader` is true if the change needs a different shader. */
  onChange(newShader: boolean): void;
}

/**
 * The state of a `NoiseStack`. Each `Drawing` is one version of the material's defines, textures and parameters.
 * `shown` is the version on screen, and `latest` is the most recently requested version.
 */
type State =
  /** The stack has no layers to draw. */
  | { name: "empty"; shown?: undefined; latest?: undefined }
  /** The picture is up to date: `shown` and `latest` are the same drawing. */
  | { name: "drawn"; shown: Drawing; latest: Drawing }
  /**
   * Textures are being built: those of `underway` now, and those of `latest` next. The old picture stays on screen, and
   * the scene counts as loading.
   */
  | { name: "building"; shown?: Drawing; latest: Drawing; underway?: Drawing }
  /**
   * The textures of `latest` could not be built. The old picture stays on screen. If there is no old picture, the
   * material is drawn without its layers.
   */
  | { name: "failed"; shown?: Drawing; latest: Drawing; error: Error };

/** Keeps a material's GPU data in sync with its layers. Tiles are built in the background, one change at a time. */
export class NoiseStack {
  /** The layers that were last passed to `setLayers`. */
  layers: readonly NoiseLayer[] = [];
  /**
   * The shader defines of the layers on screen. While the first textures are still being built, these are the defines
   * of the pending layers, so that their shader compiles in the meantime.
   */
  defines: Defines = NO_LAYERS;
  private state: State = { name: "empty" };
  private readonly retired?: RetiredDrawings;
  private readonly shaders = new WeakMap<Effect, number>();
  private work?: Promise<void>;
  /** The JSON texts of assets whose shapes could not be decoded. These assets are drawn as noise. */
  private readonly withoutShapes = new Set<string>();

  constructor(
    private readonly scene: Scene,
    private readonly setup: StackSetup,
  ) {
    this.retired = setup.material && new RetiredDrawings(setup.material, (effect) => this.shaderOf(effect));
  }

  get shown(): Drawing | undefined {
    return this.state.shown;
  }

  get latest(): Drawing | undefined {
    return this.state.latest;
  }

  get isBuilding(): boolean {
    return this.state.name === "building";
  }

  /** Whether the lazily imported shader source has loaded. */
  get hasCode(): boolean {
    const { name, shown, latest } = this.state;
    return name !== "building" || (shown ?? latest).hasCode;
  }

  /** The error that stopped the current layers' textures from being built, if any. */
  get error(): Error | undefined {
    return this.state.name === "failed" ? this.state.error : undefined;
  }

  /** The user's textures that the layers read, for `vary` or for terrain rules. */
  get textures(): BaseTexture[] {
    return this.state.latest?.maps.map((map) => map.texture) ?? [];
  }

  /** Returns copies of the layers, with the owning material's option overrides applied. */
  snapshots(): NoiseLayer[] {
    return this.layers.map((layer) => this.snapshotOf(layer));
  }

  /** Replaces the layers and starts building their textures. Changes nothing if it throws. */
  setLayers(layers: readonly NoiseLayer[]): void {
    const { scene, setup, state } = this;
    for (const layer of layers) setup.check?.(layer);
    const snapshots = layers.map((layer) => this.snapshotOf(layer));
    // If the last build failed, dispose its `Drawing` first. Otherwise the new `Drawing` would get the same failed
    // textures from the shared cache, and fail too.
    if (state.name === "failed") state.latest.dispose();
    const own = { ...setup, startsCoarse: setup.startsCoarse && !state.shown };
    const latest = layers.length > 0 ? new Drawing(scene, snapshots, own, state.latest?.defines) : undefined;
    for (const layer of this.layers) layer.onChange = undefined;
    layers.forEach((layer, index) => {
      layer.onChange = (isNumber) => (isNumber ? this.follow(index) : this.setLayers(layers));
    });
    this.layers = layers;
    if (!latest) return this.enter({ name: "empty" });
    for (const { texture } of latest.maps) keepPixels(texture);
    // Textures that are quick to build are built synchronously only if a picture is already shown. For a new material,
    // `isReady` builds them, which keeps constructors fast.
    if (latest.isComplete(Boolean(state.shown))) return this.enter({ name: "drawn", shown: latest, latest });
    const underway = state.name === "building" ? state.underway : undefined;
    this.enter({ name: "building", shown: state.shown, latest, underway });
    this.work ??= this.buildUntilCurrent();
  }

  /** Whether the layers can be drawn, and the user's textures that they read have loaded. */
  isReady(mayBeCoarse = false): boolean {
    const { name, shown, latest } = this.state;
    if (name === "building" && !shown && latest.isComplete(true)) this.enter({ name: "drawn", shown: latest, latest });
    const drawing = mayBeCoarse ? this.drawable : this.shown;
    if (!drawing) return !this.isBuilding;
    // A NullEngine never reports a raw texture as ready, so skip the check without a GPU.
    return !hasGpu(this.scene) || drawing.maps.every(({ texture }) => texture.isReadyOrNotBlocking());
  }

  /**
   * Starts building the low-resolution preview if nothing is shown yet. Call this only when a camera is rendering,
   * because the preview delays the final picture.
   */
  requestPreview(): void {
    if (!this.shown) this.state.latest?.buildCoarse();
  }

  /** Resolves when the textures of the current layers have been built, or have failed to build. */
  async whenBuilt(): Promise<void> {
    await this.work;
  }

  /** Whether an effect was compiled with the current `defines`. */
  isCurrent(effect: Effect): boolean {
    return this.shaderOf(effect) === this.defines.GABOR_SHADER;
  }

  /**
   * Returns the `Drawing` (textures and parameters) that matches an effect's defines. That may be a replaced `Drawing`,
   * because an old effect stays in use while the new effect compiles.
   */
  drawingFor(effect: Effect): Drawing | undefined {
    return this.isCurrent(effect) ? this.drawable : this.retired?.get(this.shaderOf(effect));
  }

  dispose(alsoTextures = false): void {
    if (alsoTextures) for (const texture of this.textures) texture.dispose();
    this.setLayers([]);
  }

  /** The `Drawing` to bind: `shown` or, while nothing is shown yet, `latest` if its low-resolution preview is ready. */
  private get drawable(): Drawing | undefined {
    const { name, shown, latest } = this.state;
    return shown ?? (name === "building" && latest.hasCoarsePicture ? latest : undefined);
  }

  /** Returns the hash that `definesFor` put in an effect's GABOR_SHADER define, or 0 for an effect without layers. */
  private shaderOf(effect: Effect): number {
    if (!this.shaders.has(effect)) {
      const name = this.setup.rename?.("GABOR_SHADER") ?? "GABOR_SHADER";
      this.shaders.set(effect, Number(new RegExp(`${name} (\\d+)`).exec(effect.defines)?.[1] ?? 0));
    }
    return this.shaders.get(effect)!;
  }

  private snapshotOf(layer: NoiseLayer): NoiseLayer {
    const snapshot = layer.snapshot();
    snapshot.settings = { ...layer.settings, ...this.setup.overrides?.() };
    if (this.withoutShapes.has(layer.assetText)) snapshot.settings.structure = false;
    return snapshot;
  }

  private follow(index: number): void {
    this.state.latest!.follow(index, this.snapshotOf(this.layers[index]));
    if (this.state.name !== "drawn") return;
    this.setup.onChange(false);
    renewSnapshot(this.scene, false);
  }

  /**
   * Builds the textures of one `Drawing` at a time until `latest` is built. Each `Drawing` is shown as soon as it is
   * built, so the picture keeps updating while a slider is dragged.
   */
  private async buildUntilCurrent(): Promise<void> {
    // Wait one microtask, so that further properties that the caller sets go into the same build.
    await undefined;
    while (this.state.name === "building") {
      const drawing = this.state.latest;
      this.enter({ ...this.state, underway: drawing });
      // Queue the preview now, before the full build takes the worker. Waiting for the next frame to request the
      // preview would be too late.
      if (this.scene.getEngine().activeRenderLoops.length > 0) this.requestPreview();
      const failure = await drawing.build().then(
        () => undefined,
        (error: Error) => error,
      );
      const { state } = this;
      if (state.name !== "building" || state.underway !== drawing) continue;
      const { shown, latest } = state;
      if (!failure) this.enter({ name: drawing === latest ? "drawn" : "building", shown: drawing, latest });
      else if (drawing !== latest) this.enter({ name: "building", shown, latest });
      else this.recover(failure, latest);
    }
    this.work = undefined;
  }

  /**
   * Handles a failed build. If an asset's shapes cannot be decoded, the asset is drawn as noise. Any other error puts
   * the stack in the "failed" state.
   */
  private recover(cause: Error, latest: Drawing): void {
    if (cause instanceof PlanError && cause.wanted.request.kind === "shapes" && !(cause.cause instanceof ModuleError)) {
      const { assetText } = cause.wanted;
      const name = JSON.parse(assetText).name ?? "";
      reportError(
        this.setup.material,
        new Error(`The Gabor asset "${name}" is drawn without its shapes. ${cause.message}`),
      );
      this.withoutShapes.add(assetText);
      return this.setLayers(this.layers);
    }
    const message = `The textures of a Gabor material could not be built: ${cause.message}`;
    const error = cause instanceof SourceError ? cause : new Error(message, { cause });
    this.enter({ name: "failed", shown: this.shown, latest, error });
    reportError(this.setup.material, error);
  }

  /**
   * Switches to a new state, and releases each `Drawing` that the new state does not refer to. All state changes go
   * through here.
   */
  private enter(state: State): void {
    const { scene, state: before, retired } = this;
    const { shown } = (this.state = state);
    if (shown !== before.shown) shown?.dropCoarse();
    const defines = (shown ?? (state.name === "building" ? state.latest : undefined))?.defines ?? NO_LAYERS;
    const newShader = defines.GABOR_SHADER !== this.defines.GABOR_SHADER;
    this.defines = defines;
    for (const drawing of drawingsIn(before)) {
      if (drawingsIn(state).includes(drawing)) continue;
      if (retired && shown && newShader && drawing === before.shown) retired.add(drawing);
      else drawing.dispose();
    }
    if (shown) retired?.drop(shown.shader);
    else retired?.clear();
    if (state.name === "building" && before.name !== "building") scene.addPendingData(this);
    if (newShader || shown !== before.shown || state.latest !== before.latest) this.setup.onChange(newShader);
    if (shown !== before.shown) renewSnapshot(scene, newShader || (shown?.hasOtherTextures(before.shown) ?? false));
    if (state.name !== "building" && before.name === "building") scene.removePendingData(this);
  }
}

function drawingsIn(state: State): Drawing[] {
  const all = [state.shown, state.latest, state.name === "building" ? state.underway : undefined];
  return [...new Set(all)].filter((drawing) => drawing !== undefined);
}
