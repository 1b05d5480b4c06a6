export { CACHE_BYTES, readCache, writeCache } from "../../src/import/fit/cache.js";
export { loadGaborAsync } from "../../src/import/index.js";
export { loadPixels } from "../../src/import/load-pixels.js";

/** Counts the workers that the page has started and ended, and the jobs posted to them. */
export const workers = { started: 0, jobs: 0, ended: 0 };

globalThis.Worker = class extends Worker {
  constructor(...args) {
    super(...args);
    workers.started++;
  }
  postMessage(...args) {
    workers.jobs++;
    super.postMessage(...args);
  }
  terminate() {
    workers.ended++;
    super.terminate();
  }
};

/** Encodes decoded pixels in base64, which is quick to transfer from the page to Node. */
export async function exportPixels({ width, height, data }) {
  const reader = new FileReader();
  await new Promise((resolve) => Object.assign(reader, { onload: resolve }).readAsDataURL(new Blob([data])));
  return { width, height, bytesPerSample: data.BYTES_PER_ELEMENT, base64: reader.result.split(",")[1] };
}
