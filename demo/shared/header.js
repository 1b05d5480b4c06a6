import { $, onChoice } from "./dom.js";

export const wantsWebGpu = new URLSearchParams(location.search).has("webgpu");

/** Makes the header's choice of API reload the page, and its links keep that choice. */
export function connectApiChoice(engine) {
  $("#api").value = engine.isWebGPU ? "webgpu" : "webgl2";
  onChoice("#api", (api) => (location.search = api === "webgpu" ? "webgpu" : ""));
  if (engine.isWebGPU) for (const link of document.querySelectorAll("nav a")) link.search = "webgpu";
}

/** Makes the header's button load, open and close the Inspector. Returns a function that says whether it is open. */
export function connectInspector(scene, onClosed) {
  const button = $("#inspector");
  let inspector;
  button.disabled = false;
  button.addEventListener("click", async () => {
    if (inspector) return inspector.dispose();
    button.disabled = true;
    try {
      const { showGaborInspector } = await import("babylon-gabor/inspector");
      const layout = {
        containerElement: $("main"),
        layoutMode: "inline",
        autoResizeEngine: false,
        leftPaneDefaultCollapsed: innerWidth < 1100,
      };
      inspector = await showGaborInspector(scene, { ...layout, themeMode: "dark", disableTeachingMoments: true });
      button.ariaPressed = "true";
      inspector.onDisposed.addOnce(() => {
        inspector = undefined;
        button.ariaPressed = "false";
        onClosed();
      });
    } finally {
      button.disabled = false;
    }
  });
  return () => Boolean(inspector);
}
