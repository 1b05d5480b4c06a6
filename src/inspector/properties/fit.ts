import type { AnalyzeOptions } from "../../analysis/options.js";
import type { FitMethod, GaborAsset } from "../../asset/types.js";
import { type GaborSource, loadGaborAsync, type LoadGaborOptions } from "../../import/load.js";
import { sniff } from "../../import/sniff.js";
import { render } from "../../synthesis/render.js";
import type { Session } from "../state/session.js";

export const METHODS: FitMethod[] = ["sparse", "ellipses", "rings", "wavelet"];

export const ACCURACIES: Record<string, AnalyzeOptions> = {
  rough: { kappa: 1 / 64, maxGaussians: 80 },
  normal: {},
  fine: { kappa: 1 / 8192, maxGaussians: 900 },
};

export const IMPORTED_FILES = "image/*,.tga,.json";

/** The side of the largest drawing that stands in for a photo. */
const STAND_IN_SIDE = 512;

export function methodOf(session: Session): FitMethod {
  const method = session.view.method ?? session.get("asset").method;
  return METHODS.find((known) => known === method) ?? "sparse";
}

/** The photo of the current asset, if it was imported here. Undo and scripts may have put another asset in its place. */
export function photoOf(session: Session): File | undefined {
  const [{ photo }, { name, size }] = [session.view, session.get("asset")];
  return photo && photo.name === name && `${photo.size}` === `${size}` ? photo.file : undefined;
}

/** Loads with the session's method and accuracy, and shows the progress. It cancels a load that is under way. */
export async function load(session: Session, source: GaborSource, options?: LoadGaborOptions): Promise<GaborAsset> {
  session.view.fit?.controller.abort();
  const controller = new AbortController();
  const { signal } = controller;
  const onProgress = (progress: number): unknown => signal.aborted || session.look({ fit: { progress, controller } });
  onProgress(0);
  try {
    const fit = { method: methodOf(session), ...ACCURACIES[session.view.accuracy ?? "normal"] };
    return await loadGaborAsync(source, { ...fit, ...options, onProgress, signal });
  } finally {
    if (session.view.fit?.controller === controller) session.look({ fit: undefined });
  }
}

export async function importFile(session: Session, file: File): Promise<void> {
  const asset = await load(session, file);
  const isPhoto = sniff(new Uint8Array(await file.slice(0, 4096).arrayBuffer())) !== "asset";
  session.set("asset", asset);
  session.look({ group: 0, photo: isPhoto ? { file, name: asset.name, size: asset.size } : undefined });
}

/** Fits the photo again; without it, a drawing of the asset, which still stands for the same photo. */
export async function refit(session: Session): Promise<void> {
  const old = session.get("asset");
  const { name, credit, size, suitability } = old;
  const photo = photoOf(session);
  const source = photo ?? render(old, { width: STAND_IN_SIDE, height: STAND_IN_SIDE, mode: "cached" });
  const asset = await load(session, source, { name, credit, cache: Boolean(photo) });
  session.set("asset", photo ? asset : { ...asset, size, suitability });
}
