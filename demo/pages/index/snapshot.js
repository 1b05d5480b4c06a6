import { describePreparation } from "../../../src/asset/preparation.js";
import { PhotoEditor } from "../../../src/inspector/photo/photo-editor.js";
import { $ } from "../../shared/dom.js";

/**
 * Adds the editor for the photo's corners and mask. `onChoice` is called with the corners and mask that the user sets.
 * Returns a function that shows an import's result in the editor.
 */
export function addSnapshotEditor(onChoice) {
  const [section, editor] = [$("#snapshot"), new PhotoEditor(document, onChoice)];
  let current;
  const showIfOpen = () =>
    section.open && current?.photo && editor.show(current.photo, current.asset?.preparation, current.choice);
  section.append(editor.element);
  section.addEventListener("toggle", showIfOpen);
  const buttons = { out: $("#brush-out"), in: $("#brush-in") };
  for (const [brush, button] of Object.entries(buttons))
    button.addEventListener("click", () => {
      const isOn = button.ariaPressed !== "true";
      for (const each of Object.values(buttons)) each.ariaPressed = String(isOn && each === button);
      editor.setBrush(isOn ? brush : undefined);
    });
  $("#find-again").addEventListener("click", () => onChoice({}));

  return (result) => {
    const { photo, asset = {}, choice = {} } = (current = result);
    const notes = describePreparation(asset);
    section.hidden = !photo;
    // Open the section if the fit altered its input, for example by correcting perspective or masking an area, or if
    // the suitability verdict asks the user to mark corners.
    section.open ||= notes.length > 0 || Boolean(asset.suitability?.reason.includes("corners"));
    $("#preparation").textContent = notes.length > 0 ? `The fit ${notes.join(", and ")}.` : "";
    $("#find-again").disabled = !choice.corners && !choice.mask;
    editor.element.style.maxWidth = photo ? `min(640px, ${(70 * photo.width) / photo.height}cqh)` : "";
    showIfOpen();
  };
}
