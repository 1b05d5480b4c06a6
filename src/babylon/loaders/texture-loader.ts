// Babylon picks a texture loader by what follows a URL's last dot, so `sand.gabor.json?v=1.2` would miss ours, and it
// drops a loader's error message. Its image loader has neither fault, so an asset goes in there as one more kind of
// image. Caching, cloning, saving and restoring a lost context then work as they do for a photo.
import { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.pure.js";
import { RegisterFileTools } from "@babylonjs/core/Misc/fileTools.pure.js";
import { parseGabor } from "../../asset/parse.js";
import { blame, messageOf } from "../../import/errors.js";
import { pathOf } from "../../import/read-source.js";
import { drawImage } from "./draw-image.js";
import { type FileSource, readFile, type ReadOptions } from "./read-file.js";
import { holdsAsset } from "./recognize.js";

let registered = false;

export function registerTextureLoader(): void {
  if (registered) return;
  registered = true;
  // It sets the image loader, and would otherwise do so after us.
  RegisterFileTools();
  const loadImage = AbstractEngine._FileToolsLoadImage;
  AbstractEngine._FileToolsLoadImage = (input, onLoad, onError, offlineProvider, mimeType, bitmapOptions, engine) => {
    const loadAsImage = (fail: typeof onError): HTMLImageElement | null =>
      loadImage(input, onLoad, fail, offlineProvider, mimeType, bitmapOptions, engine);
    if (!engine) return loadAsImage(onError);
    const loadAsAsset = (): void =>
      void loadPicture(input, engine, { offlineProvider }, bitmapOptions).then(
        (picture) => engine.isDisposed || onLoad(picture),
        (error) => engine.isDisposed || onError(messageOf(error), error),
      );
    if (isJson(input, mimeType)) {
      loadAsAsset();
      return null;
    }
    if (typeof input === "string" && !/^(blob|data):/.test(input)) return loadAsImage(onError);
    // Bytes have no name to go by, and a second look at them costs no request.
    return loadAsImage((message, exception) => {
      const isAsset = readFile(input).then(holdsAsset);
      void isAsset.catch(() => false).then((found) => (found ? loadAsAsset() : onError(message, exception)));
    });
  };
}

/** No JSON file is an image, so taking them all here takes none from anybody. */
function isJson(input: FileSource, mimeType = ""): boolean {
  if (mimeType === "application/json" || /\.json$/i.test(pathOf(input) ?? "")) return true;
  return typeof input === "string" && input.startsWith("data:application/json");
}

async function loadPicture(
  input: FileSource,
  engine: AbstractEngine,
  readOptions: ReadOptions,
  bitmapOptions?: ImageBitmapOptions,
): Promise<ImageBitmap> {
  const file = await readFile(input, readOptions);
  try {
    const image = await drawImage(parseGabor(await file.arrayBuffer()), engine);
    return await createImageBitmap(image, { premultiplyAlpha: "none", colorSpaceConversion: "none", ...bitmapOptions });
  } catch (cause) {
    throw blame(pathOf(file) ?? "the texture", cause);
  }
}
