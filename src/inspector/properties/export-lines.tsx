import { ArrowDownloadRegular, CodeRegular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { stringifyGabor } from "../../asset/stringify.js";
import type { GaborAsset } from "../../asset/types.js";
import { useAttempt } from "../controls/attempt.js";
import { ButtonLine, useToast } from "../controls/kit.js";
import type { Session } from "../state/session.js";
import { optionsAsCode } from "./options-code.js";

export function ExportLines({ session }: { session: Session }): ReactElement {
  const { attempt, problem } = useAttempt();
  const { showToast } = useToast();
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
        onClick={() => attempt(() => download(session.grouped))}
      />
      <ButtonLine label="Copy options as code" icon={CodeRegular} onClick={() => attempt(copy)} />
      {problem}
    </>
  );
}

function download(asset: GaborAsset): void {
  const stem = (asset.name ?? "")
    .replace(/[^\p{L}\p{N}_]+/gu, "-")
    .slice(0, 64)
    .replace(/^-|-$/g, "");
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([stringifyGabor(asset)], { type: "application/json" }));
  link.download = `${stem || "noise"}.gabor.json`;
  link.click();
  // Some browsers read the blob only after their "save as" dialog.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
