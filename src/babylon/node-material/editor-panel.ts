import { editableInPropertyPage, type IEditablePropertyOption } from "@babylonjs/core/Decorators/nodeDecorator.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { messageOf } from "../../import/errors.js";
import { labelOf, specsOf } from "../../synthesis/option-spec.js";
import { fillsVolume } from "../../synthesis/options.js";
import { type GaborProperties, OPTIONS } from "../options.js";

/** Values of Babylon's `PropertyTypeForEdition` enum. */
const [BOOLEAN, FLOAT, INT, LIST] = [0, 1, 2, 5];

interface Field extends IEditablePropertyOption {
  label: string;
  type: number;
  get(block: GaborProperties): unknown;
  set(block: GaborProperties, value: never): unknown;
}

/**
 * Lists the options to show in the Node Material Editor. Colours and vectors are omitted, because the editor changes
 * them in place, which the block's setters would not notice.
 */
const fields = (): Field[] =>
  specsOf(OPTIONS).flatMap(([name, spec]): Field[] => {
    const { control } = spec;
    const plain = {
      label: labelOf(name, spec),
      get: (block: GaborProperties) => block[name],
      set: (block: GaborProperties, value: unknown) => Reflect.set(block, name, value),
    };
    if (control.kind === "switch") return [{ ...plain, type: BOOLEAN }];
    if (control.kind === "integer") return [{ ...plain, type: INT }];
    if (control.kind === "scale") return [{ ...plain, type: FLOAT }];
    if ("slider" in control) {
      const [min, max, step] = control.slider;
      return [{ ...plain, type: Number.isInteger(step) ? INT : FLOAT, min, max }];
    }
    if (control.kind !== "choice") return [];
    // The editor's drop-down lists hold numbers, so map each choice to its index.
    const { words } = control;
    const set = (block: GaborProperties, index: number): void => {
      if (fillsVolume(words[index] as never)) block.mode = "direct";
      plain.set(block, words[index]);
    };
    const options = words.map((label, value) => ({ label, value }));
    return [{ ...plain, type: LIST, options, get: (block) => words.indexOf(block[name] as string), set }];
  });

/**
 * Adds the options to the Node Material Editor's property panel. The panel edits proxy properties that log errors and
 * do not throw, because the panel also assigns half-typed values.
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

/**
 * Returns a function that applies a Babylon decorator to a property. It supports both standard decorators and the
 * legacy TypeScript decorators of early Babylon 9 releases.
 */
function decoratorOf(type: {
  prototype: object;
}): (decorator: ReturnType<typeof editableInPropertyPage>, name: string) => void {
  const key = (Symbol as { metadata?: symbol }).metadata;
  if (!key || !Reflect.get(Texture, key)) return (decorator, name) => decorator(type.prototype, name as never);
  const metadata = Object.create(Reflect.get(type, key) ?? null);
  Object.defineProperty(type, key, { value: metadata });
  return (decorator, name) => decorator(undefined, { name, metadata });
}
