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
  /** The material that draws the layers on meshes, if there is one. Its `onError` is told of failures. */
  material?: Material;
  /** Gives the shader's own name for one of our defines. */
  rename?(name: string): string;
  /** Options that the owner sets for all of its layers. */
  overrides?(): Partial<LayerSettings>;
  /** Throws for a layer that the owner cannot draw. */
  check?(layer: NoiseLayer): void;
  /** Told whenever the picture changes, and whether it needs another shader. */
  onChange(newShader: boolean): void;
}

/** In each state, `shown` is the picture on the screen and `latest` is the one that was last asked for. */
type State =
  /** There are no layers. */
  | { name: "empty"; shown?: undefined; latest?: undefined }
  /** The picture is up to date: both are the same drawing. */
  | { name: "drawn"; shown: Drawing; latest: Drawing }
  /** Textures are being built, for `underway` first. The old picture stays, and the scene counts as loading. */
  | { name: "building"; shown?: Drawing; latest: Drawing; underway?: Drawing }
  /** The textures of `latest` cannot be built. The old picture stays, or else the material is drawn without layers. */
  | { name: "failed"; shown?: Drawing; latest: Drawing; error: Error };

/** Keeps the GPU's side of some layers in step with them. Tiles are built in the background, one change at a time. */
export class NoiseStack {
  /** As they were last asked for. */
  layers: readonly NoiseLayer[] = [];
  /** Those of the picture. Before there is one they are those to come, so that the shader compiles meanwhile. */
  defines: Defines = NO_LAYERS;
  private state: State = { name: "empty" };
  private readonly retired?: RetiredDrawings;
  private readonly shaders = new WeakMap<Effect, number>();
  private work?: Promise<void>;
  /** The texts of assets whose shapes cannot be decoded. */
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

  /** Whether the shader's source is there. */
  get hasCode(): boolean {
    const { name, shown, latest } = this.state;
    return name !== "building" || (shown ?? latest).hasCode;
  }

  /** Why the picture is not that of the layers, if it never will be. */
  get error(): Error | undefined {
    return this.state.name === "failed" ? this.state.error : undefined;
  }

  /** The user's textures that the layers follow. */
  get textures(): BaseTexture[] {
    return this.state.latest?.maps.map((map) => map.texture) ?? [];
  }

  /** Copies of the layers, with the options that their owner sets for all. */
  snapshots(): NoiseLayer[] {
    return this.layers.map((layer) => this.snapshotOf(layer));
  }

  /** Changes nothing if it throws. */
  setLayers(layers: readonly NoiseLayer[]): void {
    const { scene, setup, state } = this;
    for (const layer of layers) setup.check?.(layer);
    const snapshots = layers.map((layer) => this.snapshotOf(layer));
    // A failed build is forgotten first, or the new drawing would share its textures and so its failure.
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
    // A constructor builds nothing, however quick: `isReady` does that.
    if (latest.isComplete(Boolean(state.shown))) return this.enter({ name: "drawn", shown: latest, latest });
    const underway = state.name === "building" ? state.underway : undefined;
    this.enter({ name: "building", shown: state.shown, latest, underway });
    this.work ??= this.catchUp();
  }

  /** Whether there is something to draw, and the textures that it follows have loaded. */
  isReady(mayBeCoarse = false): boolean {
    const { name, shown, latest } = this.state;
    if (name === "building" && !shown && latest.isComplete(true)) this.enter({ name: "drawn", shown: latest, latest });
    const drawing = mayBeCoarse ? this.drawable : this.shown;
    if (!drawing) return !this.isBuilding;
    // A NullEngine never calls a raw texture ready.
    return !hasGpu(this.scene) || drawing.maps.every(({ texture }) => texture.isReadyOrNotBlocking());
  }

  /** Somebody is looking. Only then is a coarse picture worth the time by which it delays the final one. */
  askForPicture(): void {
    if (!this.shown) this.state.latest?.buildCoarse();
  }

  /** Resolves when the picture is that of the layers as they are, or has failed to be. */
  async whenBuilt(): Promise<void> {
    await this.work;
  }

  /** Whether this is a shader for the `defines` as they are now. */
  isCurrent(effect: Effect): boolean {
    return this.shaderOf(effect) === this.defines.GABOR_SHADER;
  }

  /** The drawing that a shader was made for. An old shader stands in while its successor compiles. */
  drawingFor(effect: Effect): Drawing | undefined {
    return this.isCurrent(effect) ? this.drawable : this.retired?.get(this.shaderOf(effect));
  }

  dispose(alsoTextures = false): void {
    if (alsoTextures) for (const texture of this.textures) texture.dispose();
    this.setLayers([]);
  }

  /** The picture, or before there is one, the coarse picture of the layers as they are. */
  private get drawable(): Drawing | undefined {
    const { name, shown, latest } = this.state;
    return shown ?? (name === "building" && latest.hasCoarsePicture ? latest : undefined);
  }

  /** The number that `definesFor` gave a shader. It is 0 for one without layers. */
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

  /** Builds one drawing after another. Each is shown when it is done, so a slider that is dragged moves the picture. */
  private async catchUp(): Promise<void> {
    // Whatever else the caller is about to set goes into the same build.
    await undefined;
    while (this.state.name === "building") {
      const drawing = this.state.latest;
      this.enter({ ...this.state, underway: drawing });
      // Its next frame would ask, but by then a long job would have the worker.
      if (this.scene.getEngine().activeRenderLoops.length > 0) this.askForPicture();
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

  /** An asset whose shapes cannot be decoded is drawn as noise. Anything else is given up. */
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

  /** The one place where the state changes. It frees the drawings that the new state does not hold. */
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
