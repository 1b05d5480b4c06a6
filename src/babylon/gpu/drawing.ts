import type { Effect } from "@babylonjs/core/Materials/effect.pure.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { GaborAsset } from "../../asset/types.js";
import { sum } from "../../math/numbers.js";
import { worldOffsetOf } from "../../synthesis/options.js";
import { coarseRequest, planRequest, shapeRequest, showsShapes } from "../../synthesis/plan/request.js";
import { fieldsOf } from "../../synthesis/vary.js";
import type { Code } from "../../threads/on-demand.js";
import { pool } from "../../threads/worker-pool.js";
import type { NoiseLayer } from "../properties.js";
import type { Wanted } from "./build/layer-plan.js";
import { type Defines, definesFor, type TERRAIN_DEFINES } from "./defines.js";
import { fitsUniformBlock, ParameterStore, type Rename } from "./parameter-store.js";
import { ParameterData, slotCount } from "./parameters/data.js";
import { FEW_LAYERS, MAX_LAYERS, MAX_MAPS } from "./parameters/declarations.js";
import { indexOfMap, type SourceMap, type Surroundings, writeMapPlaces } from "./parameters/sources.js";
import { Watch } from "./parameters/watch.js";
import { writeCoverage } from "./parameters/write-coverage.js";
import { writeLayer } from "./parameters/write-layer.js";
import { renewSnapshot } from "./snapshot.js";
import { MAP_SAMPLERS } from "./source.js";
import { hasGpu, LARGE_SIDE, NoiseTextures, VERY_LARGE_SIDE } from "./textures.js";

/**
 * What a terrain's rules add to a `Drawing`: the textures that the rules read, their defines and their shader
 * parameters.
 */
export interface Rules {
  maps: SourceMap[];
  defines: Omit<typeof TERRAIN_DEFINES, "GABOR_CAPACITY">;
  /** Writes the rules' shader parameters, and registers with `watch` the inputs that can change in place. */
  write(data: ParameterData, around: Surroundings, watch: Watch): void;
}

export interface DrawingSetup {
  /** If true, only the colour and the opacity are drawn. */
  colorOnly?: boolean;
  /** If true, a preview may be drawn from low-resolution tiles while the full-resolution tiles are built. */
  startsCoarse?: boolean;
  /** The loader of the shader source, if the source is fetched on demand. */
  code?: Code;
  /** Returns the terrain rules that decide where each given layer appears. Only a terrain provides this function. */
  rulesOf?(layers: readonly NoiseLayer[]): Rules;
}

/** Thrown when the shader source could not be downloaded. */
export class SourceError extends Error {}

/**
 * Multiplies the normal's y when world-space noise chooses its projection plane. With 3, the noise changes from the
 * ground's plane to a wall's between slopes of 67° and 75°.
 */
const GROUND_BIAS = 3;

/** Snapshots of a material's layers, with everything needed to draw them: defines, textures and parameters. */
export class Drawing {
  readonly defines: Defines;
  readonly maps: SourceMap[];
  /** The layers' textures, followed by the scene's shared noise maps if the shader needs them. */
  readonly textures: NoiseTextures[];
  /** Low-resolution preview textures, which are bound until the layers' full-resolution textures are built. */
  private coarse?: { textures: NoiseTextures; life: AbortController; building?: Promise<unknown> };
  private readonly code?: Code;
  private readonly rules?: Rules;
  private readonly life = new AbortController();
  private readonly data: ParameterData;
  private readonly store: ParameterStore;
  /**
   * The inputs that `data` was last written from, and the last frame in which they were checked for changes. Undefined
   * while `data` is out of date.
   */
  private written?: { watch: Watch; origin: Vector3; renderId: number };

  /**
   * Computes the defines and allocates the parameters, but does not build the textures. Nothing needs disposing if the
   * constructor throws. `before` has the defines of the material's previous `Drawing`, some of which stay on to avoid a
   * recompile.
   */
  constructor(
    private readonly scene: Scene,
    readonly layers: readonly NoiseLayer[],
    { colorOnly, startsCoarse, code, rulesOf }: DrawingSetup,
    before?: Defines,
  ) {
    hasGpu(scene);
    this.rules = rulesOf?.(layers);
    this.maps = mapsOf(layers, this.rules?.maps ?? []);
    const isMany = layers.length > FEW_LAYERS || this.maps.some((map) => map.hasPalettes);
    const capacity = this.rules ? (isMany ? MAX_LAYERS : FEW_LAYERS) : 1;
    const wanted = wantedBy(layers, capacity > 1, colorOnly);
    const ruled = this.rules && { ...this.rules.defines, GABOR_CAPACITY: capacity };
    this.defines = definesFor(layers, wanted, this.maps, before, ruled, colorOnly);
    const slots = slotCount(capacity);
    Object.assign(this.defines, { GABOR_SLOTS: slots, GABOR_DATA_TEXTURE: !fitsUniformBlock(slots, scene) });
    this.code = code;
    this.data = new ParameterData(capacity);
    this.store = new ParameterStore(scene, this.data);
    this.textures = [NoiseTextures.hold(scene, wanted, capacity > 1, this.life.signal)];
    if (this.defines.GABOR_NOISE_MAPS) this.textures.push(NoiseTextures.holdNoiseMaps(scene, this.life.signal));
    if (!startsCoarse) return;
    const life = new AbortController();
    const coarse = wanted.map((one) => ({ ...one, request: coarseRequest(one.request) }));
    this.coarse = { textures: NoiseTextures.hold(scene, coarse, false, life.signal), life };
  }

