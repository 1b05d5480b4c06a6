// Plugins fetch the shader source on demand, as Babylon's materials do, so a game downloads only one language.
import { type Code, OnDemand } from "../../threads/on-demand.js";
import type { ShaderParts } from "./source.js";

/** The loaders of the shader source, indexed by `Language`: GLSL, then WGSL. */
export const SHADERS: Code<ShaderParts>[] = [
  /* @__PURE__ */ new OnDemand(() => import("./glsl.js"), "GLSL"),
  /* @__PURE__ */ new OnDemand(() => import("./wgsl.js"), "WGSL"),
];
