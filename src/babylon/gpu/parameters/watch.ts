// Detects in-place changes to the inputs of the shader parameters. A game may animate a range, a tint or a texture's
// offset without calling a setter. Comparing these few values in each frame costs far less than recomputing all
// parameters.

/** The properties of a texture that the shader parameters depend on. */
const TEXTURE_PROPERTIES = ["uScale", "vScale", "uOffset", "vOffset"];

export class Watch {
  private readonly properties: { holder: Record<string, unknown>; key: string; value: unknown }[] = [];
  private readonly keyCounts: { holder: object; count: number }[] = [];

  get hasChanged(): boolean {
    for (const { holder, key, value } of this.properties) if (!Object.is(holder[key], value)) return true;
    return this.keyCounts.some(({ holder, count }) => Object.keys(holder).length !== count);
  }

  add<Holder extends object>(holder: Holder, key: keyof Holder & string): void {
    this.properties.push({ holder: holder as Record<string, unknown>, key, value: holder[key] });
  }

  /** Watches every value inside an array or an object, recursively. Does nothing for a primitive value. */
  addContents(value: unknown): void {
    if (typeof value !== "object" || value === null) return;
    const [holder, isTexture] = [value as Record<string, unknown>, "getInternalTexture" in value];
    const keys = isTexture ? TEXTURE_PROPERTIES : Object.keys(holder);
    if (!isTexture && !Array.isArray(holder)) this.keyCounts.push({ holder, count: keys.length });
    for (const key of keys) {
      this.add(holder, key);
      this.addContents(holder[key]);
    }
  }
}
