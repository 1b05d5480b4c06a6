import ts from "typescript";

/** The source file of each of the package's code entry points. */
export const ENTRIES = {
  "babylon-gabor": "src/index.ts",
  "babylon-gabor/core": "src/core.ts",
  "babylon-gabor/gltf": "src/babylon/gltf/index.ts",
  "babylon-gabor/gltf-export": "src/babylon/gltf-export/index.ts",
  "babylon-gabor/gltf-transform": "src/node/gltf-transform/index.ts",
  "babylon-gabor/inspector": "src/inspector/index.ts",
  "babylon-gabor/rollup": "src/node/rollup.ts",
};

/** For each entry point, the names of all its exports: types as well as values. */
export function exportedNames() {
  const rootNames = ts.sys.readDirectory("src", [".ts", ".tsx"]);
  // No library is read, since only the names are wanted.
  const program = ts.createProgram(rootNames, { module: ts.ModuleKind.NodeNext, noResolve: true, noLib: true });
  const checker = program.getTypeChecker();
  const namesIn = (path) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path))).map(({ name }) => name);
  return Object.fromEntries(Object.entries(ENTRIES).map(([entry, path]) => [entry, namesIn(path).sort()]));
}
