// Generates an Inspector control for each option from its entry in the options table.
import type { ReactElement } from "react";
import { OPTIONS } from "../../babylon/options.js";
import { TRAITS } from "../../babylon/terrain/layer.js";
import { labelOf, type OptionSpec, specsOf } from "../../synthesis/option-spec.js";
import { fillsVolume } from "../../synthesis/options.js";
import { scalesOf } from "../../synthesis/placement.js";
import { showsShapes } from "../../synthesis/plan/request.js";
import { type Tint, tintToRgb } from "../../synthesis/vary.js";
import {
  AngleLine,
  ChoiceLine,
  choices,
  ColorLine,
  LogLine,
  NumberLine,
  SliderLine,
  SwitchLine,
} from "../controls/lines.js";
import type { Property, Session } from "../state/session.js";
import { isTexture, type Target } from "../state/targets.js";

/** Returns the `value` and `onChange` props that bind a control to a property of the session's target. */
export function bind<Key extends Property>(
  session: Session,
  key: Key,
): { value: NonNullable<Target[Key]>; onChange(value: unknown): void } {
  return { value: session.get(key)!, onChange: (value) => session.set(key, value as Target[Key]) };
}

const hasKernels = (target: Target): boolean => target.mode === "direct" && !showsShapes(target.asset, target);

/** Conditions that hide (SHOWN_IF) or disable (ENABLED_IF) an option's control while the option has no effect. */
const SHOWN_IF: Partial<Record<Property, (target: Target) => boolean>> = {
  structure: ({ asset }) => Boolean(asset.structure),
  guide: ({ mapping }) => mapping === "surface",
  wrap: ({ mapping }) => mapping === "uv",
};
const ENABLED_IF: typeof SHOWN_IF = { impulses: hasKernels, error: hasKernels };

export function OptionLines({ session, section }: { session: Session; section: OptionSpec["section"] }): ReactElement {
  const { target } = session;
  const specs = [...specsOf(OPTIONS), ...(target.rule ? specsOf(TRAITS) : [])].filter(
    ([name, spec]) =>
      (spec.section ?? "look") === section &&
      !(spec.needsMesh && isTexture(target)) &&
      !(spec.isShared && target.rule) &&
      (SHOWN_IF[name]?.(target) ?? true),
  );
  return (
    <>
      {specs.map(([name, spec]) => (
        <OptionLine
          key={name}
          name={name}
          spec={spec}
          {...bind(session, name)}
          disabled={ENABLED_IF[name]?.(target) === false}
          session={session}
        />
      ))}
    </>
  );
}

interface OptionLineProps {
  name: string;
  spec: OptionSpec;
  value: unknown;
  onChange(value: unknown): void;
  disabled?: boolean;
  /** The editing session of the layer or material that owns the option. Undefined for terrain-wide options. */
  session?: Session;
}

export function OptionLine({ name, spec, value, onChange, disabled, session }: OptionLineProps): ReactElement | null {
  const [{ control }, label] = [spec, labelOf(name, spec)];
  const line = { label, description: spec.help, onChange, disabled };
  switch (control.kind) {
    case "number": {
      const [min, max, step] = control.slider;
      return <SliderLine {...line} min={min} max={max} step={step} unboundedInput value={value as number} />;
    }
    case "integer":
      return <NumberLine {...line} forceInt step={1} value={value as number} />;
    case "angle":
      return <AngleLine {...line} value={value as number} />;
    case "scale":
      return <ScaleLines session={session!} />;
    case "color":
      return <ColorLine {...line} value={tintToRgb(value as Tint)} />;
    case "switch":
      return <SwitchLine {...line} value={value as boolean} />;
    case "choice": {
      const words = control.words.filter((word) => !session?.target.rule || !fillsVolume(word as Target["mapping"]));
      return <ChoiceLine {...line} options={choices(words)} value={value as string} />;
    }
    case "numbers": {
      const numbers = value as number[];
      const lines = control.parts.map((part, i) => (
        <NumberLine
          {...line}
          key={part}
          label={`${label} ${part}`}
          step={control.step}
          value={numbers[i]}
          onChange={(changed) => onChange(numbers.with(i, changed))}
        />
      ));
      return <>{lines}</>;
    }
    case "other":
      return null;
  }
}

function ScaleLines({ session }: { session: Session }): ReactElement {
  const [across, down] = scalesOf(session.target.scale);
  const setScales = (x: number, y: number): void => session.set("scale", (x === y ? x : [x, y]) as number);
  return (
    <>
      <LogLine
        label="Scale"
        description="The width that the photo covers, in UVs or world units."
        value={across}
        onChange={(value) => setScales(value, value * (down / across))}
      />
      <LogLine
        label="Stretch"
        description="The ratio of the vertical scale to the horizontal scale."
        value={down / across}
        unitSize={across}
        onChange={(value) => setScales(across, across * value)}
      />
    </>
  );
}
