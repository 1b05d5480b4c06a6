import js from "@eslint/js";
import globals from "globals";
import ts from "typescript-eslint";
import { noImportCircles } from "./lint/no-import-circles.mjs";

/** For each folder of src/: the other folders that it may import from. */
const ARROWS = {
  math: [],
  asset: ["math"],
  analysis: ["math", "asset", "synthesis"],
  synthesis: ["math", "asset"],
  conversion: ["math", "asset", "analysis", "synthesis"],
  gltf: ["math", "asset", "synthesis", "conversion"],
  threads: ["math"],
  storage: ["math"],
  import: ["math", "asset", "analysis", "synthesis", "threads", "storage"],
  babylon: ["math", "asset", "analysis", "synthesis", "conversion", "gltf", "threads", "storage", "import"],
  inspector: ["math", "asset", "analysis", "synthesis", "threads", "import", "babylon"],
  node: ["math", "asset", "analysis", "synthesis", "conversion", "gltf", "import"],
};
const PORTABLE = ["math", "asset", "analysis", "synthesis", "conversion"];

/** Returns a folder's import rules. `files` narrows them to a part of the folder, and `more` bans further imports. */
function holdArrows(folder, files = "**", ...more) {
  const closed = Object.keys(ARROWS).filter((other) => other !== folder && !ARROWS[folder].includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${closed.join("|")})/`, message: `src/${folder} may not import that folder.` },
    ...more,
  ];
  if (folder !== "node") patterns.push({ regex: "^(node:|sharp$)", message: "Only src/node may use Node." });
  if (folder !== "babylon" && folder !== "inspector")
    patterns.push({ regex: "^@babylonjs/", message: "No Babylon here." });
  const banned = PORTABLE.includes(folder) ? ["window", "document", "self", "fetch", "process", "Buffer"] : [];
  return {
    files: [`src/${folder}/${files}`],
    rules: { "no-restricted-imports": ["error", { patterns }], "no-restricted-globals": ["error", ...banned] },
  };
}

export default ts.config(
  { ignores: ["dist", "site", ".cache"] },
  js.configs.recommended,
  ...ts.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ["test/**"],
    languageOptions: { globals: globals.jest },
    rules: {
      "no-restricted-properties": [
        "error",
        ...["toBeCloseTo", "closeTo"].map((property) => ({ property, message: "Use toBeNear(value, tolerance)." })),
      ],
    },
  },
  {
    files: ["src/**"],
    plugins: { own: { rules: { "no-import-circles": noImportCircles } } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "own/no-import-circles": "error",
    },
  },
  {
    // These classes get their live properties from one table, and their types from an interface of the same name.
    files: ["src/babylon/**"],
    rules: {
      "@typescript-eslint/no-unsafe-declaration-merging": "off",
      "@typescript-eslint/no-empty-object-type": ["error", { allowInterfaces: "with-single-extends" }],
    },
  },
  ...Object.keys(ARROWS).map((folder) => holdArrows(folder)),
  holdArrows("synthesis", "plan/**", {
    regex: "/value/",
    message: "Values are read from a plan, never the other way.",
  }),
);
