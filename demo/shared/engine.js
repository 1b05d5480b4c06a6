import { Engine } from "@babylonjs/core/Engines/engine.js";
import { showError } from "./dom.js";
import { wantsWebGpu } from "./header.js";

/** Creates a WebGPU engine if the URL has `?webgpu` and the browser supports WebGPU, and otherwise a WebGL2 engine. */
export async function createEngine(canvas, options) {
  if (wantsWebGpu) {
    const { WebGPUEngine } = await import("@babylonjs/core/Engines/webgpuEngine.js");
    if (await WebGPUEngine.IsSupportedAsync) {
      const engine = new WebGPUEngine(canvas, { ...options, antialias: true });
      await engine.initAsync();
      return engine;
    }
    showError("This browser has no WebGPU, so the page draws with WebGL2.");
  }
  const engine = new Engine(canvas, true, options);
  if (engine.webGLVersion < 2) throw new Error("This page needs WebGL2 or WebGPU.");
  return engine;
}
