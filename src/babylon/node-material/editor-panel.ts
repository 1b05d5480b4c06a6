import { editableInPropertyPage, type IEditablePropertyOption } from "@babylonjs/core/Decorators/nodeDecorator.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { messageOf } from "../../import/errors.js";
import { labelOf, specsOf } from "../../synthesis/option-spec.js";
import { fillsVolume } from "../../synthesis/options.js";
import { type GaborProperties, OPTIONS } from "../options.js";

/** Of Babylon's `PropertyTypeForEdition`. */
const [BOOLEAN, FLOAT, INT, LIST] = [0, 1, 2, 5];

interface Field extends IEditablePropertyOption {
  label: string;
  type: number;
  get(block: GaborProperties): unknown;
  set(block: GaborProperties, value: never): unknown;
}

/** The editor changes colours and vectors in place, which our properties would not notice, so those are left out. */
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
    // The editor's lists hold numbers.
    const { words } = control;
    const set = (block: GaborProperties, index: number): void => {
      if (fillsVolume(words[index] as never)) block.mode = "direct";
      plain.set(block, words[index]);
    };
    const options = words.map((label, value) => ({ label, value }));
    return [{ ...plain, type: LIST, options, get: (block) => words.indexOf(block[name] as string), set }];
  });

/**
 * Lists the options in the Node Material Editor's property panel. The panel gets properties of its own: it sets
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
