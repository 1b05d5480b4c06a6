import type { ReactNode } from "react";
import type { Workspace } from "../state/workspace.js";
import { ChoiceLine } from "./lines.js";

/** A dropdown that selects one of a terrain's layers. Renders nothing for other entities. */
export function LayerLine({ workspace }: { workspace: Workspace }): ReactNode {
  const { targets, session } = workspace;
  if (!session?.target.rule) return null;
  return (
    <ChoiceLine
      label="Layer"
      options={targets.map(({ name }, i) => ({ label: `${i + 1}. ${name || "Unnamed"}`, value: `${i}` }))}
      value={`${targets.indexOf(session.target)}`}
      onChange={(layer) => workspace.chooseLayer(targets[Number(layer)])}
    />
  );
}
