// Detects which loads of this page are still open, in any tab. Their drafts are in use and must not be offered.

/** A unique id for this load of the page. */
export const THIS_LOAD = `${performance.timeOrigin}`;

const PREFIX = "babylon-gabor-load ";
/** How long to wait for other tabs to answer a BroadcastChannel query, in milliseconds. */
const REPLY_TIMEOUT_MS = 500;

let isAnnounced = false;

/**
 * Marks this page load as open until the page closes. It holds a Web Lock, or outside a secure context, where there are
 * no Web Locks, answers queries on a BroadcastChannel.
 */
export function announceThisLoad(): void {
  if (isAnnounced) return;
  isAnnounced = true;
  if (navigator.locks) navigator.locks.request(PREFIX + THIS_LOAD, () => new Promise(() => {})).catch(() => undefined);
  else {
    const channel = new BroadcastChannel(PREFIX);
    channel.onmessage = ({ data }) => data === "who" && channel.postMessage(THIS_LOAD);
  }
}

export async function openLoads(): Promise<Set<string>> {
  const loads = new Set([THIS_LOAD]);
  if (navigator.locks) {
    const { held = [] } = await navigator.locks.query();
    for (const { name, mode } of held)
      if (name?.startsWith(PREFIX) && mode === "exclusive") loads.add(name.slice(PREFIX.length));
    return loads;
  }
  const channel = new BroadcastChannel(PREFIX);
  channel.onmessage = ({ data }) => loads.add(data);
  channel.postMessage("who");
  await new Promise((resolve) => setTimeout(resolve, REPLY_TIMEOUT_MS));
  channel.close();
  return loads;
}

/** Calls `callback` when the given page load closes. Does nothing if Web Locks are unavailable. */
export function whenLoadEnds(load: string, signal: AbortSignal, callback: () => void): void {
  navigator.locks?.request(PREFIX + load, { mode: "shared", signal }, () => undefined).then(callback, () => undefined);
}
