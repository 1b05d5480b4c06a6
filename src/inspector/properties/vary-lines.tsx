import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import {
  SOURCE_CHANNELS,
  SOURCE_DOMAINS,
  type Tint,
  tintToRgb,
  VARY_NAMES,
  type VaryField,
} from "../../synthesis/vary.js";
import { AngleLine, ChoiceLine, choices, ColorLine, NumberLine, SliderLine } from "../controls/lines.js";
import type { Session } from "../state/session.js";
import { isTexture } from "../state/targets.js";
import { keyOfTexture, textureChoices } from "./texture-choices.js";

type Name = (typeof VARY_NAMES)[number];
type Field = VaryField<Tint, BaseTexture>;
type Pair<Value> = [Value, Value];

const FIRST_RANGES: Record<Name, Pair<number>> = {
  scale: [0.5, 2],
  frequency: [0.5, 2],
  bandwidth: [0.5, 2],
  rotation: [0, Math.PI / 2],
  contrast: [0, 1],
  tint: [0.5, 1],
};

export function VaryLines({ session, scene }: { session: Session; scene: Scene }): ReactElement[] {
  return VARY_NAMES.map((name) => <FieldLines key={name} name={name} session={session} scene={scene} />);
}

function FieldLines({ name, session, scene }: { name: Name; session: Session; scene: Scene }): ReactElement {
  const { [name]: field, ...others } = session.get("vary") as Partial<Record<Name, Field>>;
  const setField = (changed?: Field): void => session.set("vary", changed ? { ...others, [name]: changed } : others);
  const followed = typeof field?.from === "object" ? field.from : undefined;
  const textures = textureChoices(scene, session.target, followed);
  const sources = isTexture(session.target) ? ["u", "v"] : Object.keys(SOURCE_DOMAINS);
  const choose = (key: string): void => {
    const from = textures.byKey.get(key) ?? (key as Field["from"]);
    setField(key === "nothing" ? undefined : { from, range: field?.range ?? [...FIRST_RANGES[name]] });
  };
  return (
    <>
      <ChoiceLine
        label={`${name[0].toUpperCase()}${name.slice(1)} by`}
        options={[...choices(["nothing", ...sources]), ...textures.options]}
        value={followed ? keyOfTexture(followed) : ((field?.from as string | undefined) ?? "nothing")}
        onChange={choose}
      />
      {field && <RangeLines name={name} field={field} onChange={(changes) => setField({ ...field, ...changes })} />}
    </>
  );
}

function RangeLines({
  name,
  field,
  onChange,
}: {
  name: Name;
  field: Field;
  onChange(changes: Partial<Field>): void;
}): ReactElement {
  const { from, range, channel = "r" } = field;
  const domain = field.domain ?? SOURCE_DOMAINS[typeof from === "string" ? from : "u"];
  const ends = ["From", "To"].flatMap((label, i) => {
    const end = {
      label,
      uniqueId: `${label} ${name}`,
      onChange: (value: Tint) => onChange({ range: range.with(i, value) as Pair<Tint> }),
    };
    const at = {
      label: `where ${typeof from === "string" ? from : "the texture"} is`,
      uniqueId: `${label} ${name}, where`,
      value: domain[i],
      onChange: (value: number) => onChange({ domain: [...domain].with(i, value) as Pair<number> }),
    };
    const value = range[i] as number;
    return [
      name === "tint" ? (
        <ColorLine key={label} {...end} value={tintToRgb(range[i])} />
      ) : name === "rotation" ? (
        <AngleLine key={label} {...end} value={value} />
      ) : (
        <SliderLine
          key={label}
          {...end}
          value={value}
          min={name === "contrast" ? 0 : 0.05}
          max={4}
          step={0.05}
          unboundedInput
        />
      ),
      from === "slope" || from === "aspect" ? (
        <AngleLine key={at.uniqueId} {...at} min={0} max={from === "slope" ? 90 : 360} />
      ) : (
        <NumberLine key={at.uniqueId} {...at} step={0.05} />
      ),
    ];
  });
  return (
    <div style={{ paddingLeft: tokens.spacingHorizontalM }}>
      {ends}
      {(typeof from === "object" || from === "vertexColor") && (
        <ChoiceLine
          label="Channel"
          uniqueId={`Channel ${name}`}
          options={choices(SOURCE_CHANNELS)}
          value={channel}
          onChange={(value) => onChange({ channel: value as Field["channel"] })}
        />
      )}
    </div>
  );
}
