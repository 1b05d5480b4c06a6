// Plugins fetch the shaders' source as Babylon's own materials do, so that a game downloads one language, and of that
// only the parts that it draws.
import { type Code, OnDemand } from "../../threads/on-demand.js";
import type { Defines } from "./defines.js";
import { type Language, type OptionalPart, type ShaderParts, withParts } from "./source.js";

// Each list is by language.
const BASES: Code<ShaderParts>[] = [
  /* @__PURE__ */ new OnDemand(() => import("./glsl/base.js"), "GLSL"),
  /* @__PURE__ */ new OnDemand(() => import("./wgsl/base.js"), "WGSL"),
];

const NOISE: Code<OptionalPart>[] = [
  /* @__PURE__ */ new OnDemand(() => import("./glsl/noise.js"), "GLSL_NOISE"),
  /* @__PURE__ */ new OnDemand(() => import("./wgsl/noise.js"), "WGSL_NOISE"),
];
const RARE: Code<OptionalPart>[] = [
  /* @__PURE__ */ new OnDemand(() => import("./glsl/rare.js"), "GLSL_RARE"),
  /* @__PURE__ */ new OnDemand(() => import("./wgsl/rare.js"), "WGSL_RARE"),
];

const RARE_DEFINES = ["GABOR_COURSES", "GABOR_SHAPE_WARP", "GABOR_WRAP", "GABOR_VOXEL_MAPS", "GABOR_EXTRAS"] as const;

export function shadersFor(language: Language, defines: Defines): Code[] {
  const isRare = RARE_DEFINES.some((name) => defines[name]);
  return [BASES, defines.GABOR_NOISE && NOISE, isRare && RARE].flatMap((both) =>
    Array.isArray(both) ? both[language] : [],
  );
}

/** All that has arrived in one language. */
export function loadedShaders(language: Language): ShaderParts | undefined {
  const base = BASES[language].value;
  const parts = [NOISE, RARE].flatMap((both) => both[language].value ?? []);
  return base && withParts(base, parts);
}
