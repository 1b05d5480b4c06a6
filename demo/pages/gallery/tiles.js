import { element } from "../../shared/dom.js";

/** Runs the async function that fills a view. If the function fails, the view says why, with a button to try again. */
export async function fillTile(stage, view, fill) {
  view.replaceChildren();
  Object.assign(view, { ariaBusy: "true", role: "img" });
  try {
    await stage.work(fill);
  } catch (error) {
    const retry = element("button", { onclick: () => fillTile(stage, view, fill) }, "Try again");
    view.append(element("div", { className: "failure" }, element("small", { role: "alert" }, error.message), retry));
    Object.assign(view, { ariaBusy: "false", role: "group" });
  }
}
