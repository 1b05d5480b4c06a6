// Saves and restores a material's standard Babylon settings, such as its colour and clear coat. Only the values that
// differ from a new material's are saved.
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import { SerializationHelper } from "@babylonjs/core/Misc/decorators.serialization.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { EXTRA_MAPS, hasMap, MATERIAL_KINDS, specOf } from "../../asset/maps.js";
import type { GaborAsset } from "../../asset/types.js";
import { NoisePlugin } from "../plugin-base.js";
import { type Fields, invalid, type MaterialFile } from "./format.js";

export type Surface = Pick<MaterialFile, "surface" | "mapped" | "plugins">;

const IDENTITY = ["id", "name", "uniqueId", "tags"];

/**
 * For each of `EXTRA_MAPS`: the material fields that the map multiplies. These fields are saved in the file's `mapped`
 * section, because an older reader that ignores the map would make the whole material glow or look metallic.
 */
const MULTIPLIED = EXTRA_MAPS.map((map) => ({
  map,
  // Babylon serializes `emissiveColor` as `emissive`.
  names: new Set(
    MATERIAL_KINDS.flatMap((kind) => specOf(map)[kind]?.value?.replace("emissiveColor", "emissive") ?? []),
  ),
}));

/** Settings that change the picture, and that Babylon does not serialize. */
const UNSERIALIZED = [
  "alphaCutOff",
  "realTimeFiltering",
  "realTimeFilteringQuality",
  "fuzzSampleNumber",
  "sssQuality",
  "refractionHighQualityBlur",
];

/**
 * The maximum values that a file may give to the integer settings which Babylon writes into shader source or loops
 * over. A larger value would freeze the page, and a fraction would not compile.
 */
const MAX_VALUES: Record<string, number> = {
  maxSimultaneousLights: 256,
  realTimeFilteringQuality: 4096,
  fuzzSampleNumber: 256,
  sssQuality: 255,
  textureRepetitionMode: 255,
  baseDiffuseModel: 255,
  dielectricSpecularModel: 255,
  conductorSpecularModel: 255,
  normalBlendMethod: 255,
};

interface Vector {
  asArray(): number[];
  clone(): Vector;
  fromArray(numbers: number[]): Vector;
}

/**
 * Returns the names of a material's settings that Babylon does not serialize: those in `UNSERIALIZED`, and all of
 * OpenPBR's own properties and textures, whose names Babylon lists with a leading underscore.
 */
function unserializedNames(target: object): string[] {
  const { _propertyList = {}, _samplersList = {} } = target as Record<string, object | undefined>;
  const openPbr = Object.keys({ ..._propertyList, ..._samplersList }).map((name) => name.slice(1));
  return [...UNSERIALIZED, ...openPbr].filter((name) => name in target);
}

/**
 * Returns all settings of a material or a plugin. A texture that Babylon does not serialize appears as its name only.
 */
function fieldsOf(target: object): Record<string, unknown> {
  const more = unserializedNames(target).map((name) => {
    const value = Reflect.get(target, name);
    return [name, value?.asArray?.() ?? (value?.getInternalTexture ? { name: value.name } : value)];
  });
  return { ...Object.fromEntries(more.filter(([, value]) => value != null)), ...SerializationHelper.Serialize(target) };
}

function isPlain(value: unknown): value is Fields[string] {
  return (
    typeof value === "boolean" ||
    (Array.isArray(value) ? value.length > 0 && value.every(Number.isFinite) : Number.isFinite(value))
  );
}

function isWithinBounds(name: string, value: unknown): boolean {
  return (
    !Object.hasOwn(MAX_VALUES, name) ||
    (Number.isInteger(value) && Number(value) >= 0 && Number(value) <= MAX_VALUES[name])
  );
}

/** Returns all of a material's settings that a file can hold, including those at their default values. */
export function wholeSurfaceOf(material: Material): Surface {
  const plainFieldsOf = (target: object): Fields => {
    const fields = Object.entries(fieldsOf(target));
    const kept = fields.filter(
      ([name, value]) => !IDENTITY.includes(name) && isPlain(value) && isWithinBounds(name, value),
    );
    return Object.fromEntries(kept) as Fields;
  };
  const plugins = (material.pluginManager?._plugins ?? []).filter((plugin) => !(plugin instanceof NoisePlugin));
  return {
    surface: plainFieldsOf(material),
    plugins: Object.fromEntries(plugins.map((plugin) => [plugin.name, plainFieldsOf(plugin)])),
  };
}

/** Returns the settings of `now` that differ from those of `before`. */
export function changesOfSurface(before: Surface, now: Surface): Surface {
  const changes = (old: Fields = {}, fields: Fields): Fields =>
    Object.fromEntries(Object.entries(fields).filter(([name, value]) => `${value}` !== `${old[name]}`));
  const plugins = Object.entries(now.plugins).map(
    ([name, fields]) => [name, changes(before.plugins[name], fields)] as const,
  );
  return {
    surface: changes(before.surface, now.surface),
    plugins: Object.fromEntries(
      plugins.filter(([name, fields]) => name in before.plugins && Object.keys(fields).length > 0),
    ),
  };
}

