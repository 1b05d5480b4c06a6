import { ProgressBar } from "@fluentui/react-components";
import { ArrowSyncRegular, DismissRegular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { LAYOUTS } from "../../asset/structure/layout.js";
import type { FitMethod, Layout } from "../../asset/types.js";
import { useAttempt } from "../controls/attempt.js";
import { FilesLine } from "../controls/files-line.js";
import { Button, ButtonLine, MessageBar } from "../controls/kit.js";
import { Hint, Row } from "../controls/layout.js";
import { ChoiceLine, choices } from "../controls/lines.js";
import type { Session } from "../state/session.js";
import { ACCURACIES, IMPORTED_FILES, importFiles, methodOf, METHODS, photoOf, refit, SHAPES } from "./fit.js";

export function FitLines({ session }: { session: Session }): ReactElement {
  const { attempt, problem } = useAttempt();
  const { fit, photo, imported, accuracy = "normal", shapes = "where needed", layout = "auto" } = session.view;
  const { report = [], lost = [] } = imported?.asset === session.get("asset") ? imported : {};
  const method = methodOf(session);
  return (
    <>
      <ChoiceLine
        label="Method"
        description="Sparse matches the photo best. Ellipses suit directional textures; rings and wavelet suit those without a direction, and are the smallest."
        options={choices(METHODS)}
        value={method}
        onChange={(value) => session.look({ method: value as FitMethod })}
      />
      <ChoiceLine
        label="Accuracy"
        description="The accuracy of the sparse method. A finer setting gives more Gaussians and a larger file."
        options={choices(Object.keys(ACCURACIES))}
        disabled={method !== "sparse"}
        value={accuracy}
        onChange={(value) => session.look({ accuracy: value })}
      />
      <ShapesLine session={session} />
      <ChoiceLine
        label="Layout"
        description="How the shapes are placed: anywhere, shifted along their rows, or as in the photo. Auto picks the most random layout that cuts no lines or stones."
        options={choices(["auto", ...LAYOUTS])}
        disabled={shapes === "never"}
        value={layout}
        onChange={(value) => session.look({ layout: value as Layout })}
      />
      <FilesLine
        label="Import image or asset"
        accept={IMPORTED_FILES}
        onPick={(files) => attempt(() => importFiles(session, files))}
      />
      {photo && photo.materials.length > 1 && photoOf(session) && (
        <ChoiceLine
          label="Material"
          description="The imported files contain several materials. Choose the one to fit."
          options={choices(photo.materials)}
          value={photo.material ?? ""}
          onChange={(name) => attempt(() => importFiles(session, photo.files, name))}
        />
      )}
      {report.map((line) => (
        <Hint key={line}>{line}</Hint>
      ))}
      {lost.length > 0 && (
        <MessageBar
          intent="warning"
          message={`The previous asset had ${lost.join(" and ")}, which this asset lacks. Import all of the material's maps together or as a ZIP, or undo.`}
        />
      )}
      <ButtonLine
        label="Refit"
        icon={ArrowSyncRegular}
        disabled={Boolean(fit)}
        onClick={() => attempt(() => refit(session))}
      />
      {!photoOf(session) && (
        <Hint>
          An asset does not hold its photo, so Refit uses a rendering of the asset's colour. Import the photo for a
          closer fit.
        </Hint>
      )}
      {fit && (
        <Row>
          <ProgressBar aria-label="Fitting" thickness="large" value={fit.progress} />
          <Button title="Cancel" icon={DismissRegular} appearance="subtle" onClick={() => fit.controller.abort()} />
        </Row>
      )}
      {problem}
    </>
  );
}

function ShapesLine({ session, label = "Keep shapes" }: { session: Session; label?: string }): ReactElement {
  return (
    <ChoiceLine
      label={label}
      description="Whether pebbles, cracks or bricks are stored along with the noise, and the file's size limit (maxBytes)."
      options={choices(Object.keys(SHAPES))}
      value={session.view.shapes ?? "where needed"}
      onChange={(value) => session.look({ shapes: value })}
    />
  );
}

/** Controls for refitting with a larger `maxBytes`, shown when the asset's suitability rating advises a larger file. */
export function MaxBytesLines({ session }: { session: Session }): ReactElement {
  const { attempt, problem } = useAttempt();
  if (!photoOf(session)) return <Hint>To change maxBytes, import the photo again under Import and export.</Hint>;
  return (
    <>
      <ShapesLine session={session} label="Max bytes" />
      <ButtonLine
        label="Refit at this size"
        icon={ArrowSyncRegular}
        disabled={Boolean(session.view.fit)}
        onClick={() => attempt(() => refit(session))}
      />
      {problem}
    </>
  );
}
