import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { platform } from "../import/platform.js";
import { openOnDisk } from "./files.js";

/** Installs the hooks that let `loadGaborAsync` read paths and decode images in Node. sharp is loaded on first use. */
export function useNode(): void {
  platform.openFile = openOnDisk;
  platform.resolve = (path) => (/^\w\w+:/.test(path) ? path : resolve(path));
  platform.listFolder = async (location) => {
    const { isFolder, listImages } = await import("./list-images.js");
    const path = location.startsWith("file:") ? fileURLToPath(location) : location;
    if (!(await isFolder(path))) return undefined;
    const listed = await listImages(resolve(path));
    const failed = listed.find(({ error }) => error);
    if (failed) throw new Error(failed.error);
    return listed.map(({ file }) => file);
  };
  platform.loadDecoder = async () => (await import("./decode.js")).decodeInNode;
}
