// An ESLint rule that reports circular imports. Unlike import/no-cycle, it also reports cycles of type-only imports,
// which make code just as hard to follow.
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

const known = new Map();

/** Resolves a relative `.js` import to its `.ts` or `.tsx` source file. Returns undefined for any other import. */
function sourceOf(importer, specifier) {
  if (!/^\..*\.js$/.test(specifier)) return undefined;
  return [".ts", ".tsx"].map((ending) => resolve(dirname(importer), specifier.slice(0, -3) + ending)).find(existsSync);
}

/** Lists a file's static, dynamic and type imports of other source files, each with its offset in the text. */
function importsIn(file, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.map(({ fileName, pos }) => ({ target: sourceOf(file, fileName), pos }))
    .filter(({ target }) => target);
}

function importsOf(file) {
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs)
    known.set(file, { mtimeMs, imports: importsIn(file, readFileSync(file, "utf8")) });
  return known.get(file).imports;
}

/** The shortest chain of imports from one file to another. */
function chainBetween(start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === end) return chain;
    for (const { target } of importsOf(file)) if (!chains.has(target)) chains.set(target, [...chain, target]);
  }
  return undefined;
}

export const noImportCircles = {
  meta: { type: "problem", schema: [], messages: { circle: "Circular import: {{chain}}" } },
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      for (const { target, pos } of importsIn(filename, sourceCode.text)) {
        const chain = chainBetween(target, filename)?.map((file) => relative(dirname(filename), file));
        if (!chain) continue;
        report({ loc: sourceCode.getLocFromIndex(pos), messageId: "circle", data: { chain: chain.join(" → ") } });
      }
    },
  }),
};
