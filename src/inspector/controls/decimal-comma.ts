/**
 * Turns a comma that is typed or pasted into a number field into a point. The Inspector evaluates the field's text as
 * JavaScript, in which "1,5" is 5. Call this in the `input` event's capture phase, before React reads the text.
 */
export function readCommaAsPoint({ target }: { target: EventTarget | null }): void {
  const field = target as HTMLInputElement;
  // Leave function calls such as "Math.max(1,5)" alone, since their commas separate arguments.
  if (field.type !== "text" || !field.value.includes(",") || /\w\(/.test(field.value)) return;
  const { selectionStart, selectionEnd } = field;
  // Use setRangeText, because React tracks assignments to `value` and would then see no change.
  field.setRangeText(field.value.replaceAll(",", "."), 0, field.value.length);
  field.setSelectionRange(selectionStart, selectionEnd);
}

/** Whether an event's target is one of the Inspector's number fields. */
export function isInNumberField({ target }: Event): boolean {
  return /spin-button/.test((target as HTMLElement).id ?? "");
}
