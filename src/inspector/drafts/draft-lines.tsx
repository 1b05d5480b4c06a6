import { Caption1 } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Attempt } from "../controls/attempt.js";
import { Button, MessageBar } from "../controls/kit.js";
import { Hint, Row, Spacer } from "../controls/layout.js";
import type { Workspace } from "../state/workspace.js";
import { ownersOfDraft } from "./belonging.js";
import { restoreDraft } from "./restore.js";
import type { Draft } from "./store.js";

const LIST_STYLE = { maxHeight: 180, overflowY: "auto" } as const;

/** Offers to restore drafts: edits to the selected material or mesh that were autosaved in earlier page loads. */
export function DraftLines({ workspace, attempt }: { workspace: Workspace; attempt: Attempt }): ReactElement {
  const { drafts, material, mesh, scene } = workspace;
  const owner = material ?? mesh;
  const all = owner ? drafts.list(material).map((draft) => ({ draft, owners: ownersOfDraft(draft, scene) })) : [];
  const offered = all.filter(({ owners }) => owners.includes(owner!));
  const unmatched = all.filter(({ owners }) => owners.length === 0);
  const unkept = drafts.unkeptOf(material);
  const row = (draft: Draft, buttons: ReactElement): ReactElement => (
    <div key={`${draft.key}`} role="listitem">
      <Row>
        <Hint>{`${draft.material}, ${new Date(draft.time).toLocaleString()}`}</Hint>
        <Spacer />
        {buttons}
      </Row>
    </div>
  );
  const restoreOrDiscard = (draft: Draft): ReactElement => (
    <>
      <Button label="Restore" appearance="primary" onClick={() => attempt(() => restoreDraft(workspace, draft))} />
      <Button label="Discard" appearance="secondary" onClick={() => drafts.discard(draft)} />
    </>
  );
  const useCopy = (draft: Draft): ReactElement => (
    <Button
      label="Use a copy"
      appearance="secondary"
      onClick={() => attempt(() => restoreDraft(workspace, draft, true))}
    />
  );
  return (
    <>
      {offered.length > 0 && (
        <>
          <MessageBar intent="info" message="The browser has kept your earlier work on this material or mesh." />
          <div role="list" aria-label="Drafts" style={LIST_STYLE}>
            {offered.map(({ draft }) => row(draft, restoreOrDiscard(draft)))}
          </div>
        </>
      )}
      {unmatched.length > 0 && (
        <details>
          <summary style={{ cursor: "pointer" }}>
            <Caption1>{`Drafts that fit nothing in this scene (${unmatched.length})`}</Caption1>
          </summary>
          <div role="list" aria-label="Other drafts" style={LIST_STYLE}>
            {unmatched.map(({ draft }) => row(draft, useCopy(draft)))}
          </div>
        </details>
      )}
      {unkept.length > 0 && (
        <MessageBar
          intent="warning"
          message={`A reload would lose your change of ${unkept.join(", ")}: set it in the game.`}
        />
      )}
      {drafts.problem && (
        <MessageBar intent="warning" message={`A reload would lose your work, so save it: ${drafts.problem}`} />
      )}
    </>
  );
}
