import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { isVoxelTexture } from "../paint/maps.js";

export interface TextureChoices {
  options: { label: string; value: string }[];
  byKey: Map<string, BaseTexture>;
}

/** Babylon's constant for a texture that lies on UVs. */
const EXPLICIT_MODE = 0;
/** The names that Babylon gives to the tables that its materials read. */
const LOOK_UP_TABLE = /BRDF|^LTC\d|blue_?noise/i;

export function keyOfTexture(texture: BaseTexture): string {
  return `texture ${texture.uniqueId}`;
}

/** The scene's images, raw and drawn textures, for a dropdown, less `owner`, which cannot follow itself. */
export function textureChoices(scene: Scene, owner: object, current?: BaseTexture): TextureChoices {
  const isPlain = (texture: BaseTexture): boolean => {
    const isFlat = !texture.isCube && !texture.is3D && !texture.is2DArray && texture.coordinatesMode === EXPLICIT_MODE;
    // Such as shadow maps and mirrors. A procedural texture is one too, but is a picture.
    const isPass = texture.isRenderTarget || "renderList" in texture ? !("onGeneratedObservable" in texture) : false;
    return (
      texture !== owner &&
      texture !== scene.environmentBRDFTexture &&
      isFlat &&
      !isPass &&
      !isVoxelTexture(texture) &&
      !texture.reservedDataStore?.hidden &&
      !LOOK_UP_TABLE.test(texture.name.slice(0, 100))
    );
  };
  const textures = [...scene.textures.filter(isPlain), ...(current ? [current] : [])];
  const byKey = new Map(textures.map((texture) => [keyOfTexture(texture), texture]));
  const options = [...byKey].map(([value, texture]) => {
    const name = (texture.displayName || texture.name || texture.getClassName()).slice(0, 40);
    return { label: `${name} (${texture.uniqueId})`, value };
  });
  return { options, byKey };
}
