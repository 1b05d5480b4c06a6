import { $, onChoice } from "./dom.js";

export const wantsWebGpu = new URLSearchParams(location.search).has("webgpu");

/** Reloads the page when the header's API menu changes, and makes the navigation links keep the chosen API. */
export function connectApiChoice(engine) {
  $("#api").value = engine.isWebGPU ? "webgpu" : "webgl2";
  onChoice("#api", (api) => (location.search = api === "webgpu" ? "webgpu" : ""));
  if (engine.isWebGPU) for (const link of document.querySelectorAll("nav a")) link.search = "webgpu";
}

/**
 * Makes the header's button open and close the Inspector. `showBrush(material, switchOn)` opens the Inspector if it is
 * closed, selects the material, and brings the Paint button into view.
 */
export function connectInspector(scene, onClosed) {
  const button = $("#inspector");
  /** A promise of the Inspector while it is open or opening. */
  let inspector;
  function forget() {
    inspector = undefined;
    button.ariaPressed = "false";
    onClosed();
  }
  async function open(select) {
    button.disabled = true;
    try {
      const opened = await (await import("./inspector.js")).openInspector(scene, select);
      button.ariaPressed = "true";
      opened.token.onDisposed.addOnce(forget);
      return opened;
    } catch (error) {
      forget();
      throw error;
    } finally {
      button.disabled = false;
    }
  }
  async function showBrush(material, switchOn) {
    const { workspace } = await (inspector ??= open(material));
    workspace.select(material);
    workspace.showBrush(switchOn);
    // On a phone the Inspector covers the lower half of the screen, so bring the picture into the upper half.
    if (document.body.classList.contains("above-inspector")) $(".stage").scrollIntoView();
  }
  button.disabled = false;
  button.addEventListener("click", async () => (inspector ? (await inspector).token.dispose() : (inspector = open())));
  return { showBrush, isOpen: () => button.ariaPressed === "true" };
}
