/** The minimum interval between progress updates, in milliseconds. */
const INTERVAL_MS = 250;

/**
 * Throttles a progress callback to a few calls per second. The first call always goes through. Each call re-renders the
 * whole panel, and a fit reports progress hundreds of times.
 */
export function throttled(show: (fraction: number) => void): (fraction: number) => void {
  let shownAt = -Infinity;
  return (fraction) => {
    if (performance.now() - shownAt < INTERVAL_MS) return;
    show(fraction);
    shownAt = performance.now();
  };
}
