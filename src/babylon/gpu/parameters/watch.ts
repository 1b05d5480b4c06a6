// A game may animate a range, a tint or a texture's offset in place, and no setter sees that. Comparing those few values
// in each frame costs far less than working all parameters out again.

/** All of a texture that parameters depend on. */
const TEXTURE_PROPERTIES = ["uScale", "vScale", "uOffset", "vOffset"];

export class Watch {
  private readonly entries: { read(): unknown; value: unknown }[] = [];

  get hasChanged(): boolean {
    return this.entries.some(({ read, value }) => !Object.is(read(), value));
  }

  add(read: () => unknown): void {
    this.entries.push({ read, value: read() });
  }

  /** Adds all that lies in a list or an object, to any depth. Any other value has no contents. */
  addContents(holder: unknown): void {
    if (typeof holder !== "object" || holder === null) return;
    const isTexture = "getInternalTexture" in holder;
    if (!isTexture && !Array.isArray(holder)) this.add(() => Object.keys(holder).length);
    for (const key of isTexture ? TEXTURE_PROPERTIES : Object.keys(holder)) {
      this.add(() => Reflect.get(holder, key));
      this.addContents(Reflect.get(holder, key));
    }
  }
}
