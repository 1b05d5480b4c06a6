import type { IInspectable } from "@babylonjs/core/Misc/iInspectable.js";
import type { IDisposable } from "@babylonjs/core/scene.pure.js";
import type { ISelectionService } from "@babylonjs/inspector";
import { targetsOf } from "./targets.js";

type Inspectable = { inspectableCustomProperties?: IInspectable[] };

/**
 * Hides the Gabor sliders in the selected entity's `inspectableCustomProperties`, which the Gabor section duplicates.
 */
export function hidePlainSliders(selection: ISelectionService): IDisposable {
  let restore: (() => void) | undefined;
  const follow = (): void => {
    restore?.();
    restore = hide(selection.selectedEntity);
  };
  follow();
  const observer = selection.onSelectedEntityChanged.add(follow);
  return {
    dispose() {
      observer.remove();
      restore?.();
    },
  };
}

function hide(entity: Inspectable | null): (() => void) | undefined {
  const all = entity?.inspectableCustomProperties;
  if (!entity || !all || targetsOf(entity).length === 0) return undefined;
  const isOurs = ({ label }: IInspectable): boolean => label.startsWith("Gabor ");
  const others = all.filter((slider) => !isOurs(slider));
  // Use undefined rather than an empty list, which the Inspector would show as an empty section.
  const shown = others.length > 0 ? others : undefined;
  entity.inspectableCustomProperties = shown;
  return () => {
    const now = entity.inspectableCustomProperties ?? [];
    // Do not restore the sliders if the Gabor plugin has been disposed, or if a new plugin has added new sliders.
    const isDue = targetsOf(entity).length > 0 && !now.some(isOurs);
    entity.inspectableCustomProperties = isDue ? [...all.filter(isOurs), ...now] : now;
  };
}
