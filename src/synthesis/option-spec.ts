import * as v from "valibot";

/** The kind of input with which an option is set in the Inspector, the Node Material Editor and the command line. */
export type Control =
  /** `slider` is the useful range and step. The schema may allow more. */
  | { kind: "number" | "integer" | "angle" | "scale"; slider: readonly [min: number, max: number, step: number] }
  /** A short list of numbers, with a name for each. */
  | { kind: "numbers"; parts: readonly string[]; step: number }
  | { kind: "choice"; words: readonly string[] }
  | { kind: "switch" | "color" }
  /** An option with a custom editor. On the command line its value is written as JSON. */
  | { kind: "other" };

/** Describes one option for validation, live properties, serialization and the editors. */
export interface OptionSpec<Value = unknown> {
  schema: v.GenericSchema;
  default: Value;
  /**
   * What a change of the option costs. With `"number"`, only the shader's parameters are rewritten. `"amount"` costs
   * the same, unless the value changes to or from zero. In that case, or if this field is unset, a change may need new
   * textures or a new shader.
   */
  change?: "number" | "amount";
  control: Control;
  /** One or two sentences for tooltips and `--help`. */
  help: string;
  /** The label shown in editors. Defaults to the option's name, split into words. */
  label?: string;
  /** The Inspector section that shows the option. Default `"look"`. */
  section?: "first" | "border" | "look" | "quality";
  /** True if the option also gets a slider in Babylon's standard Inspector. */
  isBasic?: boolean;
  /** True if the option only applies to meshes, so that a procedural texture does not offer it. */
  needsMesh?: boolean;
  /** True if, on a terrain, the option belongs to the whole material instead of to each layer. */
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

/** Validates an option's value against its schema, and throws an error that names the invalid option or field. */
export function checkOption(name: string, schema: v.GenericSchema, value: unknown): void {
  const issue = v.safeParse(schema, value, { abortEarly: true }).issues?.[0];
  if (!issue) return;
  const path = [name, ...(issue.path ?? []).map(({ key }) => String(key))].join(".");
  throw new RangeError(`The Gabor option ${path} is wrong. ${issue.message}`, { cause: { schema, value, issue } });
}

/**
 * Returns `defaults`, overridden by each of `options` that is defined and listed in `table`. Throws for invalid values.
 */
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
