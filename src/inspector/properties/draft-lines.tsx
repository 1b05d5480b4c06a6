import { type ReactElement, useEffect, useState } from "react";
import { loadGaborMaterialAsync } from "../../babylon/material-file/load.js";
import { saveGaborMaterialAsync } from "../../babylon/material-file/save.js";
import type { Attempt } from "../controls/attempt.js";
import { Button, MessageBar } from "../controls/kit.js";
import { Row } from "../controls/layout.js";
import { replaceMaterial } from "../layers/commands.js";
import type { Draft } from "../state/drafts.js";
import type { Workspace } from "../state/workspace.js";

/** Offers the work that was done on this material or mesh before the page was loaded again. */
export function DraftLines({ workspace, attempt }: { workspace: Workspace; attempt: Attempt }): ReactElement {
  const { drafts, material, ground, session, scene } = workspace;
  const offered = drafts.offeredFor(material, ground.meshes);
  const newest = offered.at(0);
  // A game that has loaded the saved file has nothing to get back.
  const [checked, setChecked] = useState<Draft>();
  useEffect(() => {
    const current = newest && session ? saveGaborMaterialAsync(material!, () => undefined) : Promise.resolve("");
    void current.catch(() => "").then((text) => (text === newest?.text ? drafts.discard(offered) : setChecked(newest)));
  }, [newest]);
  const restore = async (): Promise<void> => {
    await replaceMaterial(workspace, loadGaborMaterialAsync(new Blob([newest!.text]), scene));
    drafts.discard(offered);
  };
  return (
    <>
      {newest && newest === checked && (
        <>
          <MessageBar
            intent="info"
            message={`The browser has kept your work on this from ${new Date(newest.time).toLocaleString()}.`}
          />
          <Row>
            <Button label="Restore" appearance="primary" onClick={() => attempt(restore)} />
            <Button label="Discard" appearance="secondary" onClick={() => drafts.discard(offered)} />
          </Row>
        </>
      )}
      {drafts.problem && (
        <MessageBar intent="warning" message={`A reload would lose your work, so save it: ${drafts.problem}`} />
      )}
    </>
  );
}
