import { Color4 } from "@babylonjs/core/Maths/math.color.js";
import { Viewport } from "@babylonjs/core/Maths/math.viewport.js";
import { Scene } from "@babylonjs/core/scene.js";
import { $, element, showError } from "./dom.js";
import { createEngine } from "./engine.js";
import { connectApiChoice, connectInspector } from "./header.js";

const MAX_PIXEL_RATIO = 2;
/** The bits of a layer mask. Views beyond that many share a bit, and hide each other's meshes. */
const MASK_BITS = 28;
/** While a page loads, it draws once in the time that so many frames would take. */
const REST_FRAMES = 3;
/** Views are drawn up to this share of the screen's height above and below it. */
const REACH = 0.5;

window.addEventListener("error", ({ error }) => showError(error));
window.addEventListener("unhandledrejection", ({ reason }) => showError(reason));

/**
 * One scene on one canvas, behind the page's `.stage`. Each view is an element that a camera fills, so CSS lays
 * them out. It draws only after `redraw()`, a change of layout or of a control, or while the Inspector is open.
 */
class Stage {
  /** Called before each possible frame, with the seconds since the last. */
  onTick;
  /** While true, the page counts as busy. */
  isLoading = false;
  #isPaused = false;
  #views = [];
  /** Only the views on or near the screen are drawn, so one that scrolls into reach needs a frame. */
  #nearScreen = new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && this.redraw(), {
    root: $("#scroller"),
    rootMargin: `${100 * REACH}% 0px`,
  });
  #stale = true;
  #hasDrawn = false;
  #jobs = 0;
  /** When views were last shown for the first time, and the longest frame since, in milliseconds. */
  #drawnAt = 0;
  #longestFrame = 0;

  constructor(engine) {
    this.engine = engine;
    this.scene = new Scene(engine);
    this.scene.clearColor = new Color4(0, 0, 0, 0);
    this.scene.detachControl();
    // The views lie over the canvas, and get the pointer.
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

  /** Runs an async function while the page counts as busy, and draws after it. */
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

  /** Lends the canvas to an async function that draws by itself. Meanwhile the page shows a still of the last frame. */
  async lendCanvas(job) {
    const canvas = this.engine.getRenderingCanvas();
    this.redraw();
    // The canvas can be copied only in the task that has drawn it.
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

  /** `camera` shows only `meshes`, or else all. `update` gets the view's size in CSS pixels before each frame. */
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
    // While new tiles are built, materials go on with their old ones.
    const isReady = this.scene.isReady();
    // A view of a few meshes is shown as soon as those are ready, and a view of the whole scene once the page is idle.
    // On a slow GPU the views appear in batches, since every frame draws all views near the screen.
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
    // A scene needs a camera, even if no view is in reach.
    this.scene.activeCameras = (near.length > 0 ? near : this.#views.slice(0, 1)).map(({ camera }) => camera);
    for (const { view, camera, update } of this.#views) {
      const box = view.getBoundingClientRect();
      const [left, bottom] = [box.left - canvas.left, canvas.bottom - box.bottom].map((at) => Math.round(at * ratio));
      const width = Math.max(1, Math.min(Math.round(box.width * ratio), across - left));
      const height = Math.max(1, Math.min(Math.round(box.height * ratio), down - bottom));
      // Babylon multiplies back and rounds down, which must not lose a pixel.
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
