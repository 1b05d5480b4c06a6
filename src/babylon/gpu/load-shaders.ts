// Plugins fetch the shaders' source as Babylon's own materials do, so that a game downloads only one language.
import { type Code, OnDemand } from "../../threads/on-demand.js";
import type { ShaderParts } from "./source.js";

/** By language. */
export const SHADERS: Code<ShaderParts>[] = [
  /* @__PURE__ */ new OnDemand(() => import("./glsl.js"), "GLSL"),
  /* @__PURE__ */ new OnDemand(() => import("./wgsl.js"), "WGSL"),
];
