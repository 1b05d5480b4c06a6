import type { ReactElement } from "react";
import { FileUploadLine } from "./kit.js";

interface Props {
  label: string;
  accept: string;
  onPick(files: File[]): void;
}

/** The Inspector's file upload control, modified to accept several files at once. */
export function FilesLine({ label, accept, onPick }: Props): ReactElement {
  return (
    <div ref={(box) => box?.querySelector("input")?.setAttribute("multiple", "")}>
      <FileUploadLine label={label} accept={accept} onClick={(files) => onPick([...files])} />
    </div>
  );
}
