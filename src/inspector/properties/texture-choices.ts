import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { isVoxelTexture } from "../paint/maps.js";

export interface TextureChoices {
  options: { label: string; value: string }[];
  byKey: Map<string, BaseTexture>;
}

/** Babylon's `Texture.EXPLICIT_MODE`, the coordinates mode of a texture that is mapped by UVs. */
const EXPLICIT_MODE = 0;
/** Matches the names of Babylon's internal lookup textures. */
const LOOK_UP_TABLE = /BRDF|^LTC\d|blue_?noise/i;

export function keyOfTexture(texture: BaseTexture): string {
  return `texture ${texture.uniqueId}`;
}

/** Lists the scene's ordinary 2D textures for a dropdown. Excludes `owner`, since a texture cannot be its own input. */
export function textureChoices(scene: Scene, owner: object, current?: BaseTexture): TextureChoices {
  const isPlain = (texture: BaseTexture): boolean => {
    const isFlat = !texture.isCube && !texture.is3D && !texture.is2DArray && texture.coordinatesMode === EXPLICIT_MODE;
    // Exclude render targets such as shadow maps and mirrors, but keep procedural textures, which are ordinary images.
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
