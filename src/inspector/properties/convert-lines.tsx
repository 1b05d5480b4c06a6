import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { ProgressBar } from "@fluentui/react-components";
import { DismissRegular } from "@fluentui/react-icons";
import { type ReactElement, useSyncExternalStore } from "react";
import { convertMaterialsAsync, type MaterialConversion, type MaterialReport } from "../../babylon/convert/index.js";
import { useAttempt } from "../controls/attempt.js";
import { Button, ButtonLine } from "../controls/kit.js";
import { Heading, Hint, Row } from "../controls/layout.js";
import { throttled } from "../state/throttle.js";
import type { Workspace } from "../state/workspace.js";

interface State {
  running?: { progress: number; controller: AbortController };
  conversion?: MaterialConversion;
}

/** The conversion state of each scene or material, kept outside the component to survive a change of selection. */
const states = new WeakMap<object, State>();

/** Controls that convert the textures of a material, or of all the scene's materials, to Gabor assets. */
export function ConvertLines({
  workspace,
  subject,
}: {
  workspace: Workspace;
  subject: Scene | Material;
}): ReactElement | null {
  useSyncExternalStore(workspace.subscribe, workspace.getRevision);
  const { attempt, problem } = useAttempt();
  const isScene = "materials" in subject;
  const { running, conversion } = states.get(subject) ?? {};
  if (!isScene && !conversion && !running && (workspace.session || subject.getActiveTextures().length === 0))
    return null;

  const set = (state: State, owner: object = subject): void => {
    states.set(owner, state);
    workspace.notify();
  };
  const convert = async (isForced: boolean): Promise<void> => {
    const controller = new AbortController();
    const onProgress = throttled((progress) => set({ running: { progress, controller } }));
    onProgress(0);
    try {
      const include = isForced ? [subject as Material] : undefined;
      const made = await convertMaterialsAsync(subject, { include, onProgress, signal: controller.signal });
      set({ conversion: made });
      // A converted MixMaterial is replaced by a terrain material, so show the result on that terrain too.
      const [report] = made.reports;
      if (!isScene && report.asset && report.terrain) set({ conversion: made }, report.terrain);
    } catch (error) {
      set({});
      throw error;
    }
  };
  const undo = (): void => {
    conversion!.undo();
    for (const owner of [subject, conversion!.reports[0].material])
      if (states.get(owner)?.conversion === conversion) set({}, owner);
  };
  const hasConverted = conversion?.reports.some(({ asset }) => asset);
  return (
    <div role="group" aria-label="Convert">
      <Heading>Convert textures</Heading>
      {running ? (
        <Row>
          <ProgressBar aria-label="Converting" thickness="large" value={running.progress} />
          <Button title="Cancel" icon={DismissRegular} appearance="subtle" onClick={() => running.controller.abort()} />
        </Row>
      ) : hasConverted ? (
        <ButtonLine label="Undo conversion" onClick={() => attempt(undo)} />
      ) : (
        <ButtonLine
          label={isScene ? "Convert the scene" : "Convert this material"}
          onClick={() => attempt(() => convert(false))}
        />
      )}
      {conversion && !hasConverted && !isScene && (
        <ButtonLine label="Convert anyway" onClick={() => attempt(() => convert(true))} />
      )}
      {conversion?.reports.map((report) => (
        <Hint key={report.material.uniqueId}>{describe(report)}</Hint>
      ))}
      <Hint>Replaces tiling textures with assets until the page is closed. In a game, call convertMaterialsAsync.</Hint>
      {problem}
    </div>
  );
}

function describe(report: MaterialReport): string {
  const outcome = report.asset
    ? `converted, ${report.asset.suitability?.verdict}. ${report.warning ?? ""}`
    : `kept. ${report.reason}`;
  return `${report.material.name}: ${outcome}`;
}
