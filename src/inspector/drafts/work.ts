import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import { EncodeArrayBufferToBase64 } from "@babylonjs/core/Misc/stringTools.js";
import { zlibSync } from "fflate";
import { ownBytes } from "../../babylon/map-pixels.js";
import type { SavedMap } from "../../babylon/material-file/format.js";
import { kindOf, type Maker, makerOf } from "../../babylon/material-file/kinds.js";
import { describeMap, saveMap } from "../../babylon/material-file/maps.js";
import { outlineOf, textOf } from "../../babylon/material-file/save.js";
import { changesOfSurface, type Surface, wholeSurfaceOf } from "../../babylon/material-file/surface.js";
import { isPaintable } from "../paint/maps.js";
import { targetsOf } from "../state/targets.js";
import { recordMeshesOf } from "./belonging.js";
import { THIS_LOAD } from "./open-loads.js";
import type { Draft, DraftKey, MeshRecord } from "./store.js";

let count = 0;

/** Tracks the edits to one material during this page load, and serializes them as one draft. */
export class Work {
  readonly key: DraftKey = [location.pathname, THIS_LOAD, `${++count}`];
  /** `changes` counts the edits made so far, and `storedChanges` counts the edits that have been autosaved. */
  changes = 0;
  storedChanges = 0;
  /**
   * The material's serialized text before any edit. Undefined until serializing has finished, and empty if the unedited
   * text is unavailable, as when the material was made or restored in the editor.
   */
  original?: string;
  /** The names of changed material settings that a draft cannot store, such as textures. */
  readonly unkept = new Set<string>();
  private readonly firstSurface: Surface;
  private meshRecords: MeshRecord[] = [];
  /** The material's factory and its encoded texture maps, cached because `draftSync` cannot await either. */
  private make?: Maker;
  private readonly savedMaps: WeakMap<BaseTexture, SavedMap>;

  /**
   * `before` is the material's previous `Work`, which the new `Work` replaces. `continues` is the key of the draft that
   * is being restored, if any.
   */
  constructor(
    readonly material: Material,
    before?: Work,
    readonly continues?: DraftKey,
  ) {
    this.firstSurface = before?.firstSurface ?? wholeSurfaceOf(material);
    this.savedMaps = before?.savedMaps ?? new WeakMap();
    this.make = before?.make;
  }

  /** Whether a draft can be made: the material is still in the scene and still has Gabor noise. */
  get canBeSaved(): boolean {
    const { material } = this;
    const { materials, meshes } = material.getScene();
    const isInScene = materials.includes(material) || meshes.some((mesh) => mesh.material === material);
    return isInScene && targetsOf(material).length > 0;
  }

  /**
   * Updates the list of the meshes that use the material, and returns whether the list changed. If no mesh uses the
   * material, the previous list is kept.
   */
  followMeshes(): boolean {
    const records = recordMeshesOf(this.material);
    if (records.length === 0 || JSON.stringify(records) === JSON.stringify(this.meshRecords)) return false;
    this.meshRecords = records;
    return true;
  }

  async prepare(): Promise<void> {
    this.make ??= await makerOf(kindOf(this.material)!);
  }

  /** Builds the draft asynchronously, so that the page keeps rendering while the maps are compressed. */
  async draft(): Promise<Draft> {
    await this.prepare();
    const { textures, finish } = this.outline();
    const maps = await Promise.all(textures.map(saveMap));
    textures.forEach((texture, index) => this.savedMaps.set(texture, maps[index]));
    return finish(maps);
  }

  /** Builds the draft synchronously, for a page that is closing. Throws if a GPU-only map has never been read back. */
  draftSync(): Draft {
    const { textures, finish } = this.outline();
    const mapOf = (texture: BaseTexture): SavedMap => {
      if (isPaintable(texture)) {
        const data = EncodeArrayBufferToBase64(zlibSync(ownBytes(texture)!, { level: 1 }));
        return { ...describeMap(texture, texture.getSize()), data };
      }
      if (!this.savedMaps.has(texture)) throw new Error(`The texture "${texture.name}" has not been read`);
      return this.savedMaps.get(texture)!;
    };
    return finish(textures.map(mapOf));
  }

  private outline(): { textures: BaseTexture[]; finish(maps: SavedMap[]): Draft } {
    this.followMeshes();
    const { key, material, meshRecords, continues } = this;
    const { file, textures } = outlineOf(material, this.make!);
    const fields = {
      ...{ key, page: key[0], load: THIS_LOAD, time: Date.now(), continues, meshRecords },
      material: material.name,
      meshes: meshRecords.map(({ name }) => name),
      edited: changesOfSurface(this.firstSurface, wholeSurfaceOf(material)),
    };
    return { textures, finish: (maps) => ({ ...fields, text: textOf({ ...file, maps }) }) };
  }
}
