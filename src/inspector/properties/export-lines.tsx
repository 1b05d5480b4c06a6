import { ArrowDownloadRegular, CodeRegular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { stringifyGabor } from "../../asset/stringify.js";
import { useAttempt } from "../controls/attempt.js";
import { download } from "../controls/download.js";
import { ButtonLine, useToast } from "../controls/kit.js";
import { Hint } from "../controls/layout.js";
import type { Session } from "../state/session.js";
import { changedOptions, optionsAsCode } from "./options-code.js";

export function ExportLines({ session }: { session: Session }): ReactElement {
  const { attempt, problem } = useAttempt();
  const { showToast } = useToast();
  const changed = changedOptions(session.target);
  const copy = async (): Promise<void> => {
    const code = optionsAsCode(session.target);
    try {
      await navigator.clipboard.writeText(code);
    } catch (cause) {
      throw new Error(`This page may not use the clipboard. The options are: ${code}`, { cause });
    }
    showToast("Copied the options");
  };
  return (
    <>
      <ButtonLine
        label="Export .gabor.json"
        icon={ArrowDownloadRegular}
        onClick={() => attempt(() => download(stringifyGabor(session.grouped), session.grouped.name, ".gabor.json"))}
      />
      <Hint>
        Exports only the asset: its shapes, spectrum and colours.
        {changed.length > 0 &&
          ` It does not hold your ${changed.join(", ")}. Save the material, or copy the options, to keep those.`}
      </Hint>
      <ButtonLine label="Copy options as code" icon={CodeRegular} onClick={() => attempt(copy)} />
      <Hint>Copies only the options. The code refers to maps by name and does not include them.</Hint>
      {problem}
    </>
  );
}
