import { type ReactElement, useMemo } from "react";
import { showsShapes } from "../../synthesis/plan/request.js";
import { TextPropertyLine } from "../controls/kit.js";
import { ChoiceLine, choices, SliderLine, SwitchLine } from "../controls/lines.js";
import type { Session } from "../state/session.js";
import { isTexture } from "../state/targets.js";
import { costOf } from "./cost.js";
import { bind } from "./look-lines.js";

export function QualityLines({ session }: { session: Session }): ReactElement {
  const { target } = session;
  const { mode, error, mapping, vary, asset, impulses, structure, time } = target;
  const hasKernels = mode === "direct" && !showsShapes(asset, target);
  const inputs = session.isDragging ? "drag" : asset;
  const cost = useMemo(() => costOf(target), [inputs, mode, impulses, error, mapping, vary, structure, !time]);
  return (
    <>
      {!isTexture(target) && (
        <ChoiceLine
          label="Mode"
          description="Cached blends copies of one tile, and is cheap. Direct sums kernels at each pixel, and can do everything."
          options={choices(["direct", "cached"])}
          {...bind(session, "mode")}
        />
      )}
      <SliderLine
        label="Impulses"
        description="Direct mode: kernels that overlap a pixel. More look smoother, and cost in proportion."
        min={8}
        max={512}
        step={8}
        unboundedInput
        disabled={!hasKernels}
        {...bind(session, "impulses")}
      />
      <SliderLine
        label="Error"
        description="Direct mode: the relative error allowed for cutting kernels off. Smaller is slower."
        min={0.005}
        max={0.25}
        step={0.005}
        unboundedInput
        disabled={!hasKernels}
        {...bind(session, "error")}
      />
      <TextPropertyLine
        label="Cost"
        description="The work for one pixel, seen from close by."
        value={cost}
        title={cost}
      />
      <SwitchLine label="Filter" description="Averages away detail finer than a pixel." {...bind(session, "filter")} />
    </>
  );
}
