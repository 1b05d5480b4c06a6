// Lets `new Texture` load an asset. A regular texture loader would not do: Babylon picks the loader by the text after a
// URL's last dot, which fails for `sand.gabor.json?v=1.2`, and Babylon drops the loader's error message. So this file
// wraps `_createTextureBase` and passes the asset on as an image. Caching, cloning, saving and recovery from a context
// loss then work as they do for a photo.
import { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.pure.js";
import { EngineStore } from "@babylonjs/core/Engines/engineStore.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { parseGabor } from "../../asset/parse.js";
import { loadError, messageOf } from "../../import/errors.js";
import { pathOf } from "../../import/read-source.js";
import { drawImage } from "./draw-image.js";
import { type FileSource, readFile } from "./read-file.js";
import { holdsAsset } from "./recognize.js";

type Prepare = (
  texture: InternalTexture,
  extension: string,
  scene: Scene | null,
  image: object,
  ...rest: unknown[]
) => void;

/** The arguments of the Babylon engine's `_createTextureBase`. */
type Request = [
  url: string | null,
  noMipmap: boolean,
  invertY: boolean,
  scene: Scene | null,
  samplingMode: number | undefined,
  onLoad: ((texture: InternalTexture) => void) | null,
  onError: ((message: string, exception: unknown) => void) | null,
  prepare: Prepare,
  upload: unknown,
  buffer?: unknown,
  reused?: InternalTexture | null,
  format?: number | null,
  forcedExtension?: string | null,
  mimeType?: string,
  ...rest: unknown[],
];
type Create = (this: AbstractEngine, ...request: Request) => InternalTexture;
const [ON_LOAD, PREPARE, BUFFER, REUSED, FORCED_EXTENSION] = [5, 7, 9, 10, 12];

/**
 * An object that Babylon mistakes for an ImageBitmap, so that Babylon fetches nothing and prepares the texture at once.
 */
const PLACEHOLDER = { close: true };

let registered = false;

export function registerTextureLoader(): void {
  if (registered) return;
  registered = true;
  const engines = AbstractEngine.prototype as unknown as { _createTextureBase: Create };
  const create = engines._createTextureBase;
  engines._createTextureBase = function (...request) {
    const source = assetSourceOf(request);
    return source ? createFromAsset(this, source, request, create) : create.apply(this, request);
  };
}

/** Returns the URL or bytes of the asset that a texture request refers to, or undefined for an ordinary texture. */
function assetSourceOf([url, , , , , , , , , buffer, , , forcedExtension, mimeType]: Request): FileSource | undefined {
  const source = (buffer ?? url) as FileSource | ImageBitmap;
  const isBytes = source instanceof ArrayBuffer || ArrayBuffer.isView(source);
  if (!isBytes && typeof source !== "string" && !(source instanceof Blob)) return undefined;
  const name = forcedExtension || pathOf(url) || "";
  if (/\.gabor\.json$/i.test(name)) return source;
  // Bundlers rename files, so treat any JSON texture as an asset, unless another texture loader handles .json.
  const type = mimeType || (source as Blob).type || (typeof source === "string" && /^data:([^;,]*)/.exec(source)?.[1]);
  const isJson = /\.json$/i.test(name) || type === "application/json";
  const isOurs = isJson ? !AbstractEngine.GetCompatibleTextureLoader(".json") : isBytes && holdsAsset(source);
  return isOurs ? source : undefined;
}

function createFromAsset(
  engine: AbstractEngine,
  source: FileSource,
  request: Request,
  create: Create,
): InternalTexture {
  const [url, , , scene, , onLoad, onError, prepare, , buffer] = request;
  const createWith = (changes: object): InternalTexture =>
    create.apply(engine, Object.assign([...request], changes) as Request);

  let prepareWith: (picture: ImageBitmap) => void;
  const wait: Prepare = (texture, extension, owner, _placeholder, ...rest) =>
    (prepareWith = (picture) => prepare(texture, extension, owner, picture, ...rest));
  const texture = createWith({ [PREPARE]: wait, [BUFFER]: PLACEHOLDER, [FORCED_EXTENSION]: ".png" });
  // Babylon reloads the texture from `_buffer` after a context loss, so replace the placeholder with the real source.
  texture._buffer = engine.doNotHandleContextLost ? null : ((buffer ?? null) as InternalTexture["_buffer"]);

  const succeed = (picture: ImageBitmap): void => {
    // Keep the picture for recovery from a context loss, since an object URL may have been revoked by then.
    if (url?.startsWith("blob:") && !engine.doNotHandleContextLost) texture._buffer = picture;
    prepareWith(picture);
  };
  const fail = (exception: unknown): void => {
    const message = messageOf(exception);
    scene?.removePendingData(texture);
    if (onLoad) texture.onLoadedObservable.removeCallback(onLoad);
    const chequers = { 0: EngineStore.FallbackTexture, [ON_LOAD]: null, [BUFFER]: null, [REUSED]: texture };
    if (EngineStore.UseFallbackTexture) createWith({ ...chequers, length: FORCED_EXTENSION });
    if (texture._setError) texture._setError(message, exception);
    else texture.onErrorObservable.notifyObservers({ message, exception });
    onError?.(message, exception);
  };
  loadPicture(source, texture, scene).then(
    (picture) => engine.isDisposed || succeed(picture),
    (error) => engine.isDisposed || fail(error),
  );
  return texture;
}

async function loadPicture(source: FileSource, texture: InternalTexture, scene: Scene | null): Promise<ImageBitmap> {
  const engine = texture.getEngine();
  const file = await readFile(source, { offlineProvider: scene?.offlineProvider });
  try {
    const image = await drawImage(parseGabor(await file.arrayBuffer()), engine);
    // WebGL cannot flip an ImageBitmap during upload, so flip the bitmap when creating it.
    const flip = texture.invertY && engine._features.needsInvertingBitmap;
    return await createImageBitmap(image, { colorSpaceConversion: "none", ...(flip && { imageOrientation: "flipY" }) });
  } catch (cause) {
    throw loadError(pathOf(file) ?? "the texture", cause);
  }
}
