import type { ReactElement } from "react";
import { SliderLine, SwitchLine } from "../controls/lines.js";
import type { Session } from "../state/session.js";
import { bind, OptionLines } from "./option-lines.js";

export function LookLines({ session }: { session: Session }): ReactElement {
  const { rule, metallic, lit } = session.target;
  return (
    <>
      <OptionLines session={session} section="look" />
      {rule && (
        <SwitchLine
          label="Own metalness"
          value={metallic !== undefined}
          onChange={(on) => session.set("metallic", on ? 1 : undefined)}
        />
      )}
      {metallic !== undefined && (
        <SliderLine label="Metallic" min={0} max={1} step={0.01} {...bind(session, "metallic")} />
      )}
      {lit !== undefined && <SwitchLine label="Lit" {...bind(session, "lit")} />}
    </>
  );
}
