// The entry point `babylon-gabor/rollup`: a plugin that fits imported images at build time.
import { dirname, resolve } from "node:path";
import { type AnalyzeOptions, FIT_SPECS, type FitControl, resolveAnalyzeOptions } from "../analysis/options.js";
import { loadError } from "../import/errors.js";
import { loadGaborAsync, type LoadGaborOptions } from "../import/load.js";
import { platform } from "../import/platform.js";
import { describeSet } from "../import/sets/describe.js";
import type { SetReport } from "../import/sets/group.js";
import { fitOnce } from "./fit-once.js";
import { isFolder } from "./list-images.js";
import { fitValueOf } from "./option-text.js";
import { useNode } from "./platform.js";

/** Options of the Rollup plugin. The fit options, as in `analyze`, apply to every import. */
export interface GaborRollupOptions extends Omit<AnalyzeOptions, "name" | "onProgress" | "mask"> {
  /** The folder that caches fits between builds, or `false` for none. Default `"node_modules/.cache/babylon-gabor"`. */
  cache?: string | false;
}

/**
 * The parts of Rollup's and Vite's plugin context that are used here, declared locally to avoid depending on either.
 */
interface Context {
  resolve(source: string, importer?: string): Promise<{ id: string } | null>;
  addWatchFile(path: string): void;
  warn(message: string): void;
  info?(message: string): void;
}

interface Plugin {
  name: string;
  enforce: "pre";
  resolveId(this: Context, source: string, importer?: string): Promise<string | null>;
  load(this: Context, id: string): Promise<string | null>;
}

/**
 * Prefix of the plugin's virtual module ids. The rest of an id is base64-encoded to hide the file extension, so that
 * image and JSON plugins ignore the module.
 */
const PREFIX = "\0gabor:";

/**
 * A Rollup and Vite plugin that turns `import sand from "./sand.jpg?gabor"` into an asset at build time. A ZIP or a
 * folder of maps can be imported the same way. `options` apply to every import, and a query such as
 * `?method=rings&gabor` sets options for a single import.
 *
 * @example
 * export default { plugins: [gabor()] };
 */
export default function gabor(options: GaborRollupOptions = {}): Plugin {
  const { cache = "node_modules/.cache/babylon-gabor", ...common } = options;
  useNode();
  return {
    name: "babylon-gabor",
    enforce: "pre",
    async resolveId(source, importer) {
      if (source.startsWith(PREFIX)) return source;
      const [, file, query] = /^(.*)\?(.*)$/.exec(source) ?? [];
      if (!new URLSearchParams(query).has("gabor")) return null;
      // Resolve a folder import here, since bundlers resolve only files.
      const folder = importer && /^\.|^\//.test(file) && resolve(dirname(importer), file);
      const resolved = folder && (await isFolder(folder)) ? { id: folder } : await this.resolve(file, importer);
      if (!resolved) throw loadError(file, `no such file, imported by ${importer}`);
      return PREFIX + Buffer.from(JSON.stringify([resolved.id, query])).toString("base64url");
    },
    async load(id) {
      if (!id.startsWith(PREFIX)) return null;
      const [path, query] = JSON.parse(Buffer.from(id.slice(PREFIX.length), "base64url").toString());
      const files = (await platform.listFolder!(path)) ?? [path];
      const onSet = (report: SetReport): void => this.info?.(describeSet(report).join("\n"));
      const chosen = { ...common, ...optionsIn(query, path), onSet };
      if (typeof chosen.mask === "string") files.push(chosen.mask);
      for (const file of files) this.addWatchFile(file);
      const asset = await (cache ? fitOnce(path, files, chosen, cache) : loadGaborAsync(path, chosen));
      if (asset.suitability?.verdict === "poor") this.warn(`${path} suits noise poorly. ${asset.suitability.reason}`);
      return `export default /* @__PURE__ */ JSON.parse(${JSON.stringify(JSON.stringify(asset))});`;
    },
  };
}

const TEXTS = ["credit", "material"];

function optionsIn(query: string, path: string): LoadGaborOptions {
  const controls = new Map<string, FitControl>(FIT_SPECS.map(([name, { control }]) => [name, control]));
  const given = [...new URLSearchParams(query)].filter(([name]) => name !== "gabor");
  try {
    const options = given.map(([name, text]) => {
      const control = TEXTS.includes(name) ? ({ kind: "text" } as const) : controls.get(name);
      if (!control) throw new Error(`there is no option "${name}"`);
      return [name, control.kind === "file" ? resolve(dirname(path), text) : fitValueOf(control, text)];
    });
    resolveAnalyzeOptions(Object.fromEntries(options));
    return Object.fromEntries(options);
  } catch (cause) {
    throw loadError(`${path}?${query}`, cause);
  }
}
