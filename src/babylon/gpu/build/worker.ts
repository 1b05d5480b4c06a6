// The script of a Web Worker; bundling.mjs turns it and all it imports into one string.
import { drain } from "../../../math/steps.js";
import { serveJobs } from "../../../threads/protocol.js";
import { type JobName, stepsOf } from "./jobs.js";

serveJobs(([name, inputs]) => drain(stepsOf(name as JobName, inputs)));
