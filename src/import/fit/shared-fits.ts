import type { GaborAsset } from "../../asset/types.js";
import { abortable } from "../abortable.js";

export interface Caller {
  onProgress?: (fraction: number) => void;
  signal?: AbortSignal;
}

interface PendingFit {
  result: Promise<GaborAsset>;
  controller: AbortController;
  listeners: Set<(fraction: number) => void>;
}

const pendingFits = new Map<string, PendingFit>();

/** Joins the fit in progress for `key`, or starts it with `work`. The fit is aborted once no caller is waiting. */
export async function shareFit(
  key: string,
  { onProgress, signal }: Caller,
  work: (onProgress: (fraction: number) => void, signal: AbortSignal) => Promise<GaborAsset>,
): Promise<GaborAsset> {
  signal?.throwIfAborted();
  let pending = pendingFits.get(key);
  if (!pending) {
    const [controller, listeners] = [new AbortController(), new Set() as PendingFit["listeners"]];
    const result = work((fraction) => listeners.forEach((listener) => listener(fraction)), controller.signal);
    pendingFits.set(key, (pending = { result, controller, listeners }));
  }

  let listener!: (fraction: number) => void;
  // If a caller's `onProgress` throws, only that caller's promise rejects.
  const thrown = new Promise<never>((_, reject) => {
    listener = (fraction) => {
      try {
        onProgress?.(fraction);
      } catch (error) {
        reject(error);
      }
    };
  });
  pending.listeners.add(listener);
  try {
    return await abortable(Promise.race([pending.result, thrown]), signal);
  } finally {
    pending.listeners.delete(listener);
    if (pending.listeners.size === 0) {
      pendingFits.delete(key);
      pending.controller.abort();
    }
  }
}
