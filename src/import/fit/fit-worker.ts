// The Web Worker script that runs fits. bundling.mjs bundles this script and its imports into one string.
import { serveJobs } from "../../threads/protocol.js";
import { type Job, runJob } from "./job.js";

const canDecodeImages = typeof OffscreenCanvas === "function" && typeof createImageBitmap === "function";

serveJobs(([, [job]], onProgress) => runJob(job as Job, onProgress), canDecodeImages);
