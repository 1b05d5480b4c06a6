import { $, onChoice } from "./dom.js";

export const wantsWebGpu = new URLSearchParams(location.search).has("webgpu");

/** Makes the header's choice of API reload the page, and its links keep that choice. */
export function connectApiChoice(engine) {
  $("#api").value = engine.isWebGPU ? "webgpu" : "webgl2";
  onChoice("#api", (api) => (location.search = api === "webgpu" ? "webgpu" : ""));
  if (engine.isWebGPU) for (const link of document.querySelectorAll("nav a")) link.search = "webgpu";
}

/** Makes the header's button load, open and close the Inspector. `open` selects something in it. */
export function connectInspector(scene, onClosed) {
  const button = $("#inspector");
  let inspector;
  async function open(select) {
    await inspector?.dispose();
    button.disabled = true;
    try {
      const { showGaborInspector } = await import("babylon-gabor/inspector");
      // On a phone the Inspector takes the lower half of the screen.
      const isPhone = document.body.classList.toggle("above-inspector", innerWidth < 700);
      const layout = isPhone
        ? {}
        : { containerElement: $("main"), layoutMode: "inline", leftPaneDefaultCollapsed: innerWidth < 1500 };
      const look = { themeMode: "dark", disableTeachingMoments: true, autoResizeEngine: false };
      inspector = await showGaborInspector(scene, { ...layout, ...look, select });
      if (isPhone) $(".stage").scrollIntoView();
      button.ariaPressed = "true";
      inspector.onDisposed.addOnce(() => {
        inspector = undefined;
        button.ariaPressed = "false";
        document.body.classList.remove("above-inspector");
        onClosed();
      });
    } finally {
      button.disabled = false;
    }
  }
  button.disabled = false;
  button.addEventListener("click", () => (inspector ? inspector.dispose() : open()));
  return { open, isOpen: () => Boolean(inspector) };
}
