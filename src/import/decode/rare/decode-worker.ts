// The Web Worker script for the rarely needed image decoders (TIFF, EXR and fallback JPEG). bundling.mjs bundles this
// script and its imports into one string.
import { serveJobs } from "../../../threads/protocol.js";
import { decodeRare, type RareFile } from "./decode-rare.js";

serveJobs(([, [file]]) => decodeRare(file as RareFile));
