// Runs in the page.
import { loadGaborAsync } from "../../src/import/index.js";
import { timeWithStalls } from "./timers.js";

export function timeLoad({ url, cache, workers }) {
  if (!workers) delete window.Worker;
  return timeWithStalls(() => loadGaborAsync(url, { cache }));
}
