import * as v from "valibot";

/** How people set an option: in the Inspector, in the Node Material Editor and on the command line. */
export type Control =
  /** `slider` is the useful range and step. The schema may allow more. */
  | { kind: "number" | "integer" | "angle" | "scale"; slider: readonly [min: number, max: number, step: number] }
  /** A short list of numbers, with a name for each. */
  | { kind: "numbers"; parts: readonly string[]; step: number }
  | { kind: "choice"; words: readonly string[] }
  | { kind: "switch" | "color" }
  /** It has an editor of its own, and is JSON on the command line. */
  | { kind: "other" };

/** All that validation, live properties, serialization and the editors need to know of an option. */
export interface OptionSpec<Value = unknown> {
  schema: v.GenericSchema;
  default: Value;
  /**
   * `"number"`: a change only rewrites the shader's parameters. `"amount"`: so too, unless the value reaches or leaves
   * zero. Without this, a change may need other textures or another shader.
   */
  change?: "number" | "amount";
  control: Control;
  /** One or two sentences for tooltips and `--help`. */
  help: string;
  /** Default: the option's name, as words. */
  label?: string;
  /** Where the Inspector shows it. Default `"look"`. */
  section?: "first" | "border" | "look" | "quality";
  /** It also gets a slider in Babylon's plain Inspector. */
  isBasic?: boolean;
  /** A procedural texture has no use for it. */
  needsMesh?: boolean;
  /** On a terrain it is a property of the whole material, and not of a layer. */
  isShared?: boolean;
}

export type OptionTable<Settings> = { [Name in keyof Settings]-?: OptionSpec<Settings[Name]> };

export function labelOf(name: string, { label }: OptionSpec): string {
  return label ?? name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

export function specsOf<Settings>(table: OptionTable<Settings>): [keyof Settings & string, OptionSpec][] {
  return Object.entries(table) as [keyof Settings & string, OptionSpec][];
}

export function defaultsOf<Settings>(table: OptionTable<Settings>): Settings {
  return Object.fromEntries(specsOf(table).map(([name, spec]) => [name, spec.default])) as Settings;
}

/** Throws an error that names the option, or the part of it, that does not fit the schema. */
export function checkOption(name: string, schema: v.GenericSchema, value: unknown): void {
  const issue = v.safeParse(schema, value, { abortEarly: true }).issues?.[0];
  if (!issue) return;
  const path = [name, ...(issue.path ?? []).map(({ key }) => String(key))].join(".");
  throw new RangeError(`The Gabor option ${path} is wrong. ${issue.message}`, { cause: { schema, value, issue } });
}

/** The defaults, overridden by those of `options` that are in the table and have a value. Each is checked. */
export function withDefaults<Settings extends object>(
  defaults: Settings,
  table: OptionTable<Settings>,
  options: Partial<Settings>,
): Settings {
  const settings = { ...defaults };
  for (const [name, { schema }] of specsOf(table)) {
    const value = options[name];
    if (value === undefined) continue;
    checkOption(name, schema, value);
    settings[name] = value;
  }
  return settings;
}
