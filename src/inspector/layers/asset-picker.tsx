import { ProgressBar } from "@fluentui/react-components";
import { DismissRegular } from "@fluentui/react-icons";
import { type ReactElement, useEffect, useState } from "react";
import type { GaborAsset } from "../../asset/types.js";
import { loadGaborAsync } from "../../import/load.js";
import { describeSet } from "../../import/sets/describe.js";
import { listMaterials } from "../../import/sets/find.js";
import { useAttempt } from "../controls/attempt.js";
import { FilesLine } from "../controls/files-line.js";
import { Button } from "../controls/kit.js";
import { Report, Row } from "../controls/layout.js";
import { importedPhoto } from "../photo/imported-photo.js";
import { IMPORTED_FILES } from "../properties/fit.js";
import type { Workspace } from "../state/workspace.js";
import { LibraryLine } from "./library-line.js";
import { LIBRARY } from "./library.js";

interface Props {
  workspace: Workspace;
  /** The labels of the file picker button and of the library dropdown. */
  labels: [string, string];
  /** Whether to import every material in a ZIP or set of files, rather than only the first. */
  takesAll?: boolean;
  /** Called before each import. Throws if no more assets can be added. */
  check?(): void;
  onAsset(asset: GaborAsset, metres?: number, roughness?: number): Promise<void>;
}

/** Controls for picking an asset: a photo, a downloaded texture set, a .gabor.json, or an entry of the library. */
export function AssetPicker({ workspace, labels, takesAll, check, onAsset }: Props): ReactElement {
  const { attempt, problem } = useAttempt();
  const [progress, setProgress] = useState<number>();
  const [controller, setController] = useState(() => new AbortController());
  const [report, setReport] = useState<string[]>([]);
  useEffect(() => () => controller.abort(), [controller]);

  /**
   * Returns a callback that passes a loaded asset to `onAsset`, or throws if the selection has changed meanwhile. The
   * check compares undo histories rather than materials, since a mesh keeps its history when its material is replaced.
   */
  const createReceiver = (): Props["onAsset"] => {
    const { history } = workspace;
    check?.();
    setReport([]);
    return (asset, ...look) => {
      if (workspace.history !== history)
        throw new Error(`"${asset.name}" was not added, since something else is selected now.`);
      return onAsset(asset, ...look);
    };
  };
  const fromFiles = async (files: File[]): Promise<void> => {
    const take = createReceiver();
    setProgress(0);
    try {
      const sets = (await listMaterials(files)).map(({ set }) => set);
      for (const set of sets.length > 0 ? sets.slice(0, takesAll ? undefined : 1) : [undefined]) {
        check?.();
        const asset = await loadGaborAsync(files, {
          material: set?.name,
          maxBytes: "auto",
          onProgress: setProgress,
          signal: controller.signal,
        });
        await take(asset);
        if (set) setReport((lines) => [...lines, ...describeSet(set)]);
        const materials = sets.map(({ name }) => name);
        if (set ?? !/\.json$/i.test(files[0].name))
          workspace.session?.look({ photo: importedPhoto(asset, { files, materials, material: set?.name }) });
      }
    } finally {
      setProgress(undefined);
    }
  };
  const fromLibrary = async (name: string): Promise<void> => {
    const [take, [load, ...look]] = [createReceiver(), LIBRARY[name]];
    await take((await load()).default, ...look);
  };
  return (
    <>
      <FilesLine label={labels[0]} accept={IMPORTED_FILES} onPick={(files) => attempt(() => fromFiles(files))} />
      <LibraryLine label={labels[1]} onPick={(name) => attempt(() => fromLibrary(name))} />
      {progress !== undefined && (
        <Row>
          <ProgressBar aria-label="Fitting" thickness="large" value={progress} />
          <Button
            title="Cancel"
            icon={DismissRegular}
            appearance="subtle"
            onClick={() => setController(new AbortController())}
          />
        </Row>
      )}
      <Report lines={report} />
      {problem}
    </>
  );
}
