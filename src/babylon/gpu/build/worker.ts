// The entry point of the Web Worker that builds tiles. bundling.mjs turns this file and its imports into one string.
import { drain } from "../../../math/steps.js";
import { serveJobs } from "../../../threads/protocol.js";
import { type JobName, stepsOf } from "./jobs.js";

serveJobs(([name, inputs]) => drain(stepsOf(name as JobName, inputs)));
