// Tells which loads of the page are still open, in this tab or another. Their drafts are work in progress.

/** What tells this load of the page from others. */
export const THIS_LOAD = `${performance.timeOrigin}`;

const PREFIX = "babylon-gabor-load ";
/** How long the tabs have to answer a roll call, in milliseconds. */
const ROLL_CALL_MS = 500;

let isAnnounced = false;

/** From now until the page is closed, this load counts as open. Only a secure context has Web Locks. */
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
  await new Promise((resolve) => setTimeout(resolve, ROLL_CALL_MS));
  channel.close();
  return loads;
}

/** Calls back once a load has ended, where Web Locks can tell. */
export function whenLoadEnds(load: string, signal: AbortSignal, callback: () => void): void {
  navigator.locks?.request(PREFIX + load, { mode: "shared", signal }, () => undefined).then(callback, () => undefined);
}
