import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import { OPTION_NAMES } from "../../babylon/options.js";
import { TRAIT_NAMES, TRAITS } from "../../babylon/terrain/layer.js";
import { defaultsOf } from "../../synthesis/option-spec.js";
import { NOISE_DEFAULTS } from "../../synthesis/options.js";
import { isTextureLike } from "../../synthesis/vary.js";
import { isTexture, type Target } from "../state/targets.js";

type Name = (typeof OPTION_NAMES | typeof TRAIT_NAMES)[number] | "lit";

/** Lists the names of a layer's or material's options that differ from their defaults. */
export function changedOptions(target: Target): Name[] {
  const defaults: Record<string, unknown> = {
    ...NOISE_DEFAULTS,
    ...defaultsOf(TRAITS),
    bump: target.asset.outputs.height ? 1 : 0,
    lit: false,
    mode: target.mode,
    mapping: target.mapping,
    name: target.asset.name ?? "",
  };
  const names: Name[] = [...OPTION_NAMES, "lit", ...(target.rule ? TRAIT_NAMES : [])];
  return names.filter((name) => target[name] !== undefined && literal(target[name]) !== literal(defaults[name]));
}

/**
 * Formats the changed options as a TypeScript object literal. Unless the target is a texture, `mode` and `mapping` are
 * always included, because their defaults differ between the material classes.
 */
export function optionsAsCode(target: Target): string {
  const names: Name[] = [...changedOptions(target), ...(isTexture(target) ? [] : (["mode", "mapping"] as const))];
  const lines = names.map((name) => `  ${name}: ${literal(target[name])},\n`);
  return lines.length > 0 ? `{\n${lines.join("")}}` : "{}";
}

function literal(value: unknown): string {
  if (typeof value === "number") return String(Number.isInteger(value) ? value : Number(value.toPrecision(7)));
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (isTextureLike(value)) return `scene.getTextureByName(${JSON.stringify((value as BaseTexture).name)})!`;
  const fields = Object.entries(value).flatMap(([key, item]) => (item === undefined ? [] : `${key}: ${literal(item)}`));
  return fields.length > 0 ? `{ ${fields.join(", ")} }` : "{}";
}
