import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";

export interface TextureChoice {
  label: string;
  value: string;
  texture: BaseTexture;
}

export function keyOfTexture(texture: BaseTexture): string {
  return `texture ${texture.uniqueId}`;
}

/** The scene's plain 2D textures, for a dropdown, less `owner`, which cannot follow itself. */
export function textureChoices(scene: Scene, owner: object, current?: BaseTexture): TextureChoice[] {
  const isPlain = (texture: BaseTexture): boolean =>
    texture !== owner && !texture.isCube && !texture.is3D && !texture.is2DArray && !texture.reservedDataStore?.hidden;
  const textures = new Set([...scene.textures.filter(isPlain), ...(current ? [current] : [])]);
  return [...textures].map((texture) => {
    const name = (texture.displayName || texture.name || texture.getClassName()).slice(0, 40);
    return { label: `${name} (${texture.uniqueId})`, value: keyOfTexture(texture), texture };
  });
}
