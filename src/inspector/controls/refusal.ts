// Puts the error for a refused value in the panel's words: the control's label, and its range in the control's units.
import type * as v from "valibot";

/** The `cause` that `checkOption` and the edits give their errors. */
interface Refusal {
  schema: Schema;
  value: unknown;
  issue: v.BaseIssue<unknown>;
}

/** The parts of Valibot's schemas that lead to a number's limits. */
interface Schema {
  wrapped?: Schema;
  getter?(input: unknown): Schema;
  entries?: Record<string, Schema>;
  items?: Schema[];
  pipe?: (Schema & { type: string; requirement?: number })[];
}

export interface Measure {
  label: string;
  unit?: string;
  /** The option's value for which the control shows 1. */
  unitSize?: number;
}

/** An end beyond this is only there to keep numbers finite. */
const ENDLESS = 1e9;

/** Any other error is returned as it is. */
export function inPanelWords(error: unknown, { label, unit = "", unitSize = 1 }: Measure): unknown {
  const refusal = (error as Error | undefined)?.cause as Refusal | undefined;
  if (!refusal?.issue) return error;
  const show = (limit: number): string => `${Number((limit / unitSize).toPrecision(4))}${unit}`;
  const { min_value: low, gt_value: above, max_value: high } = limitsOf(refusal);
  const { type, message } = refusal.issue;
  if (type === "integer") return new Error(`${label} must be a whole number.`);
  if (!type.endsWith("_value")) return new Error(`${label} cannot have this value. ${message}.`);
  if (above !== undefined) return new Error(`${label} must be more than ${show(above)}.`);
  const isOpen = type === "min_value" && !(high! < ENDLESS);
  return new Error(`${label} must be ${isOpen ? `at least ${show(low!)}` : `from ${show(low!)} to ${show(high!)}`}.`);
}

/** By the name of Valibot's check, such as `min_value`. */
function limitsOf({ schema, value, issue }: Refusal): Partial<Record<string, number>> {
  const unwrap = (outer: Schema, input: unknown): Schema => {
    const inner = outer.wrapped ?? outer.getter?.(input);
    return inner ? unwrap(inner, input) : outer;
  };
  const checksOf = ({ pipe = [] }: Schema): NonNullable<Schema["pipe"]> =>
    pipe.flatMap((check) => [check, ...checksOf(check)]);
  let field = unwrap(schema, value);
  for (const { key, value: input } of issue.path ?? [])
    field = unwrap(field.entries?.[key as string] ?? field.items?.[key as number] ?? {}, input);
  return Object.fromEntries(checksOf(field).map(({ type, requirement }) => [type, requirement]));
}
