import { Caption1, ProgressBar, ToggleButton } from "@fluentui/react-components";
import { ArrowResetRegular, EraserRegular, PaintBrushRegular } from "@fluentui/react-icons";
import { type ReactElement, useEffect, useRef, useState } from "react";
import type { GaborImage } from "../../asset/image.js";
import { describePreparation } from "../../asset/preparation.js";
import { loadPixels } from "../../import/load-pixels.js";
import { listMaterials } from "../../import/sets/find.js";
import { useAttempt } from "../controls/attempt.js";
import { Button } from "../controls/kit.js";
import { Hint, Row, Spacer } from "../controls/layout.js";
import { photoOf, refit } from "../properties/fit.js";
import type { Session } from "../state/session.js";
import { choiceOf, type ImportedPhoto } from "./imported-photo.js";
import { type PhotoBrush, PhotoEditor } from "./photo-editor.js";

/**
 * Shows how the fit prepared the photo, with an editor for corners and mask. The photo is decoded only when the editor
 * is expanded.
 */
export function PhotoLines({ session }: { session: Session }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const photo = photoOf(session);
  return (
    <>
      {describePreparation(session.get("asset")).map((line) => (
        <Hint key={line}>The fit {line}.</Hint>
      ))}
      {photo && (
        <details open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
          <summary style={{ cursor: "pointer" }}>
            <Caption1>Corners and mask</Caption1>
          </summary>
          {isOpen && <EditorLines session={session} photo={photo} />}
        </details>
      )}
    </>
  );
}

async function pixelsOf({ files, material }: ImportedPhoto): Promise<GaborImage> {
  const found = (await listMaterials(files)).find(({ set }) => set.name === material);
  return loadPixels(found ? await found.albedo() : files[0]);
}

function EditorLines({ session, photo }: { session: Session; photo: ImportedPhoto }): ReactElement {
  const { attempt, problem } = useAttempt();
  const box = useRef<HTMLDivElement>(null);
  const [loaded, setLoaded] = useState<{ editor: PhotoEditor; pixels: GaborImage }>();
  const [brush, setBrush] = useState<PhotoBrush>();
  const [asset, isFitting] = [session.get("asset"), Boolean(session.view.fit)];
  const choice = choiceOf(photo, asset);

  useEffect(() => {
    const editor = new PhotoEditor(box.current!.ownerDocument, (chosen) => attempt(() => refit(session, chosen)));
    let isCurrent = true;
    box.current!.replaceChildren(editor.element);
    attempt(async () => {
      const pixels = await pixelsOf(photo);
      if (isCurrent) setLoaded({ editor, pixels });
    });
    return () => void (isCurrent = false);
  }, [session, photo]);
  // Do not update the editor during a fit: the user's new corners and mask would revert to those of the old asset.
  useEffect(() => {
    if (!isFitting) loaded?.editor.show(loaded.pixels, asset.preparation, choice);
  }, [loaded, choice, isFitting, JSON.stringify(asset.preparation)]);
  useEffect(() => loaded?.editor.setBrush(brush), [loaded, brush]);

  const toggle = (own: PhotoBrush, label: string, icon: ReactElement): ReactElement => (
    <ToggleButton
      size="small"
      icon={icon}
      checked={brush === own}
      onClick={() => setBrush(brush === own ? undefined : own)}
    >
      {label}
    </ToggleButton>
  );
  return (
    <>
      <div ref={box} />
      <Row>
        {toggle("out", "Brush out", <EraserRegular />)}
        {toggle("in", "Brush in", <PaintBrushRegular />)}
        <Spacer />
        <Button
          title="Find corners and mask again"
          icon={ArrowResetRegular}
          appearance="subtle"
          disabled={!choice?.corners && !choice?.mask}
          onClick={() => attempt(() => refit(session, {}))}
        />
      </Row>
      {session.view.fit && <ProgressBar aria-label="Fitting the chosen part" value={session.view.fit.progress} />}
      <Hint>Drag the corners onto a rectangle of the surface. Pink areas are left out of the fit.</Hint>
      {problem}
    </>
  );
}
