import { ToggleButton } from "@fluentui/react-components";
import { ArrowDownloadRegular, EraserRegular, PaintBrushRegular } from "@fluentui/react-icons";
import { type ReactElement, useEffect, useLayoutEffect, useRef, useState } from "react";
import { checkOption } from "../../synthesis/option-spec.js";
import { VARY_NAMES, worldSize } from "../../synthesis/vary.js";
import { useAttempt } from "../controls/attempt.js";
import { download } from "../controls/download.js";
import { ButtonLine, FileUploadLine, MessageBar } from "../controls/kit.js";
import { Hint, Row } from "../controls/layout.js";
import { ChoiceLine, LogLine, SliderLine } from "../controls/lines.js";
import { rounded } from "../state/ground.js";
import { combineSteps } from "../state/history.js";
import type { Session } from "../state/session.js";
import type { Workspace } from "../state/workspace.js";
import { channelOf, makeMaps, placeOf, type Subject } from "./inks.js";
import { flatGroundOf, paintedWidthOf, warningsFor } from "./limits.js";
import type { Place } from "./maps.js";
import { Painter } from "./painter.js";
import { overwrite, readMapFile, toPng } from "./png.js";
import { hasSharedPaint, sharesPaint } from "./shared-paint.js";
import type { Brush } from "./dab.js";

const LABELS: Partial<Record<Subject, string>> = { share: "this layer", rotation: "direction" };

/** The brush's controls. Brush settings persist when another layer is selected. */
export function PaintLines({ workspace, session }: { workspace: Workspace; session: Session }): ReactElement {
  const { attempt, problem } = useAttempt();
  const { terrain, ground, targets } = workspace;
  const [isOn, setOn] = useState(false);
  const [notice, setNotice] = useState<string>();
  const [chosen, setSubject] = useState<Subject>();
  const [changes, setChanges] = useState<Partial<Brush>>({});
  const subjects: Subject[] = terrain
    ? ["share", ...VARY_NAMES]
    : ["tint", ...VARY_NAMES.filter((name) => name !== "tint")];
  const subject = subjects.find((each) => each === chosen) ?? subjects[0];
  const size = rounded(paintedWidthOf(ground) / 16);
  const brush: Brush = { size, strength: 1, softness: 0.5, erases: false, ...changes };
  const change = (more: Partial<Brush>): void => setChanges({ ...changes, ...more });

  const tools = useRef({ subject, brush });
  useLayoutEffect(() => void (tools.current = { subject, brush }));
  useLayoutEffect(() => {
    const painter = isOn
      ? new Painter({ workspace, attempt, tools: () => tools.current, onStroke: setNotice })
      : undefined;
    return () => painter?.dispose();
  }, [isOn]);
  // The brush needs the coverage of the layers above the painted layer, which may depend on splat maps. Creating a
  // terrain sampler reads those maps back from the GPU.
  useLayoutEffect(() => void (isOn && terrain?.createSamplerAsync().catch(() => undefined)), [isOn, terrain]);

  const paintButton = useRef<HTMLButtonElement>(null);
  const { brushRequest } = workspace;
  useEffect(() => {
    if (!brushRequest) return;
    workspace.brushRequest = undefined;
    if (brushRequest.switchOn) setOn(true);
    paintButton.current?.scrollIntoView({ block: "center" });
  }, [brushRequest]);

  const { target } = session;
  const isBase = subject === "share" && target === targets[0];
  const shared = subject === "share" ? target.rule?.sharedPaint : undefined;
  const place = isBase ? undefined : placeOf(target, subject);
  /**
   * Returns the map to save as a PNG. If the layer has no strokes in the terrain's shared paint map, this is the
   * layer's own map, such as one loaded from a file, if there is such a map.
   */
  const savedPlace = (): Place => (shared && !hasSharedPaint(shared) && channelOf(target, subject)) || place!;
  const load = async (file: File): Promise<void> => {
    const pixels = await readMapFile(file);
    if (workspace.session !== session)
      throw new Error(`${file.name} was not loaded, since another layer is selected now.`);
    const making = makeMaps(workspace, subject, { bounds: flatGroundOf(workspace).bounds });
    workspace.history.record(combineSteps([making, overwrite(channelOf(target, subject)!, pixels)]));
  };
  const isReplaced =
    !place && (subject === "share" ? !isBase && !sharesPaint(workspace) && target.rule?.paint : target.vary[subject]);
  return (
    <>
      <Row>
        <ToggleButton
          ref={paintButton}
          appearance={isOn ? "primary" : "secondary"}
          icon={<PaintBrushRegular />}
          checked={isOn}
          onClick={() => setOn(!isOn)}
        >
          Paint
        </ToggleButton>
        {isOn && (
          <ToggleButton
            icon={<EraserRegular />}
            checked={brush.erases}
            onClick={() => change({ erases: !brush.erases })}
          >
            Erase
          </ToggleButton>
        )}
      </Row>
      {problem}
      {isOn && (
        <>
          {notice && <MessageBar intent="info" message={notice} />}
          <ChoiceLine
            label="Paint what"
            options={subjects.map((value) => ({ value, label: LABELS[value] ?? value }))}
            value={subject}
            onChange={(value) => setSubject(value as Subject)}
          />
          <Hint>
            Drag on the scene to paint. The other mouse buttons and the wheel still move the camera.
            {subject === "rotation"
              ? " The grain follows the stroke."
              : subject !== "share" && " Set the effect of full paint under Vary, below."}
            {isReplaced && " Painting replaces the current source with a new map."}
          </Hint>
          {warningsFor(workspace, subject).map((warning) => (
            <MessageBar key={warning} intent="warning" message={warning} />
          ))}
          <LogLine
            label="Brush size"
            description="In world units."
            value={brush.size}
            onChange={(value) => {
              checkOption("size", worldSize, value);
              change({ size: value });
            }}
          />
          <SliderLine
            label="Strength"
            min={0.02}
            max={1}
            step={0.02}
            value={brush.strength}
            onChange={(strength) => change({ strength })}
          />
          <SliderLine
            label="Softness"
            min={0}
            max={1}
            step={0.02}
            value={brush.softness}
            onChange={(softness) => change({ softness })}
          />
          <FileUploadLine
            label="Load map"
            accept="image/*"
            disabled={isBase}
            onClick={([file]) => attempt(() => load(file))}
          />
          <ButtonLine
            label="Save map as PNG"
            icon={ArrowDownloadRegular}
            disabled={!place}
            onClick={() =>
              attempt(() =>
                download(
                  toPng(savedPlace(), flatGroundOf(workspace)),
                  `${target.name ?? target.asset.name ?? ""} ${subject}`,
                  ".png",
                ),
              )
            }
          />
        </>
      )}
    </>
  );
}
