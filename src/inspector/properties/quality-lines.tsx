import { type ReactElement, useMemo } from "react";
import { TextPropertyLine } from "../controls/kit.js";
import type { Session } from "../state/session.js";
import { costOf } from "./cost.js";
import { OptionLines } from "./option-lines.js";

export function QualityLines({ session }: { session: Session }): ReactElement {
  const { target } = session;
  const { mode, error, mapping, vary, asset, impulses, structure, time } = target;
  const inputs = session.isDragging ? "drag" : asset;
  const cost = useMemo(() => costOf(target), [inputs, mode, impulses, error, mapping, vary, structure, !time]);
  return (
    <>
      <OptionLines session={session} section="quality" />
      <TextPropertyLine
        label="Cost"
        description="The shading cost per pixel in a close-up view."
        value={cost}
        title={cost}
      />
    </>
  );
}
