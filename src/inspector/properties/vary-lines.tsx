import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import { tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import {
  NOISE_SIZE,
  SOURCE_CHANNELS,
  SOURCE_DOMAINS,
  type Tint,
  tintToRgb,
  VARY_NAMES,
  type VaryField,
} from "../../synthesis/vary.js";
import { AngleLine, ChoiceLine, choices, ColorLine, LogLine, NumberLine, SliderLine } from "../controls/lines.js";
import { type Ground, rounded } from "../state/ground.js";
import type { Session } from "../state/session.js";
import { isTexture } from "../state/targets.js";
import type { Workspace } from "../state/workspace.js";
import { BoundsLines } from "./map-lines.js";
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
  roughness: [0.2, 1],
  tint: [0.5, 1],
};

export function VaryLines({ session, workspace }: { session: Session; workspace: Workspace }): ReactElement[] {
  return VARY_NAMES.map((name) => <FieldLines key={name} name={name} session={session} workspace={workspace} />);
}

function FieldLines({
  name,
  session,
  workspace,
}: {
  name: Name;
  session: Session;
  workspace: Workspace;
}): ReactElement {
  const { [name]: field, ...others } = session.get("vary") as Partial<Record<Name, Field>>;
  const setField = (changed?: Field): void => session.set("vary", changed ? { ...others, [name]: changed } : others);
  const followed = typeof field?.from === "object" ? field.from : undefined;
  const textures = textureChoices(workspace.scene, session.target, followed);
  const sources = isTexture(session.target) ? ["u", "v"] : Object.keys(SOURCE_DOMAINS);
  const choose = (key: string): void => {
    const from = textures.byKey.get(key) ?? (key as Field["from"]);
    setField(
      key === "nothing"
        ? undefined
        : { from, range: field?.range ?? [...FIRST_RANGES[name]], ...firstPlace(from, workspace.ground) },
    );
  };
  return (
    <>
      <ChoiceLine
        // Remount the dropdown when a painted voxel map is removed from its choices, or the map would stay selected.
        key={String(Boolean(field?.voxelSize))}
        label={`${name[0].toUpperCase()}${name.slice(1)} by`}
        options={[...choices(["nothing", ...sources]), ...textures.options]}
        value={followed ? keyOfTexture(followed) : ((field?.from as string | undefined) ?? "nothing")}
        onChange={choose}
      />
      {field && (
        <RangeLines
          name={name}
          ground={workspace.ground}
          field={field}
          onChange={(changes) => setField({ ...field, ...changes })}
        />
      )}
    </>
  );
}

/**
 * Returns the initial input range (`domain`) or noise size for a `vary` source, scaled to the ground's dimensions.
 * Returns no settings for a source that does not depend on those dimensions.
 */
function firstPlace(from: Field["from"], { heights, size }: Ground): Partial<Field> {
  if (from === "height") return { domain: [rounded(heights[0]), rounded(heights[1])] };
  if (from === "distance") return { domain: [0, rounded(Math.min(size, 200))] };
  if (from === "curvature") return { domain: [-rounded(4 / size), rounded(4 / size)] };
  return from === "noise" ? { size: rounded(Math.min(NOISE_SIZE, size / 10)) } : {};
}

function RangeLines({
  name,
  ground,
  field,
  onChange,
}: {
  name: Name;
  ground: Ground;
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
      ) : name === "contrast" || name === "roughness" ? (
        <SliderLine key={label} {...end} value={value} min={0} max={4} step={0.05} unboundedInput />
      ) : (
        <LogLine key={label} {...end} value={value} />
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
      {from === "noise" && (
        <>
          <LogLine
            label="Size"
            uniqueId={`Size ${name}`}
            description="In world units."
            value={field.size ?? NOISE_SIZE}
            onChange={(size) => onChange({ size })}
          />
          <NumberLine
            label="Seed"
            uniqueId={`Seed ${name}`}
            forceInt
            step={1}
            value={field.seed ?? 0}
            onChange={(seed) => onChange({ seed })}
          />
        </>
      )}
      {typeof from === "object" && !field.voxelSize && (
        <BoundsLines
          of={` ${name}`}
          bounds={field.bounds}
          ground={ground}
          onChange={(bounds) => onChange({ bounds })}
        />
      )}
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