  /** Whether the low-resolution preview textures are built and can be drawn. */
  get hasCoarsePicture(): boolean {
    return Boolean(this.coarse) && this.bound.every((textures) => textures.isBuilt);
  }

  get hasCode(): boolean {
    return !this.code || Boolean(this.code.value);
  }

  /**
   * Whether the shader source and all textures are ready. With `mayBuild`, any textures that are quick to build are
   * first built synchronously.
   */
  isComplete(mayBuild: boolean): boolean {
    return this.hasCode && this.textures.every((textures) => (mayBuild ? textures.buildIfQuick() : textures.isBuilt));
  }

  /** Fetches the shader's source and builds the textures. */
  build(): Promise<unknown> {
    return Promise.all([buildAll(this.textures), this.code && loadSource(this.code)]);
  }

  /** Builds the low-resolution preview tiles first, unless most full-resolution tiles are already built or cached. */
  buildCoarse(): void {
    const build = async (): Promise<void> => {
      if ((await this.textures[0].hasMostPlans()) || !this.coarse) return;
      await buildAll(this.bound);
      renewSnapshot(this.scene, true);
    };
    if (!this.coarse) return;
    // Ignore errors in the preview: the full-resolution build fails in the same way, and reports the error.
    this.coarse.building ??= pool.prioritizeShortJobs(build()).catch(() => undefined);
  }

  /** Releases the preview tiles and switches to the full-resolution tiles, which must already be built. */
  dropCoarse(): void {
    this.coarse?.life.abort();
    this.coarse = this.written = undefined;
  }

  private get bound(): NoiseTextures[] {
    return this.coarse ? [this.coarse.textures, ...this.textures.slice(1)] : this.textures;
  }

  /** A hash of the defines. Drawings with the same hash use the same shader. */
  get shader(): number {
    return this.defines.GABOR_SHADER as number;
  }

  get placed(): NoiseTextures["layers"] {
    return this.bound[0].layers;
  }

  /** The GPU memory of this drawing's textures, in bytes. */
  get bytes(): number {
    return sum(this.textures.map(({ bytes }) => bytes));
  }

  /** Whether this drawing binds different textures than the `other` drawing does. */
  hasOtherTextures(other?: Drawing): boolean {
    const [own, others] = [this, other].map((one) =>
      one ? [...one.textures, ...one.maps.map((map) => map.texture)] : [],
    );
    return own.length !== others.length || own.some((texture, index) => texture !== others[index]);
  }

  /** Applies a change to one layer that affects only shader parameters, not defines or textures. */
  follow(index: number, snapshot: NoiseLayer): void {
    Object.assign(this.layers[index], snapshot);
    this.written = undefined;
  }

  /** Binds the parameters and the textures. */
  bind(effect: Effect, rename: Rename = (name) => name): void {
    this.parameters();
    this.bindParameters(effect, rename);
    for (const textures of this.bound) textures.bind(effect, rename);
    this.maps.forEach(({ texture }, index) => effect.setTexture(rename(MAP_SAMPLERS[index]), texture));
  }

  /** Binds the shader parameters as they were last written. They are zeros until the textures are built. */
  bindParameters(effect: Effect, rename: Rename): void {
    this.store.bind(effect, rename);
  }

  private get floatingOrigin(): Vector3 {
    return this.layers[0].settings.space === "world"
      ? this.scene.floatingOriginOffset
      : (Vector3.ZeroReadOnly as Vector3);
  }

  get surroundings(): Surroundings {
    const { settings } = this.layers[0];
    const floating = this.floatingOrigin.asArray();
    const origin = worldOffsetOf(settings).map((along, axis) => along + floating[axis]);
    return { origin, baseHeight: settings.up === "y" ? origin[1] : 0, maps: this.maps, isTerrain: Boolean(this.rules) };
  }