/**
 * Returns the settings in which a material differs from the default material `blank`. The names of settings that a file
 * cannot hold, such as textures, are appended to `leftOut`.
 */
export function saveSurface(material: Material, blank: Material, assets: GaborAsset[], leftOut: string[]): Surface {
  const changes = (own: object, usual: object, prefix = ""): Fields => {
    const [before, now, fields]: [Record<string, unknown>, Record<string, unknown>, Fields] = [
      fieldsOf(usual),
      fieldsOf(own),
      {},
    ];
    for (const [name, value] of Object.entries(now)) {
      if (IDENTITY.includes(name) || JSON.stringify(value) === JSON.stringify(before[name])) continue;
      if (isPlain(value) && isWithinBounds(name, value)) fields[name] = value;
      else leftOut.push(prefix + name.replace(/^_/, ""));
    }
    return fields;
  };
  const plugins: Surface["plugins"] = {};
  for (const plugin of material.pluginManager?._plugins ?? []) {
    if (plugin instanceof NoisePlugin) continue;
    const usual = blank.pluginManager?.getPlugin(plugin.name);
    const fields = usual ? changes(plugin, usual, `${plugin.name}.`) : void leftOut.push(plugin.name);
    if (fields && Object.keys(fields).length > 0) plugins[plugin.name] = fields;
  }
  if (material.stencil.enabled) leftOut.push("stencil");
  const [surface, mapped]: Fields[] = [changes(material, blank), {}];
  for (const { map, names } of MULTIPLIED)
    for (const name of assets.some(({ outputs }) => hasMap(outputs, map)) ? names : []) {
      if (!(name in surface)) continue;
      mapped[name] = surface[name];
      // Save 0 and do not omit the field: a PBRMaterial whose `metallic` is unset looks like a mirror.
      if (name === "metallic") surface.metallic = 0;
      else delete surface[name];
    }
  return { surface, ...(Object.keys(mapped).length > 0 && { mapped }), plugins };
}

export function restoreSurface(material: Material, { surface, mapped = {}, plugins }: Surface): void {
  restoreFields(material, surface, "surface", material);
  // A field in `mapped` is saved as absent or 0 in `surface`, so any other value in `surface` was edited by hand.
  const edited = Object.keys(mapped).filter((name) => surface[name] && `${surface[name]}` !== `${mapped[name]}`);
  for (const name of edited)
    Logger.Warn(
      `The file of "${material.name}" has surface.${name} and mapped.${name}. The value in surface is used; move it to mapped`,
    );
  const others = Object.entries(mapped).filter(([name]) => !edited.includes(name));
  restoreFields(material, Object.fromEntries(others), "mapped", material);
  for (const [name, fields] of Object.entries(plugins)) {
    const plugin = material.pluginManager?.getPlugin(name);
    if (!plugin || plugin instanceof NoisePlugin)
      throw invalid(`plugins.${name}`, `is not a plugin of a ${material.getClassName()}`);
    restoreFields(plugin, fields, `plugins.${name}`, material);
  }
}

function restoreFields(target: object, fields: Fields, path: string, material: Material): void {
  const usual = fieldsOf(target);
  const typeOf = (value: unknown): string => (Array.isArray(value) ? `${value.length} numbers` : typeof value);
  for (const [name, value] of Object.entries(fields)) {
    // A field that a new material leaves unset may have any plain type, unless its name suggests a texture or an
    // object.
    const wanted =
      name in usual ? typeOf(usual[name]) : /texture|parameters|metadata/i.test(name) ? "absent" : typeOf(value);
    if (typeOf(value) !== wanted || IDENTITY.includes(name)) throw invalid(`${path}.${name}`, `should be ${wanted}`);
    if (!isWithinBounds(name, value))
      throw invalid(`${path}.${name}`, `is ${value}, and should be a whole number from 0 to ${MAX_VALUES[name]}`);
  }
  SerializationHelper.Parse(() => target, fields, material.getScene());
  for (const name of unserializedNames(target).filter((one) => one in fields)) {
    const value = fields[name];
    Reflect.set(
      target,
      name,
      Array.isArray(value) ? (Reflect.get(target, name) as Vector).clone().fromArray(value) : value,
    );
  }
  const restored = fieldsOf(target);
  const unknown = Object.keys(fields).filter((name) => !(name in restored));
  if (unknown.length > 0)
    Logger.Warn(
      `This Babylon.js does not know these settings of "${material.name}": ${unknown.join(", ").slice(0, 400)}`,
    );
}
