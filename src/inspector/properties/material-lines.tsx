import { SaveRegular } from "@fluentui/react-icons";
import { type ReactElement, useState } from "react";
import { loadGaborMaterialAsync } from "../../babylon/material-file/load.js";
import { saveGaborMaterialAsync } from "../../babylon/material-file/save.js";
import { useAttempt } from "../controls/attempt.js";
import { download } from "../controls/download.js";
import { ButtonLine, FileUploadLine, MessageBar } from "../controls/kit.js";
import { Hint } from "../controls/layout.js";
import { replaceMaterial } from "../layers/commands.js";
import type { Workspace } from "../state/workspace.js";

/** Controls that save the whole material to one file and open such a file. */
export function MaterialLines({ workspace }: { workspace: Workspace }): ReactElement {
  const { attempt, problem } = useAttempt();
  const [leftOut, setLeftOut] = useState<string[]>([]);
  const { material, session, scene } = workspace;
  const save = async (): Promise<void> => {
    setLeftOut([]);
    download(await saveGaborMaterialAsync(material!, setLeftOut), material!.name || "material", ".gabor-material.json");
  };
  const open = (file: File): Promise<void> => replaceMaterial(workspace, loadGaborMaterialAsync(file, scene));
  return (
    <>
      {session && (
        <>
          <ButtonLine label="Save material" icon={SaveRegular} onClick={() => attempt(save)} />
          <Hint>
            One file with everything: assets, options, rules and painted maps. A game loads it with
            loadGaborMaterialAsync.
          </Hint>
        </>
      )}
      {leftOut.length > 0 && (
        <MessageBar intent="warning" message={`The file does not hold: ${leftOut.join(", ")}. Set them in the game.`} />
      )}
      <FileUploadLine label="Open material" accept=".json" onClick={([file]) => attempt(() => open(file))} />
      {problem}
    </>
  );
}
