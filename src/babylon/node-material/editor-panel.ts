import { editableInPropertyPage, type IEditablePropertyOption } from "@babylonjs/core/Decorators/nodeDecorator.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { LIMITS } from "../../asset/limits.js";
import { parseGabor } from "../../asset/parse.js";
import { messageOf } from "../../import/errors.js";
import { fillsVolume, MAPPINGS } from "../../synthesis/options.js";
import type { GaborProperties } from "../options.js";

/** Of Babylon's `PropertyTypeForEdition`. */
const [BOOLEAN, FLOAT, INT, LIST, STRING] = [0, 1, 2, 5, 11];
const MODES = ["cached", "direct"] as const;

interface Field extends IEditablePropertyOption {
  label: string;
  type: number;
  get(block: GaborProperties): unknown;
  set(block: GaborProperties, value: never): unknown;
}

const plain = (name: keyof GaborProperties, type: number, min?: number, max?: number): Field => ({
  label: name[0].toUpperCase() + name.slice(1),
  type,
  min,
  max,
  get: (block) => block[name],
  set: (block, value) => (block[name] = value),
});

/** The editor's lists hold numbers. */
const list = (name: "mode" | "mapping", words: readonly string[]): Field => ({
  ...plain(name, LIST),
  options: words.map((label, value) => ({ label, value })),
  get: (block) => words.indexOf(block[name]),
  set: (block, index: number) => {
    if (fillsVolume(words[index] as never)) block.mode = "direct";
    block[name] = words[index] as never;
  },
});

const fields = (): Field[] => [
  {
    label: "Asset (JSON)",
    type: STRING,
    get: (block) => JSON.stringify(block.asset),
    set: (block, text: string) => (block.asset = parseGabor(text)),
  },
  list("mode", MODES),
  list("mapping", MAPPINGS),
  plain("seed", INT),
  plain("scale", FLOAT),
  plain("rotation", FLOAT, -Math.PI, Math.PI),
  plain("contrast", FLOAT, 0, 3),
  plain("bump", FLOAT, 0, 4),
  plain("impulses", INT, 1, LIMITS.impulses),
  plain("filter", BOOLEAN),
];

/**
 * Lists the main options in the Node Material Editor's property panel. The panel gets properties of its own: it sets
 * half-typed values, which must not throw into it.
 */
export function addEditorPanel(type: { prototype: GaborProperties }): void {
  // Babylon supplies this symbol where the browser lacks it.
  const key = (Symbol as unknown as { metadata: symbol }).metadata;
  const metadata = Object.create(Reflect.get(type, key) ?? null);
  Object.defineProperty(type, key, { value: metadata });
  fields().forEach(({ label, type: kind, get, set, ...options }, index) => {
    const name = `editorField${index}`;
    Object.defineProperty(type.prototype, name, {
      get(this: GaborProperties) {
        return get(this);
      },
      set(this: GaborProperties, value) {
        try {
          set(this, value as never);
        } catch (error) {
          Logger.Warn(messageOf(error));
        }
      },
    });
    const notifiers = { update: true };
    editableInPropertyPage(label, kind, "GABOR NOISE", { ...options, notifiers })(undefined, { name, metadata });
  });
}
