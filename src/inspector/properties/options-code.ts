import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import { OPTION_NAMES } from "../../babylon/options.js";
import { NOISE_DEFAULTS } from "../../synthesis/options.js";
import { isTextureLike } from "../../synthesis/vary.js";
import { isTexture, type Target } from "../state/targets.js";

/** A target's options as an object literal. The defaults of `mode` and `mapping` differ by class, so they are always there. */
export function optionsAsCode(target: Target): string {
  const defaults: Record<string, unknown> = {
    ...NOISE_DEFAULTS,
    bump: target.asset.outputs.height ? 1 : 0,
    rule: {},
    lit: false,
  };
  const always = isTexture(target) ? [] : ["mode", "mapping"];
  const lines = ([...OPTION_NAMES, "lit", "rule"] as const)
    .filter((name) => target[name] !== undefined)
    .filter((name) => always.includes(name) || literal(target[name]) !== literal(defaults[name]))
    .map((name) => `  ${name}: ${literal(target[name])},\n`);
  return lines.length > 0 ? `{\n${lines.join("")}}` : "{}";
}

function literal(value: unknown): string {
  if (typeof value === "number") return String(Number.isInteger(value) ? value : Number(value.toPrecision(7)));
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (isTextureLike(value)) return `scene.getTextureByName(${JSON.stringify((value as BaseTexture).name)})`;
  const fields = Object.entries(value).flatMap(([key, item]) => (item === undefined ? [] : `${key}: ${literal(item)}`));
  return fields.length > 0 ? `{ ${fields.join(", ")} }` : "{}";
}
