import type { Effect } from "@babylonjs/core/Materials/effect.pure.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { isForShapes, planRequest, shapeRequest, showsShapes } from "../../synthesis/plan/request.js";
import { VARY_NAMES } from "../../synthesis/vary.js";
import type { NoiseLayer } from "../properties.js";
import { type Defines, definesFor } from "./defines.js";
import type { Lease } from "./shared.js";
import { FIRST_LAYER, LAYER_SLOTS, MAX_MAPS, slotCount, VIEW_SLOT } from "./slots.js";
import { renewSnapshot } from "./snapshot.js";
import { MAP_SAMPLERS } from "./source.js";
import { leaseTextures, type NoiseTextures, type Wanted } from "./textures.js";
import { indexOfMap, type SlotWriter, type SourceMap, writeLayer, writeMaps } from "./uniforms.js";

export interface StackSetup {
  /** How many layers the shader's `gaborData` has room for. Default 1. */
  capacity?: number;
  /** The noise must repeat. */
  periodic?: boolean;
  /** Throws for a layer that the owner cannot draw. */
  check?(layer: NoiseLayer): void;
  /** Told of every change, and whether it needs another shader. */
  onChange(newShader: boolean): void;
}

/** What a terrain adds to a layer. */
export interface StackedLayer extends NoiseLayer {
  splatMap?(): SourceMap | undefined;
  writeRule?(writer: SlotWriter): void;
}

/** Keeps the GPU's side of some layers in step with them: textures, defines and parameters. */
export class NoiseStack {
  layers: readonly StackedLayer[] = [];
  defines: Defines = definesFor([], [], []);
  private maps: SourceMap[] = [];
  private lease?: Lease<NoiseTextures>;
  private readonly data: Float32Array;
  /** The frame and origin that `data` was written for. */
  private written = "";

  constructor(
    private readonly scene: Scene,
    private readonly setup: StackSetup,
  ) {
    this.data = new Float32Array(4 * slotCount(setup.capacity ?? 1));
  }

  /** Changes nothing if it throws. */
  setLayers(layers: readonly StackedLayer[]): void {
    const { periodic, check, onChange } = this.setup;
    for (const layer of layers) check?.(layer);
    const maps = mapsOf(layers);
    const lease = layers.length > 0 ? leaseTextures(this.scene, wantedBy(layers, periodic)) : undefined;
    const hasNewTextures = lease?.value !== this.lease?.value || `${maps.map(idOf)}` !== `${this.maps.map(idOf)}`;
    this.lease?.release();

    for (const layer of this.layers) layer.onChange = undefined;
    for (const layer of layers) layer.onChange = () => this.setLayers(layers);
    const defines = definesFor(layers, lease?.value.layers ?? [], maps, this.defines);
    const newShader = Object.keys(defines).some((name) => defines[name] !== this.defines[name]);
    Object.assign(this, { layers, maps, lease, defines, written: "" });
    onChange(newShader);
    renewSnapshot(this.scene, newShader || hasNewTextures);
  }

  /** The user's textures that the layers follow. */
  get textures(): BaseTexture[] {
    return this.maps.map((map) => map.texture);
  }

  isReady(): boolean {
    return this.maps.every(({ texture }) => texture.isReadyOrNotBlocking());
  }

  bindTextures(effect: Effect): void {
    if (!this.lease) return;
    for (const [sampler, texture] of Object.entries(this.lease.value.textures)) effect.setTexture(sampler, texture);
    this.maps.forEach(({ texture }, index) => effect.setTexture(MAP_SAMPLERS[index], texture));
  }

  /** The contents of `gaborData`. They are read anew each frame, so a range that is animated in place is followed. */
  parameters(): Float32Array {
    const { data, maps, lease, scene } = this;
    const origin = scene.floatingOriginOffset;
    const mirrored = scene._mirroredCameraPosition;
    const handedness = scene.useRightHandedSystem === Boolean(mirrored) ? -1 : 1;
    const moment = `${scene.getRenderId()} ${origin.x} ${origin.y} ${origin.z} ${handedness}`;
    if (moment === this.written || !lease) return data;
    this.written = moment;
    const writerAt = (first: number): SlotWriter => ({
      origin,
      maps,
      write: (slot, ...values) => data.set(values, 4 * (first + slot)),
    });
    data.fill(0);
    writeMaps(writerAt(0));
    const eye = mirrored ?? scene.activeCamera?.globalPosition ?? origin;
    writerAt(0).write(VIEW_SLOT, eye.x - origin.x, eye.y - origin.y, eye.z - origin.z, handedness);
    this.layers.forEach((layer, index) => {
      const writer = writerAt(FIRST_LAYER + index * LAYER_SLOTS);
      writeLayer(layer, lease.value.layers[index], writer);
      layer.writeRule?.(writer);
    });
    return data;
  }

  dispose(alsoTextures = false): void {
    if (alsoTextures) for (const texture of this.textures) texture.dispose();
    this.setLayers([]);
  }
}

function idOf({ texture }: SourceMap): number {
  return texture.uniqueId;
}

function wantedBy(layers: readonly StackedLayer[], periodic?: boolean): Wanted[] {
  const wanted = layers.map(({ asset, assetText, settings, hasHadBump }) => {
    if (!showsShapes(asset, settings)) return { assetText, request: planRequest(asset, settings, periodic) };
    const { roughness, occlusion } = asset.outputs;
    const needsData = !periodic && (hasHadBump || roughness || occlusion);
    return { assetText, request: shapeRequest(settings, needsData ? 2 : 1, periodic) };
  });
  // All tiles of noise lie in one array, so they have one size.
  const noises = wanted.flatMap(({ request }) => (isForShapes(request) ? [] : [request]));
  const tileSize = Math.max(...noises.map((request) => request.tileSize));
  for (const request of noises) request.tileSize &&= tileSize;
  return wanted;
}

function mapsOf(layers: readonly StackedLayer[]): SourceMap[] {
  const maps: SourceMap[] = [];
  for (const layer of layers) {
    const sources = VARY_NAMES.map((name) => layer.settings.vary[name]?.from);
    const followed = sources.map((from) => (typeof from === "object" ? { texture: from } : undefined));
    for (const map of [...followed, layer.splatMap?.()] as (SourceMap | undefined)[]) {
      if (!map || indexOfMap(maps, map.texture, map.bounds) >= 0) continue;
      if (!map.texture.getInternalTexture)
        throw new TypeError("On the GPU, vary follows a Babylon texture, not an image");
      maps.push(map);
    }
  }
  if (maps.length > MAX_MAPS)
    throw new RangeError(
      `A Gabor material follows at most ${MAX_MAPS} textures, not ${maps.length}: use their other channels`,
    );
  return maps;
}
