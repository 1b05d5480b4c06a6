// The Web Worker script for the rare decoders. bundling.mjs bundles it and its imports into one string.
import { serveJobs } from "../../../threads/protocol.js";
import { decodeRare, type RareFile } from "./decode-rare.js";

serveJobs(([, [file]]) => decodeRare(file as RareFile));
