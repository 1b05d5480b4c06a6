/** In milliseconds. */
const PAUSE = 250;

/** Passes the first report of progress on, and then a few a second: each renders the whole panel, and a fit makes hundreds. */
export function throttled(show: (fraction: number) => void): (fraction: number) => void {
  let shownAt = -Infinity;
  return (fraction) => {
    if (performance.now() - shownAt < PAUSE) return;
    show(fraction);
    shownAt = performance.now();
  };
}