  /**
   * The weight of the normal's y when world-space noise chooses its projection plane. Ground keeps the top-down
   * projection up to steep walls. A prop or a planet has no ground, so all its planes have equal weight.
   */
  get levelBias(): number {
    return this.defines.GABOR_OBJECT || this.defines.GABOR_RADIAL ? 1 : GROUND_BIAS;
  }

  /** Returns the shader parameters, and recomputes them first if any of their inputs has changed. */
  parameters(): ParameterData {
    const [{ written, floatingOrigin }, renderId] = [this, this.scene.getRenderId()];
    const isCurrent =
      written?.origin.equals(floatingOrigin) && (written.renderId === renderId || !written.watch.hasChanged);
    if (isCurrent) written!.renderId = renderId;
    else this.written = { watch: this.writeParameters(), origin: floatingOrigin.clone(), renderId };
    return this.data;
  }

  private writeParameters(): Watch {
    const [{ data, levelBias, surroundings }, watch] = [this, new Watch()];
    data.floats.fill(0);
    data.version++;
    data.material.write("sides", { levelBias });
    writeMapPlaces(data, surroundings);
    this.placed.forEach((placed, index) => writeLayer(data.layers[index], this.layers[index], placed, surroundings));
    writeCoverage(data, this.layers, this.placed);
    this.rules?.write(data, surroundings, watch);
    for (const { settings } of this.layers) for (const value of Object.values(settings)) watch.addContents(value);
    // Watch the shared texture arrays. Slice indices change when an array is rebuilt, such as when another terrain is
    // added or removed.
    for (const pool of this.bound[0].slicePools) watch.add(pool, "texture");
    return watch;
  }

  dispose(): void {
    this.dropCoarse();
    this.store.dispose();
    this.life.abort();
  }
}

function buildAll(all: NoiseTextures[]): Promise<unknown> {
  return Promise.all(all.map((textures) => textures.build()));
}

function loadSource(code: Code): Promise<unknown> {
  return code.load().catch((cause: Error) => {
    throw new SourceError(`The shaders of babylon-gabor could not be loaded: ${cause.message}`, { cause });
  });
}

function wantedBy(layers: readonly NoiseLayer[], isTerrain: boolean, colorOnly?: boolean): Wanted[] {
  const wanted = layers.map(({ asset, assetText, settings, hasHadBump }): Wanted => {
    if (!showsShapes(asset, settings)) return { assetText, request: planRequest(asset, settings) };
    const request = shapeRequest(asset, settings, colorOnly ? "none" : hasHadBump ? "own and slopes" : "own");
    // Count the slices that a very large tile stores at full size. Slopes that are only derived from the brightness,
    // and not from a height or normal map, do not need full size.
    const ownSlices = hasRelief(asset) ? request.slices : shapeRequest(asset, settings, "own").slices;
    const side = isTerrain ? Math.max(...asset.structure!.size) : 0;
    return { assetText, request, largeSlices: side > VERY_LARGE_SIDE ? ownSlices : Number(side > LARGE_SIDE) };
  });
  // All cached noise tiles share one texture array, so they all get the largest requested size.
  const noises = wanted.flatMap(({ request }) => (request.kind === "noise" ? [request] : []));
  const tileSize = Math.max(...noises.map((request) => request.tileSize));
  for (const request of noises) request.tileSize &&= tileSize;
  return wanted;
}

function hasRelief({ structure }: GaborAsset): boolean {
  return "height" in structure!.means || "tiltX" in structure!.means;
}

function mapsOf(layers: readonly NoiseLayer[], splats: SourceMap[]): SourceMap[] {
  const sources = layers.flatMap(({ settings }) => fieldsOf(settings.vary));
  const followed = sources.flatMap(({ from, bounds, voxelSize }): SourceMap[] =>
    typeof from === "object" ? [{ texture: from, bounds, voxelSize }] : [],
  );
  const maps: SourceMap[] = [];
  for (const map of [...followed, ...splats]) {
    if (!map.texture.getInternalTexture) throw new TypeError("On the GPU, vary needs a Babylon texture, not an image");
    const known = maps[indexOfMap(maps, map.texture, map)];
    if (known)
      Object.assign(known, {
        wanders: known.wanders || map.wanders,
        paints: [known, map].flatMap(({ paints = [] }) => paints),
      });
    else maps.push({ ...map });
  }
  if (maps.filter((map) => map.hasPalettes).length > 1)
    throw new RangeError("All layers of a terrain must have the same texture and voxelSize in their sharedPaint");
  if (maps.length > MAX_MAPS)
    throw new RangeError(
      `A Gabor material follows at most ${MAX_MAPS} textures, not ${maps.length}: pack several maps into the channels of one texture`,
    );
  return maps;
}
