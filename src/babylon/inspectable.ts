import type { IInspectable } from "@babylonjs/core/Misc/iInspectable.js";
import { specsOf } from "../synthesis/option-spec.js";
import { type GaborProperties, OPTIONS } from "./options.js";

interface Selectable {
  inspectableCustomProperties: IInspectable[] | null;
}

/** The value of Babylon's `InspectableType.Slider`. */
const SLIDER = 1;

/**
 * Adds sliders for the main options to Babylon's standard Inspector. A slider sets a property of the selected object,
 * so options that belong to a plugin or to a `part`, such as a layer, get alias properties on the material.
 */
export function addSliders(selected: Selectable, owner: GaborProperties, part = ""): void {
  const sliders = specsOf(OPTIONS).flatMap(([name, { control, isBasic }]): IInspectable[] => {
    if (!isBasic || !("slider" in control)) return [];
    const [min, max, step] = control.slider;
    const propertyName = (selected as object) === owner ? name : `gabor_${part}${name}`;
    if (propertyName !== name)
      Object.defineProperty(selected, propertyName, {
        configurable: true,
        get: () => owner[name],
        set: (value: number) => Reflect.set(owner, name, value),
      });
    return [{ label: `Gabor ${part}${name}`, propertyName, type: SLIDER, min, max, step }];
  });
  selected.inspectableCustomProperties = [...(selected.inspectableCustomProperties ?? []), ...sliders];
}

export function removeSliders(selected: Selectable): void {
  const others = ({ propertyName }: IInspectable): boolean => !propertyName.startsWith("gabor_");
  selected.inspectableCustomProperties = selected.inspectableCustomProperties?.filter(others) ?? null;
}
