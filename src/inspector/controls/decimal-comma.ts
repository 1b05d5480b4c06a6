/**
 * Turns a comma that is typed or pasted into a number field into a point. The Inspector evaluates the field's text as
 * JavaScript, in which "1,5" is 5. Call it while the `input` event is captured, before React reads the text.
 */
export function readCommaAsPoint({ target }: { target: EventTarget | null }): void {
  const field = target as HTMLInputElement;
  // In "Math.max(1,5)" the comma is meant as it is.
  if (field.type !== "text" || !field.value.includes(",") || /\w\(/.test(field.value)) return;
  const { selectionStart, selectionEnd } = field;
  // React would take an assignment to `value` for its own, and then see no change.
  field.setRangeText(field.value.replaceAll(",", "."), 0, field.value.length);
  field.setSelectionRange(selectionStart, selectionEnd);
}

/** Whether the event is of one of the Inspector's number fields. */
export function isInNumberField({ target }: Event): boolean {
  return /spin-button/.test((target as HTMLElement).id ?? "");
}
