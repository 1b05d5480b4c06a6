import { loadGaborAsync, stringifyGabor } from "babylon-gabor";
import { del, get, set } from "idb-keyval";
import { $, element, showError } from "./dom.js";

export const libraryUrl = (name) => `assets/${name}.gabor.json`;

export const loadFromLibrary = (name) => loadGaborAsync(libraryUrl(name));

/** Returns the asset as the file that `gabor import` would write. The file's name is safe in a URL or a file system. */
export function fileOf(asset) {
  const name = (asset.name ?? "noise").replace(/[^\p{L}\p{N}_-]+/gu, "-").replace(/^-|-$/g, "") || "noise";
  return new File([stringifyGabor(asset)], `${name}.gabor.json`, { type: "application/json" });
}

export function download(file) {
  const href = URL.createObjectURL(file);
  element("a", { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Calls `listener` with the files or folders that are dropped on the page, or the files chosen with `#pick`. */
export function onFiles(listener, accept = "image/*,.tga,.exr,.tif,.tiff,.zip,.json,.glb") {
  const input = element("input", { type: "file", accept, multiple: true, hidden: true });
  const take = (files) => files.length > 0 && listener(files);
  document.body.append(input);
  $("#pick").addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    take([...input.files]);
    input.value = "";
  });
  for (const type of ["dragover", "dragleave", "drop"])
    window.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type !== "drop") return;
      const entries = [...event.dataTransfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
      if (!entries.some((entry) => entry.isDirectory)) take([...event.dataTransfer.files]);
      else Promise.all(entries.map(filesIn)).then((lists) => take(lists.flat()), showError);
    });
}

/** Returns all files under a dropped entry. Each file is named by its path, since a folder may name a material. */
async function filesIn(entry) {
  const call = (object, method) => new Promise((resolve, reject) => object[method](resolve, reject));
  if (entry.isFile) return [new File([await call(entry, "file")], entry.fullPath.slice(1))];
  const [reader, files] = [entry.createReader(), []];
  for (let batch; (batch = await call(reader, "readEntries")).length > 0;)
    for (const child of batch) files.push(...(await filesIn(child)));
  return files;
}

const HANDED = "babylon-gabor demo file";

/** Stores a file and opens another page of the site, which gets the file by calling `takeHandedFile`. */
export async function handTo(page, file) {
  await set(HANDED, file);
  location.href = `${page}.html${location.search}`;
}

export async function takeHandedFile() {
  const file = await get(HANDED).catch(() => undefined);
  if (file) await del(HANDED);
  return file;
}
