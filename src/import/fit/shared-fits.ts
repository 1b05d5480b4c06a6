import type { GaborAsset } from "../../asset/types.js";
import { abortable } from "../abortable.js";

export interface Caller {
  onProgress?: (fraction: number) => void;
  signal?: AbortSignal;
}

interface Flight {
  result: Promise<GaborAsset>;
  controller: AbortController;
  listeners: Set<(fraction: number) => void>;
}

const flights = new Map<string, Flight>();

/** Joins the work under way for `key`, or starts it. The work is aborted when the last caller has left. */
export async function shareFit(
  key: string,
  { onProgress, signal }: Caller,
  work: (onProgress: (fraction: number) => void, signal: AbortSignal) => Promise<GaborAsset>,
): Promise<GaborAsset> {
  signal?.throwIfAborted();
  let flight = flights.get(key);
  if (!flight) {
    const [controller, listeners] = [new AbortController(), new Set() as Flight["listeners"]];
    const result = work((fraction) => listeners.forEach((listener) => listener(fraction)), controller.signal);
    flights.set(key, (flight = { result, controller, listeners }));
  }

  let listener!: (fraction: number) => void;
  // A callback that throws fails its own caller, and no other.
  const thrown = new Promise<never>((_, reject) => {
    listener = (fraction) => {
      try {
        onProgress?.(fraction);
      } catch (error) {
        reject(error);
      }
    };
  });
  flight.listeners.add(listener);
  try {
    return await abortable(Promise.race([flight.result, thrown]), signal);
  } finally {
    flight.listeners.delete(listener);
    if (flight.listeners.size === 0) {
      flights.delete(key);
      flight.controller.abort();
    }
  }
}
