import { type Code, OnDemand } from "../../threads/on-demand.js";
import { declareConstants, type Language } from "../gpu/source.js";
import { BORDERS } from "./borders.js";

/** By language. */
export const TERRAIN_SHADERS: Code<string>[] = [
  /* @__PURE__ */ new OnDemand(() => import("./glsl.js"), "GLSL_TERRAIN"),
  /* @__PURE__ */ new OnDemand(() => import("./wgsl.js"), "WGSL_TERRAIN"),
];

/** What a terrain adds to the noise's functions, as far as it has arrived. */
export function terrainFunctions(language: Language): string {
  return `\n${declareConstants({ float: BORDERS }, language)}${TERRAIN_SHADERS[language].value ?? ""}`;
}
