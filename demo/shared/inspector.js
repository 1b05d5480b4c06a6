// The Inspector and its dependencies are large, so the header imports this module on demand.
import { showGaborInspector } from "babylon-gabor/inspector";
import { WorkspaceIdentity } from "../../src/inspector/services.js";
import { $ } from "./dom.js";

/** Opens the Inspector within the page's layout. Returns its `token`, and the `workspace` of its Gabor section. */
export async function openInspector(scene, select) {
  // On a phone the Inspector takes the lower half of the screen.
  const isPhone = document.body.classList.toggle("above-inspector", innerWidth < 700);
  const layout = isPhone
    ? {}
    : { containerElement: $("main"), layoutMode: "inline", leftPaneDefaultCollapsed: innerWidth < 1500 };
  const look = { themeMode: "dark", disableTeachingMoments: true, autoResizeEngine: false };
  let workspace;
  const serviceDefinitions = [
    { friendlyName: "Demo", consumes: [WorkspaceIdentity], factory: (own) => void (workspace = own) },
  ];
  const token = await showGaborInspector(scene, { ...layout, ...look, select, serviceDefinitions });
  token.onDisposed.addOnce(() => document.body.classList.remove("above-inspector"));
  if (isPhone) $(".stage").scrollIntoView();
  return { token, workspace };
}
