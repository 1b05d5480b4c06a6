#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { readFileSync } from "node:fs";
import { addCompareCommand } from "./cli/compare.js";
import { addGltfCommand } from "./cli/gltf.js";
import { addImportCommand } from "./cli/import.js";
import { addInfoCommand } from "./cli/info.js";
import { addRenderCommand } from "./cli/render.js";
import { EXIT, reportError } from "./cli/terminal.js";
import { useNode } from "./platform.js";

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
const program = new Command("gabor")
  .description("Turns a photo of a texture into a few kilobytes of endless Gabor noise.")
  .version(version)
  .addHelpText("after", `\nExit codes: 0 done, ${EXIT.failed} a file failed, ${EXIT.usage} wrong usage.`)
  .exitOverride();
for (const add of [addImportCommand, addRenderCommand, addInfoCommand, addCompareCommand, addGltfCommand]) add(program);

useNode();
// Ignore EPIPE, so that the output files are still written when a reader such as `head` closes the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => error.code === "EPIPE" || reportError(error));
await program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode && EXIT.usage;
  else reportError(error);
});
