import type { AnalyzeOptions } from "../../analysis/options.js";
import { hasMap, MAP_NAMES } from "../../asset/maps.js";
import type { FitMethod, GaborAsset } from "../../asset/types.js";
import { type GaborSource, loadGaborAsync, type LoadGaborOptions } from "../../import/load.js";
import { describeSet } from "../../import/sets/describe.js";
import { listMaterials } from "../../import/sets/find.js";
import { sniff } from "../../import/sniff.js";
import { render } from "../../synthesis/render.js";
import { choiceOf, type ImportedPhoto, importedPhoto, rememberChoice } from "../photo/imported-photo.js";
import type { PhotoChoice } from "../photo/photo-editor.js";
import type { Session } from "../state/session.js";
import { throttled } from "../state/throttle.js";

export const METHODS: FitMethod[] = ["sparse", "ellipses", "rings", "wavelet"];

export const ACCURACIES: Record<string, AnalyzeOptions> = {
  rough: { kappa: 1 / 64, maxGaussians: 80 },
  normal: {},
  fine: { kappa: 1 / 8192, maxGaussians: 900 },
};

/**
 * The fit options for each "Keep shapes" choice: whether to store the photo's shapes (pebbles, cracks, bricks) along
 * with the noise, and the file size budget.
 */
export const SHAPES: Record<string, AnalyzeOptions> = {
  "where needed": { structure: "auto", maxBytes: "auto" },
  never: { structure: false, layout: "auto" },
  "20 KB": { structure: true, maxBytes: 20_000 },
  "40 KB": { structure: true, maxBytes: 40_000 },
  "200 KB": { structure: true, maxBytes: 200_000 },
  "1 MB": { structure: true, maxBytes: 1_000_000 },
};

export const IMPORTED_FILES = "image/*,.tga,.exr,.tif,.tiff,.zip,.json";

/** When an asset's photo is unavailable, a rendering of the asset is refitted. This is that image's side in pixels. */
const STAND_IN_SIDE = { noise: 512, shapes: 1024 };

export function methodOf(session: Session): FitMethod {
  const method = session.view.method ?? session.get("asset").method;
  return METHODS.find((known) => known === method) ?? "sparse";
}

/**
 * Returns the imported photo that the current asset was fitted to. Returns undefined if no photo was imported, or if
 * undo or a script has since swapped in an unrelated asset.
 */
export function photoOf(session: Session): ImportedPhoto | undefined {
  const { photo } = session.view;
  return photo && choiceOf(photo, session.get("asset")) ? photo : undefined;
}

/** Loads an asset with the session's fit settings and shows its progress. Cancels any load already in progress. */
export async function load(session: Session, source: GaborSource, options?: LoadGaborOptions): Promise<GaborAsset> {
  session.view.fit?.controller.abort();
  const controller = new AbortController();
  const { signal } = controller;
  const onProgress = throttled((progress) => signal.aborted || session.look({ fit: { progress, controller } }));
  onProgress(0);
  try {
    const { accuracy = "normal", shapes = "where needed", layout } = session.view;
    const fit = { method: methodOf(session), layout, ...ACCURACIES[accuracy], ...SHAPES[shapes] };
    return await loadGaborAsync(source, { ...fit, ...options, onProgress, signal });
  } finally {
    if (session.view.fit?.controller === controller) session.look({ fit: undefined });
  }
}

/**
 * Imports a photo, an asset or a texture set into the editing session. If the files hold several materials, imports the
 * material called `name`, or else the first material.
 */
export async function importFiles(session: Session, files: File[], name?: string): Promise<void> {
  const found = await listMaterials(files);
  const { set } = found.find((each) => each.set.name === name) ?? found.at(0) ?? {};
  const asset = await load(session, files, { material: set?.name });
  const isPhoto = set ?? sniff(new Uint8Array(await files[0].slice(0, 4096).arrayBuffer())) !== "asset";
  const before = session.get("asset").outputs;
  const lost = MAP_NAMES.filter((map) => hasMap(before, map) && !hasMap(asset.outputs, map));
  session.set("asset", asset);
  const materials = found.map((each) => each.set.name);
  session.look({
    group: 0,
    photo: isPhoto ? importedPhoto(asset, { files, materials, material: set?.name }) : undefined,
    imported: { asset: session.get("asset"), report: set ? describeSet(set) : [], lost },
  });
}

/**
 * Refits the asset to its photo, with the previous corners and mask unless `chosen` overrides them. If the photo is
 * unavailable, fits a rendering of the asset instead and keeps the original photo's size and metadata.
 */
export async function refit(session: Session, chosen?: PhotoChoice): Promise<void> {
  const old = session.get("asset");
  const { name, credit, size, suitability, preparation } = old;
  const photo = photoOf(session);
  if (photo) {
    const choice = chosen ?? choiceOf(photo, old)!;
    const asset = await load(session, photo.files, { name, credit, material: photo.material, ...choice });
    rememberChoice(photo, asset, choice);
    return session.set("asset", asset);
  }
  const side = STAND_IN_SIDE[old.structure ? "shapes" : "noise"];
  const drawing = render(old, { width: side, height: side, mode: "cached" });
  // A rendering of a pure noise asset has no shapes (pebbles, cracks), so tell the fit not to look for any.
  const asset = await load(session, drawing, {
    name,
    credit,
    cache: false,
    clean: false,
    ...(!old.structure && SHAPES.never),
  });
  session.set("asset", { ...asset, size, ...(preparation && { preparation }), ...(!old.structure && { suitability }) });
}
