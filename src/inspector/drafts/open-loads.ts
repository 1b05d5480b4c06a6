// Detects which other copies of this page (page loads) are still open, in any tab. An open page is still autosaving its
// drafts, so those drafts must not be offered for restoring.

/** A unique id for this load of the page. */
export const THIS_LOAD = `${performance.timeOrigin}`;

const PREFIX = "babylon-gabor-load ";
/** How long to wait for other tabs to answer a BroadcastChannel query, in milliseconds. */
const REPLY_TIMEOUT_MS = 500;

let isAnnounced = false;

/**
 * Tells other tabs that this page is open, by holding a Web Lock until the page closes. Outside a secure context there
 * are no Web Locks, so the page answers queries on a BroadcastChannel instead.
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

/** Calls `callback` when the page with the id `load` closes or reloads. Does nothing without Web Locks. */
export function whenLoadEnds(load: string, signal: AbortSignal, callback: () => void): void {
  navigator.locks?.request(PREFIX + load, { mode: "shared", signal }, () => undefined).then(callback, () => undefined);
}
