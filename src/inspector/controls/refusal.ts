// Rewrites validation errors for the Inspector, using the control's label and the valid range in the control's units.
import type * as v from "valibot";

/** The `cause` attached to validation errors thrown by `checkOption` and by asset edits. */
interface Refusal {
  schema: Schema;
  value: unknown;
  issue: v.BaseIssue<unknown>;
}

/** The fields of a Valibot schema that are needed to find a number's limits. */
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
  /** The size of one displayed unit in the option's own units, such as π/180 for radians shown as degrees. */
  unitSize?: number;
}

/** An upper limit this large only keeps numbers finite, so error messages do not mention it. */
const UNBOUNDED = 1e9;

/** Rewrites a validation error in terms of the control's label and units. Returns any other error unchanged. */
export function toControlError(error: unknown, { label, unit = "", unitSize = 1 }: Measure): unknown {
  const refusal = (error as Error | undefined)?.cause as Refusal | undefined;
  if (!refusal?.issue) return error;
  const show = (limit: number): string => `${Number((limit / unitSize).toPrecision(4))}${unit}`;
  const { min_value: low, gt_value: above, max_value: high } = limitsOf(refusal);
  const { type, message } = refusal.issue;
  if (type === "integer") return new Error(`${label} must be a whole number.`);
  if (!type.endsWith("_value")) return new Error(`${label} cannot have this value. ${message}.`);
  if (above !== undefined) return new Error(`${label} must be more than ${show(above)}.`);
  const isOpen = type === "min_value" && !(high! < UNBOUNDED);
  return new Error(`${label} must be ${isOpen ? `at least ${show(low!)}` : `from ${show(low!)} to ${show(high!)}`}.`);
}

/** Returns the limits of the field that failed validation, keyed by Valibot's check name, such as `min_value`. */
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
