// What a material has from Babylon, such as its colour and its clear coat: the numbers that differ from a new one's.
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import { SerializationHelper } from "@babylonjs/core/Misc/decorators.serialization.js";
import { NoisePlugin } from "../plugin-base.js";
import { type Fields, invalid, type MaterialFile } from "./format.js";

type Surface = Pick<MaterialFile, "surface" | "plugins">;

const IDENTITY = ["id", "name", "uniqueId", "tags"];

function isPlain(value: unknown): value is Fields[string] {
  return (
    typeof value === "boolean" ||
    (Array.isArray(value) ? value.length > 0 && value.every(Number.isFinite) : Number.isFinite(value))
  );
}

/** `leftOut` gets the names of what is no number, such as textures. */
export function saveSurface(material: Material, blank: Material, leftOut: string[]): Surface {
  const changes = (own: object, usual: object, prefix = ""): Fields => {
    const before = SerializationHelper.Serialize(usual);
    const changed = Object.entries(SerializationHelper.Serialize(own)).filter(
      ([name, value]) => !IDENTITY.includes(name) && JSON.stringify(value) !== JSON.stringify(before[name]),
    );
    leftOut.push(...changed.filter(([, value]) => !isPlain(value)).map(([name]) => prefix + name.replace(/^_/, "")));
    return Object.fromEntries(changed.filter((entry): entry is [string, Fields[string]] => isPlain(entry[1])));
  };
  const plugins: Surface["plugins"] = {};
  for (const plugin of material.pluginManager?._plugins ?? []) {
    if (plugin instanceof NoisePlugin) continue;
    const usual = blank.pluginManager?.getPlugin(plugin.name);
    const fields = usual ? changes(plugin, usual, `${plugin.name}.`) : void leftOut.push(plugin.name);
    if (fields && Object.keys(fields).length > 0) plugins[plugin.name] = fields;
  }
  return { surface: changes(material, blank), plugins };
}

export function restoreSurface(material: Material, { surface, plugins }: Surface): void {
  const restore = (target: object, fields: Fields, path: string): void => {
    const usual = SerializationHelper.Serialize(target);
    const typeOf = (value: unknown): string => (Array.isArray(value) ? `${value.length} numbers` : typeof value);
    for (const [name, value] of Object.entries(fields)) {
      // What a new material leaves unset is a number, or else something that a file cannot hold.
      const wanted =
        name in usual ? typeOf(usual[name]) : /texture|parameters|metadata/i.test(name) ? "absent" : typeOf(value);
      if (typeOf(value) !== wanted || IDENTITY.includes(name)) throw invalid(`${path}.${name}`, `should be ${wanted}`);
    }
    SerializationHelper.Parse(() => target, fields, material.getScene());
  };
  restore(material, surface, "surface");
  for (const [name, fields] of Object.entries(plugins)) {
    const plugin = material.pluginManager?.getPlugin(name);
    if (!plugin || plugin instanceof NoisePlugin)
      throw invalid(`plugins.${name}`, `is no part of a ${material.getClassName()}`);
    restore(plugin, fields, `plugins.${name}`);
  }
}
