import type { Effect } from "@babylonjs/core/Materials/effect.pure.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { isForShapes, planRequest, shapeRequest, showsShapes } from "../../synthesis/plan/request.js";
import { fieldsOf } from "../../synthesis/vary.js";
import type { NoiseLayer } from "../properties.js";
import { type Defines, definesFor, type TERRAIN_DEFINES } from "./defines.js";
import type { Lease } from "./shared.js";
import { FIRST_LAYER, LAYER_SLOTS, MAX_MAPS, ORIGIN_SLOT, slotCount, VIEW_SLOT } from "./slots.js";
import { renewSnapshot } from "./snapshot.js";
import { MAP_SAMPLERS } from "./source.js";
import { leaseNoiseMaps, leaseTextures, type NoiseTextures, type Wanted } from "./textures.js";
import { indexOfMap, type SlotWriter, type SourceMap, writeLayer, writeMaps } from "./uniforms.js";

/** What a terrain adds to its layers. */
export interface Rules {
  maps: SourceMap[];
  defines: typeof TERRAIN_DEFINES;
  write(writer: SlotWriter): void;
}

export interface StackSetup {
  /** How many layers the shader's `gaborData` has room for. Default 1. */
  capacity?: number;
  /** The noise must repeat. */
  periodic?: boolean;
  /** Throws for a layer that the owner cannot draw. */
  check?(layer: NoiseLayer): void;
  rulesOf?(layers: readonly NoiseLayer[]): Rules;
  /** Told of every change, and whether it needs another shader. */
  onChange(newShader: boolean): void;
}

/** Keeps the GPU's side of some layers in step with them: textures, defines and parameters. */
export class NoiseStack {
  layers: readonly NoiseLayer[] = [];
  defines: Defines = definesFor([], [], []);
  maps: SourceMap[] = [];
  lease?: Lease<NoiseTextures>;
  private noiseMaps?: Lease<BaseTexture | undefined>;
  private rules?: Rules;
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
  setLayers(layers: readonly NoiseLayer[]): void {
    const { periodic, check, rulesOf, onChange } = this.setup;
    for (const layer of layers) check?.(layer);
    const rules = layers.length > 0 ? rulesOf?.(layers) : undefined;
    const maps = mapsOf(layers, rules?.maps ?? []);
    const lease = layers.length > 0 ? leaseTextures(this.scene, wantedBy(layers, periodic)) : undefined;
    const hasNewTextures = lease?.value !== this.lease?.value || `${maps.map(idOf)}` !== `${this.maps.map(idOf)}`;
    this.lease?.release();

    for (const layer of this.layers) layer.onChange = undefined;
    for (const layer of layers) layer.onChange = () => this.setLayers(layers);
    const defines = definesFor(layers, lease?.value.layers ?? [], maps, this.defines, rules?.defines);
    const newShader = Object.keys(defines).some((name) => defines[name] !== this.defines[name]);
    const noiseMaps = defines.GABOR_NOISE_MAPS ? leaseNoiseMaps(this.scene) : undefined;
    this.noiseMaps?.release();
    Object.assign(this, { layers, maps, lease, noiseMaps, rules, defines, written: "" });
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
    if (this.noiseMaps?.value) effect.setTexture("gaborNoiseMaps", this.noiseMaps.value);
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
    writerAt(0).write(ORIGIN_SLOT, origin.x, origin.y, origin.z);
    this.layers.forEach((layer, index) =>
      writeLayer(layer, lease.value.layers[index], writerAt(FIRST_LAYER + index * LAYER_SLOTS)),
    );
    this.rules?.write(writerAt(0));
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

function wantedBy(layers: readonly NoiseLayer[], periodic?: boolean): Wanted[] {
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

function mapsOf(layers: readonly NoiseLayer[], splats: SourceMap[]): SourceMap[] {
  const sources = layers.flatMap(({ settings }) => fieldsOf(settings.vary));
  const followed = sources.flatMap(({ from, bounds }): SourceMap[] =>
    typeof from === "object" ? [{ texture: from, bounds }] : [],
  );
  const maps: SourceMap[] = [];
  for (const map of [...followed, ...splats]) {
    if (!map.texture.getInternalTexture)
      throw new TypeError("On the GPU, vary follows a Babylon texture, not an image");
    const known = maps[indexOfMap(maps, map.texture, map.bounds)];
    if (known) known.wanders ||= map.wanders;
    else maps.push({ ...map });
  }
  if (maps.length > MAX_MAPS)
    throw new RangeError(
      `A Gabor material follows at most ${MAX_MAPS} textures, not ${maps.length}: use their other channels`,
    );
  return maps;
}
