import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.pure.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { isForShapes } from "../../synthesis/plan/request.js";
import type { NoiseLayer } from "../properties.js";
import { PlanError } from "./build/layer-plan.js";
import { type Defines, definesFor } from "./defines.js";
import { Drawing, type DrawingSetup } from "./drawing.js";
import { renewSnapshot } from "./snapshot.js";

export interface StackSetup extends DrawingSetup {
  /** Throws for a layer that the owner cannot draw. */
  check?(layer: NoiseLayer): void;
  /** Told whenever the picture changes, and whether it needs another shader. */
  onChange(newShader: boolean): void;
}

/**
 * Keeps the GPU's side of some layers in step with them. Tiles are built in the background, one change at a time; until
 * then the old picture stays, and the scene counts as loading.
 */
export class NoiseStack {
  /** As they were last asked for. */
  layers: readonly NoiseLayer[] = [];
  /** Those of the picture. Before there is one they are those to come, so that the shader compiles meanwhile. */
  defines: Defines = definesFor([], [], []);
  shown?: Drawing;
  private latest?: Drawing;
  private building?: Drawing;
  /** What was shown before, for as long as Babylon draws with its shader while it compiles the new one. */
  private outgoing?: Drawing;
  private isOutgoingInUse = false;
  /** Each drawing that has not been disposed. */
  private readonly drawings = new Set<Drawing>();
  private work?: Promise<void>;
  private isPending = false;
  /** The texts of assets whose shapes failed. */
  private readonly withoutShapes = new Set<string>();

  constructor(
    private readonly scene: Scene,
    private readonly setup: StackSetup,
  ) {}

  /** Changes nothing if it throws. */
  setLayers(layers: readonly NoiseLayer[]): void {
    const { scene, setup } = this;
    for (const layer of layers) setup.check?.(layer);
    const snapshots = layers.map((layer) => this.snapshotOf(layer));
    const latest = layers.length > 0 ? new Drawing(scene, snapshots, setup, this.latest?.defines) : undefined;
    for (const layer of this.layers) layer.onChange = undefined;
    layers.forEach((layer, index) => {
      layer.onChange = (isNumber) => (isNumber ? this.follow(index) : this.setLayers(layers));
    });
    Object.assign(this, { layers, latest });
    if (!latest) return this.show(undefined);
    this.drawings.add(latest);
    // A constructor builds nothing, however quick: `isReady` does that.
    if (latest.textures.every((textures) => (this.shown ? textures.buildIfQuick() : textures.isBuilt)))
      return this.show(latest);
    if (!this.shown) this.useDefines(latest.defines);
    this.freeUnused();
    this.work ??= this.catchUp();
    this.setPending(true);
  }

  /** The user's textures that the layers follow. */
  get textures(): BaseTexture[] {
    return this.latest?.maps.map((map) => map.texture) ?? [];
  }

  isReady(): boolean {
    if (!this.shown && this.latest?.textures.every((textures) => textures.buildIfQuick())) this.show(this.latest);
    return this.shown?.maps.every(({ texture }) => texture.isReadyOrNotBlocking()) ?? !this.latest;
  }

  /** Resolves when the picture is that of the layers as they are. */
  async whenBuilt(): Promise<void> {
    await this.work;
  }

  /** The drawing that goes with a submesh's shader. While that is a stand-in, Babylon leaves its defines dirty. */
  drawingFor(subMesh?: SubMesh): Drawing | undefined {
    if (!this.outgoing || !subMesh?.materialDefines?.isDirty) return this.shown;
    this.isOutgoingInUse = true;
    return this.outgoing;
  }

  dispose(alsoTextures = false): void {
    if (alsoTextures) for (const texture of this.textures) texture.dispose();
    this.setLayers([]);
  }

  private snapshotOf(layer: NoiseLayer): NoiseLayer {
    const snapshot = layer.snapshot();
    if (this.withoutShapes.has(layer.assetText)) snapshot.settings = { ...layer.settings, structure: false };
    return snapshot;
  }

  private follow(index: number): void {
    this.latest!.follow(index, this.snapshotOf(this.layers[index]));
    if (this.latest !== this.shown) return;
    this.setup.onChange(false);
    renewSnapshot(this.scene, false);
  }

  private async catchUp(): Promise<void> {
    // Whatever else the caller is about to set goes into the same build.
    await undefined;
    while (this.latest !== this.shown) {
      const drawing = (this.building = this.latest!);
      const failure = await Promise.all(drawing.textures.map((textures) => textures.build())).then(
        () => undefined,
        (error: Error) => error,
      );
      if (this.building !== drawing) continue;
      if (!failure) this.show(drawing);
      else if (!this.recover(failure) && drawing === this.latest) break;
    }
    this.work = this.building = undefined;
    this.setPending(false);
  }

  private setPending(isPending: boolean): void {
    if (isPending === this.isPending) return;
    this.isPending = isPending;
    if (isPending) this.scene.addPendingData(this);
    else this.scene.removePendingData(this);
  }

  /** Reports a failed build. Returns whether there is another way to draw the layers. */
  private recover(error: Error): boolean {
    const wanted = error instanceof PlanError && isForShapes(error.wanted.request) && error.wanted;
    const name = wanted ? (JSON.parse(wanted.assetText).name ?? "") : "";
    Logger.Error(
      wanted
        ? `The Gabor asset "${name}" is drawn without its shapes. ${error.message}`
        : `The textures of a Gabor material could not be built: ${error.message}`,
    );
    if (!wanted) return false;
    this.withoutShapes.add(wanted.assetText);
    this.setLayers(this.layers);
    return true;
  }

  private show(drawing: Drawing | undefined): void {
    const before = this.shown;
    this.shown = drawing;
    this.building = undefined;
    if (drawing === this.latest) this.setPending(false);
    const newShader = this.useDefines(drawing?.defines ?? definesFor([], [], []));
    if (!drawing) this.outgoing = undefined;
    else if (newShader && before && !this.outgoing) this.keepWhileDrawn(before);
    this.freeUnused();
    renewSnapshot(this.scene, newShader || (drawing?.hasOtherTextures(before) ?? false));
  }

  /** Returns whether they differ. */
  private useDefines(defines: Defines): boolean {
    const newShader = Object.keys(defines).some((name) => defines[name] !== this.defines[name]);
    this.defines = defines;
    this.setup.onChange(newShader);
    return newShader;
  }

  private keepWhileDrawn(drawing: Drawing): void {
    this.outgoing = drawing;
    const observer = this.scene.onAfterRenderObservable.add(() => {
      if (this.outgoing === drawing && this.isOutgoingInUse) return void (this.isOutgoingInUse = false);
      observer.remove();
      if (this.outgoing === drawing) this.outgoing = undefined;
      this.freeUnused();
    });
  }

  private freeUnused(): void {
    for (const drawing of this.drawings) {
      if ([this.shown, this.latest, this.building, this.outgoing].includes(drawing)) continue;
      drawing.dispose();
      this.drawings.delete(drawing);
    }
  }
}
