import { Color4 } from "@babylonjs/core/Maths/math.color.js";
import { Viewport } from "@babylonjs/core/Maths/math.viewport.js";
import { Scene } from "@babylonjs/core/scene.js";
import { $, element, showError } from "./dom.js";
import { createEngine } from "./engine.js";
import { connectApiChoice, connectInspector } from "./header.js";

const MAX_PIXEL_RATIO = 2;
/**
 * The number of usable bits in a layer mask. With more views than bits, some views share a bit, and `isVisible` is
 * toggled to hide one view's meshes from the other's camera.
 */
const MASK_BITS = 28;
/** While a page loads, the pause between revealing batches of ready views, as a multiple of the longest frame time. */
const REST_FRAMES = 3;
/** Views are drawn if they are within this fraction of the screen's height above or below the screen. */
const REACH = 0.5;

window.addEventListener("error", ({ error }) => showError(error));
window.addEventListener("unhandledrejection", ({ reason }) => showError(reason));

/**
 * One scene on one canvas, behind the page's `.stage`. Each view is a DOM element that sets a camera's viewport, so CSS
 * lays out the views. The stage draws only after `redraw()`, after the layout or a control changes, or while the
 * Inspector is open.
 */
class Stage {
  /** Called on every tick of the render loop, even if nothing is drawn, with the seconds since the last tick. */
  onTick;
  /** While true, the page is marked `aria-busy`. */
  isLoading = false;
  #isPaused = false;
  #views = [];
  /** Only views on or near the screen are drawn, so a view that scrolls near the screen triggers a redraw. */
  #nearScreen = new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && this.redraw(), {
    root: $("#scroller"),
    rootMargin: `${100 * REACH}% 0px`,
  });
  #stale = true;
  #hasDrawn = false;
  #jobs = 0;
  /** The last time that a newly ready view was shown, and the longest frame since then, in milliseconds. */
  #drawnAt = 0;
  #longestFrame = 0;

  constructor(engine) {
    this.engine = engine;
    this.scene = new Scene(engine);
    this.scene.clearColor = new Color4(0, 0, 0, 0);
    this.scene.detachControl();
    // The view elements cover the canvas, so pointer events arrive at the stage element instead.
    engine.inputElement = $(".stage");
    this.inspector = connectInspector(this.scene, () => this.redraw());
    connectApiChoice(engine);
    new ResizeObserver(() => this.redraw()).observe(engine.getRenderingCanvas());
    this.scene.onBeforeCameraRenderObservable.add((shown) => {
      for (const { camera, meshes } of this.#views)
        for (const mesh of camera.layerMask === shown.layerMask ? meshes : []) mesh.isVisible = camera === shown;
    });
    engine.onContextRestoredObservable.add(() => this.redraw());
    for (const type of ["input", "click"]) $("#page").addEventListener(type, () => this.redraw());
    engine.runRenderLoop(() => {
      if (this.#isPaused) return;
      this.onTick?.(Math.min(engine.getDeltaTime() / 1000, 0.1));
      if (this.#stale || this.inspector.isOpen()) this.#draw();
      const isBusy = this.#stale || this.isLoading || this.#jobs > 0;
      $("main").ariaBusy = String(isBusy);
      if (!isBusy) for (const { view } of this.#views) view.ariaBusy = "false";
    });
  }

  redraw() {
    this.#stale = true;
    $("main").ariaBusy = "true";
  }

  /** Runs an async function. The page is marked `aria-busy` meanwhile, and is redrawn afterwards. */
  async work(job) {
    this.#jobs++;
    this.redraw();
    try {
      return await job();
    } finally {
      this.#jobs--;
      this.redraw();
    }
  }

  /** Lends the canvas to an async function that draws by itself. Meanwhile the page shows the last frame. */
  async lendCanvas(job) {
    const canvas = this.engine.getRenderingCanvas();
    this.redraw();
    // The canvas can be copied only in the same event-loop task that drew the frame.
    const still = await new Promise((resolve) =>
      this.engine.onEndFrameObservable.addOnce(() => {
        const copy = element("canvas", { width: canvas.width, height: canvas.height });
        copy.getContext("2d").drawImage(canvas, 0, 0);
        resolve(copy);
      }),
    );
    canvas.after(still);
    canvas.style.opacity = 0;
    this.#isPaused = true;
    try {
      return await job();
    } finally {
      this.#isPaused = false;
      this.redraw();
      await new Promise((resolve) => this.engine.onEndFrameObservable.addOnce(resolve));
      canvas.style.opacity = "";
      still.remove();
    }
  }

  /**
   * Adds a view in which `camera` shows only `meshes`, or the whole scene if no meshes are given. `update` is called
   * before each frame with the view's size in CSS pixels.
   */
  addView(view, camera, { meshes = [], update } = {}) {
    if (meshes.length > 0) camera.layerMask = 1 << (this.#views.length % MASK_BITS);
    for (const mesh of meshes) mesh.layerMask = camera.layerMask;
    this.#views.push({ view, camera, meshes, update });
    this.#nearScreen.observe(view);
    this.scene.activeCameras = this.#views.map((each) => each.camera);
    this.redraw();
  }

  #draw() {
    if (this.#views.length === 0 || !this.engine.getRenderingCanvas().isConnected) return;
    this.#layOut();
    // The scene is not ready while materials rebuild their noise textures. Meanwhile they keep drawing the old
    // textures.
    const isReady = this.scene.isReady();
    // A view with `meshes` is shown as soon as its meshes are ready, and a view of the whole scene once the page is
    // idle. On a slow GPU the views appear in batches, since every frame draws all views near the screen.
    this.#longestFrame = Math.max(this.#longestFrame, this.engine.getDeltaTime());
    const isRested = isReady || performance.now() - this.#drawnAt > REST_FRAMES * this.#longestFrame;
    const loaded = this.#views.filter(
      ({ view, meshes }) =>
        view.ariaBusy === "true" && meshes.length > 0 && meshes.every((mesh) => mesh.isReady(true)) && isRested,
    );
    if (loaded.length > 0) [this.#drawnAt, this.#longestFrame] = [performance.now(), 0];
    for (const { view } of loaded) view.ariaBusy = "false";
    if (isReady || loaded.length > 0 || (this.#hasDrawn && this.scene.getWaitingItemsCount() > 0)) this.scene.render();
    this.#hasDrawn ||= isReady;
    this.#stale = !isReady;
  }

  #layOut() {
    const canvas = this.engine.getRenderingCanvas().getBoundingClientRect();
    const largest = this.engine.getCaps().maxRenderTextureSize;
    const ratio = Math.min(devicePixelRatio, MAX_PIXEL_RATIO, largest / canvas.height);
    const [across, down] = [canvas.width, canvas.height].map((side) => Math.max(1, Math.round(side * ratio)));
    this.engine.setSize(across, down);
    const near = this.#views.filter(({ view }) => {
      const { top, bottom } = view.getBoundingClientRect();
      return bottom >= -REACH * innerHeight && top <= (1 + REACH) * innerHeight;
    });
    // A scene needs an active camera, even if no view is near the screen.
    this.scene.activeCameras = (near.length > 0 ? near : this.#views.slice(0, 1)).map(({ camera }) => camera);
    for (const { view, camera, update } of this.#views) {
      const box = view.getBoundingClientRect();
      const [left, bottom] = [box.left - canvas.left, canvas.bottom - box.bottom].map((at) => Math.round(at * ratio));
      const width = Math.max(1, Math.min(Math.round(box.width * ratio), across - left));
      const height = Math.max(1, Math.min(Math.round(box.height * ratio), down - bottom));
      // Babylon converts the viewport back to pixels and rounds down. Adding 1e-3 keeps that from losing a pixel.
      camera.viewport = new Viewport(left + 1e-3, bottom + 1e-3, width + 1e-3, height + 1e-3).toGlobal(
        1 / across,
        1 / down,
      );
      update?.(width / ratio, height / ratio);
    }
  }
}

/** `options` go to the engine. */
export async function createStage(options) {
  const canvas = element("canvas");
  $(".stage").prepend(canvas);
  return new Stage(await createEngine(canvas, options));
}
