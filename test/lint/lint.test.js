import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

/** ESLint's messages for the source file at `path`, with `line` added at the top. */
function complaintsWith(line, path) {
  const command = ["node_modules/eslint/bin/eslint.js", "--stdin", "--stdin-filename", path, "--format", "json"];
  try {
    execFileSync(process.execPath, command, { input: `${line}\n${readFileSync(path, "utf8")}` });
    return [];
  } catch ({ stdout }) {
    return JSON.parse(stdout)[0].messages.map(({ message }) => message);
  }
}

test("the linter refuses a circle of imports, even of types alone", () => {
  expect(complaintsWith('export type { Plan } from "./plan.js";', "src/synthesis/plan/table.ts")).toEqual([
    "Circular import: plan.ts → table.ts",
  ]);
});

test("the linter keeps evaluation out of the plan", () => {
  expect(complaintsWith('export { clockOf } from "../value/field.js";', "src/synthesis/plan/plan.ts")).toEqual([
    expect.stringContaining("Values are read from a plan"),
  ]);
});
