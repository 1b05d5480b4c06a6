import { editableInPropertyPage, type IEditablePropertyOption } from "@babylonjs/core/Decorators/nodeDecorator.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { LIMITS } from "../../asset/limits.js";
import { messageOf } from "../../import/errors.js";
import { fillsVolume, MAPPINGS } from "../../synthesis/options.js";
import type { GaborProperties } from "../options.js";

/** Of Babylon's `PropertyTypeForEdition`. */
const [BOOLEAN, FLOAT, INT, LIST] = [0, 1, 2, 5];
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
  const decorate = decoratorOf(type);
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
    decorate(editableInPropertyPage(label, kind, "GABOR NOISE", { ...options, notifiers }), name);
  });
}

/** Applies one of Babylon's decorators to a property. Early releases of Babylon 9 have TypeScript's older kind. */
function decoratorOf(type: {
  prototype: object;
}): (decorator: ReturnType<typeof editableInPropertyPage>, name: string) => void {
  const key = (Symbol as { metadata?: symbol }).metadata;
  if (!key || !Reflect.get(Texture, key)) return (decorator, name) => decorator(type.prototype, name as never);
  const metadata = Object.create(Reflect.get(type, key) ?? null);
  Object.defineProperty(type, key, { value: metadata });
  return (decorator, name) => decorator(undefined, { name, metadata });
}
