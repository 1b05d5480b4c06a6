import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.pure.js";
import type { ThinEngine } from "@babylonjs/core/Engines/thinEngine.pure.js";
import type { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.pure.js";

/** Resolves when the GPU has finished all submitted work, or its context is lost. Does not block the page. */
export async function whenGpuIsIdle(engine: AbstractEngine): Promise<void> {
  if (engine.isWebGPU) return (engine as WebGPUEngine)._device.queue.onSubmittedWorkDone().catch(() => undefined);
  const gl = (engine as ThinEngine)._gl;
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  gl.flush();
  while (fence && gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED)
    await new Promise((resolve) => setTimeout(resolve));
  gl.deleteSync(fence);
}
