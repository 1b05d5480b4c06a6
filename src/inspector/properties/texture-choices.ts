import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";

export interface TextureChoices {
  options: { label: string; value: string }[];
  byKey: Map<string, BaseTexture>;
}

export function keyOfTexture(texture: BaseTexture): string {
  return `texture ${texture.uniqueId}`;
}

/** The scene's plain 2D textures, for a dropdown, less `owner`, which cannot follow itself. */
export function textureChoices(scene: Scene, owner: object, current?: BaseTexture): TextureChoices {
  const isPlain = (texture: BaseTexture): boolean =>
    texture !== owner && !texture.isCube && !texture.is3D && !texture.is2DArray && !texture.reservedDataStore?.hidden;
  const textures = [...scene.textures.filter(isPlain), ...(current ? [current] : [])];
  const byKey = new Map(textures.map((texture) => [keyOfTexture(texture), texture]));
  const options = [...byKey].map(([value, texture]) => {
    const name = (texture.displayName || texture.name || texture.getClassName()).slice(0, 40);
    return { label: `${name} (${texture.uniqueId})`, value };
  });
  return { options, byKey };
}
