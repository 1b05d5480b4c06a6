import { loadGaborAsync, stringifyGabor } from "babylon-gabor";
import { $, element } from "./dom.js";

export const libraryUrl = (name) => `assets/${name}.gabor.json`;

export const loadFromLibrary = (name) => loadGaborAsync(libraryUrl(name));

/** The asset as the file that `gabor import` would write. */
export const fileOf = (asset) =>
  new File([stringifyGabor(asset)], `${asset.name ?? "noise"}.gabor.json`, { type: "application/json" });

export function download(file) {
  const href = URL.createObjectURL(file);
  element("a", { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Calls `listener` with each file that is dropped on the page, or chosen through its `#pick` button. */
export function onFile(listener) {
  const input = element("input", { type: "file", accept: "image/*,.tga,.json", hidden: true });
  const take = ([file]) => file && listener(file);
  document.body.append(input);
  $("#pick").addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    take(input.files);
    input.value = "";
  });
  for (const type of ["dragover", "dragleave", "drop"])
    window.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") take(event.dataTransfer.files);
    });
}
