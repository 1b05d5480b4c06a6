// The Inspector's layout for narrow screens, where its two side panes would cover the canvas.
import type { Scene } from "@babylonjs/core/scene.pure.js";

/** Windows narrower than this many CSS pixels cannot fit the Inspector's two side panes, and get the phone layout. */
const NARROW = 700;

/** Puts the Inspector in the lower half of a narrow window, as one pane. Returns options for `ShowInspector`. */
export function phoneLayout(scene: Scene, resizesCanvas: boolean): { options: object; dispose(): void } | undefined {
  const canvas = scene.getEngine().getRenderingCanvas();
  if (!canvas || innerWidth >= NARROW) return undefined;
  const sheet = document.body.appendChild(document.createElement("div"));
  sheet.style.cssText = "position: fixed; inset: auto 0 0; height: 50dvh; z-index: 1000; pointer-events: none";
  const { maxHeight } = canvas.style;
  if (resizesCanvas) {
    canvas.style.maxHeight = "50dvh";
    canvas.scrollIntoView({ block: "start" });
  }
  return {
    options: {
      containerElement: sheet,
      layoutMode: "overlay",
      sidePaneRemapper: () => ({ horizontalLocation: "right", verticalLocation: "top" }),
    },
    dispose() {
      sheet.remove();
      canvas.style.maxHeight = maxHeight;
      if (resizesCanvas) scene.getEngine().resize();
    },
  };
}
