// The script of a Web Worker; bundling.mjs turns it and all it imports into one string.
import { serveJobs } from "../../../threads/protocol.js";
import { decodeRare, type RareFile } from "./decode-rare.js";

serveJobs(([, [file]]) => decodeRare(file as RareFile));
