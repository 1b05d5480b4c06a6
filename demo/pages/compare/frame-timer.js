import { Viewport } from "@babylonjs/core/Maths/math.viewport.js";

const ROUNDS = 5;
/** The target milliseconds for a batch of frames: long enough that the wait for the read-back is negligible. */
const BATCH_MS = 120;
const MAX_FRAMES = 200;

const pause = () => new Promise((resolve) => setTimeout(resolve));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Returns the milliseconds per frame for each camera at a `size` of `[width, height]` pixels, and the timing method.
 * The cameras take turns and each keeps its best batch, so that other work on the machine affects all of them alike.
 */
export async function timeFrames(stage, cameras, size, { onProgress, signal }) {
  const { scene, engine } = stage;
  const canvas = engine.getRenderingCanvas();
  const gpuTimer = engine.isWebGPU ? undefined : createGpuTimer(canvas.getContext("webgl2"));
  const [times, frames] = [cameras.map(() => Infinity), cameras.map(() => 1)];
  await stage.lendCanvas(async () => {
    await pause();
    engine.setSize(...size);
    for (let round = 0; round <= ROUNDS; round++)
      for (const [i, camera] of cameras.entries()) {
        signal.throwIfAborted();
        camera.viewport = new Viewport(0, 0, 1, 1);
        scene.activeCameras = [camera];
        const each = await drawBatch(scene, frames[i], gpuTimer);
        const time = gpuTimer ? await gpuTimer.read() : each;
        // The first round is not counted: it only determines how many frames to draw in a batch.
        if (round > 0) times[i] = Math.min(times[i], time);
        frames[i] = Math.min(Math.ceil(BATCH_MS / each), MAX_FRAMES);
        onProgress((round * cameras.length + i + 1) / ((ROUNDS + 1) * cameras.length));
        await pause();
      }
  });
  if (!times.every(Number.isFinite)) throw new Error("The GPU's clock was disturbed. Measure again.");
  return { times, method: gpuTimer ? "the GPU's timer queries" : "drawing many frames between two read-backs" };
}

/** Draws `count` frames, and returns the wall-clock milliseconds per frame. Reading a pixel waits for the GPU. */
async function drawBatch(scene, count, gpuTimer) {
  const engine = scene.getEngine();
  const started = performance.now();
  let pixel;
  for (let frame = 1; frame <= count; frame++) {
    engine.beginFrame();
    gpuTimer?.begin();
    scene.render();
    gpuTimer?.end();
    if (frame === count) pixel = engine.readPixels(0, 0, 1, 1);
    // Submit each frame separately, so that the GPU cannot skip a frame that the next frame overdraws.
    else engine.flushFramebuffer();
    engine.endFrame();
  }
  await pixel;
  return (performance.now() - started) / count;
}

/** Creates a timer of GPU time per frame. Returns undefined if the browser offers no timer queries. */
function createGpuTimer(gl) {
  const timer = gl.getExtension("EXT_disjoint_timer_query_webgl2");
  if (!timer) return undefined;
  const queries = [];
  return {
    begin() {
      queries.push(gl.createQuery());
      gl.beginQuery(timer.TIME_ELAPSED_EXT, queries.at(-1));
    },
    end: () => gl.endQuery(timer.TIME_ELAPSED_EXT),
    /** The median milliseconds of the frames since the last call; Infinity if the GPU's clock jumped. */
    async read() {
      while (!gl.getQueryParameter(queries.at(-1), gl.QUERY_RESULT_AVAILABLE) && !gl.isContextLost()) await pause();
      const nanoseconds = median(queries.map((query) => gl.getQueryParameter(query, gl.QUERY_RESULT)));
      for (const query of queries.splice(0)) gl.deleteQuery(query);
      return gl.getParameter(timer.GPU_DISJOINT_EXT) || !nanoseconds ? Infinity : nanoseconds / 1e6;
    },
  };
}
