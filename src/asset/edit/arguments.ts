import * as v from "valibot";
import type { GaborAsset } from "../types.js";

export const finite = v.pipe(v.number(), v.finite());
export const positive = v.pipe(finite, v.gtValue(0));

/** Validates an argument of an edit against a schema. The error names the edit and the invalid argument or field. */
export function checkArgument(edit: string, name: string, schema: v.GenericSchema, value: unknown): void {
  const issue = v.safeParse(schema, value, { abortEarly: true }).issues?.[0];
  if (!issue) return;
  const path = [name, ...(issue.path ?? []).map(({ key }) => String(key))].join(".");
  throw new RangeError(`${edit}: ${path} is wrong. ${issue.message}`, { cause: { schema, value, issue } });
}

export function checkIndex(edit: string, asset: GaborAsset, what: "group" | "channel", index: number): void {
  const count = (what === "group" ? asset.groups : asset.channels)?.length ?? 0;
  if (Number.isInteger(index) && index >= 0 && index < count) return;
  const hint = count === 0 ? "none; autoGroup makes them" : `${what}s 0 to ${count - 1}`;
  throw new RangeError(`${edit}: there is no ${what} ${String(index)}. The asset has ${hint}`);
}

/** Rounds to six decimals, to keep files short. Adding zero turns −0, which does not survive JSON, into 0. */
export function roundForFile(value: number): number {
  return Number(value.toFixed(6)) + 0;
}
