// The Inspector briefly detaches the page's content when it opens, so `$` searches this element before the document.
const content = document.querySelector("#scroller");

export const $ = (selector) => content.querySelector(selector) ?? document.querySelector(selector);

/** Creates an element. Children that are strings become text. */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Adds a captioned view to `parent`, and returns the view and the caption. */
export function addFigure(parent, title) {
  const view = element("div", { className: "view", role: "img", ariaLabel: title, ariaBusy: "true" });
  const caption = element("figcaption", {}, element("b", {}, title));
  parent.append(element("figure", {}, view, caption));
  return { view, caption };
}

/** Shows an error under the header, as text. Call it with no argument to hide the message. */
export function showError(error) {
  $("#error").textContent = error?.message ?? error ?? "";
  $("#error").hidden = !error;
}

/** Calls `listener` with the control's value on every change, and returns the current value. */
export function onChoice(selector, listener) {
  const control = $(selector);
  const read = () => (control.type === "checkbox" ? control.checked : control.value);
  control.addEventListener("input", () => listener(read()));
  return read();
}

export const formatBytes = (bytes) => `${(bytes / 1024).toFixed(bytes < 102400 ? 1 : 0)} KB`;
