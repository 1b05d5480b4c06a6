import type { IInspectable } from "@babylonjs/core/Misc/iInspectable.js";
import type { GaborProperties } from "./options.js";

interface Selectable {
  inspectableCustomProperties: IInspectable[] | null;
}

/** `InspectableType.Slider`. */
const SLIDER = 1;

const SLIDERS = [
  ["seed", 0, 1000, 1],
  ["scale", 0.05, 16, 0.05],
  ["rotation", -Math.PI, Math.PI, 0.01],
  ["contrast", 0, 3, 0.01],
  ["bump", 0, 4, 0.01],
  ["variation", 0, 3, 0.01],
  ["detail", 0, 3, 0.01],
  ["impulses", 8, 512, 8],
] as const;

/**
 * Shows the main options in the plain Inspector. Its sliders set properties of the selected object itself, so when
 * the options belong to a plugin or to a `part` such as a layer, the material gets aliases for them.
 */
export function addSliders(selected: Selectable, owner: GaborProperties, part = ""): void {
  const sliders = SLIDERS.map(([name, min, max, step]): IInspectable => {
    const propertyName = (selected as object) === owner ? name : `gabor_${part}${name}`;
    if (propertyName !== name)
      Object.defineProperty(selected, propertyName, {
        configurable: true,
        get: () => owner[name],
        set: (value: number) => (owner[name] = value),
      });
    return { label: `Gabor ${part}${name}`, propertyName, type: SLIDER, min, max, step };
  });
  selected.inspectableCustomProperties = [...(selected.inspectableCustomProperties ?? []), ...sliders];
}

export function removeSliders(selected: Selectable): void {
  const others = ({ propertyName }: IInspectable): boolean => !propertyName.startsWith("gabor_");
  selected.inspectableCustomProperties = selected.inspectableCustomProperties?.filter(others) ?? null;
}
