import type { ReactElement } from "react";
import { fillsVolume, MAPPINGS } from "../../synthesis/options.js";
import { scalesOf } from "../../synthesis/placement.js";
import { tintToRgb } from "../../synthesis/vary.js";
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

/** The props that tie a line to a property. */
export function bind<Key extends Property>(
  session: Session,
  key: Key,
): { value: NonNullable<Target[Key]>; onChange(value: unknown): void } {
  return { value: session.get(key)!, onChange: (value) => session.set(key, value as Target[Key]) };
}

export function LookLines({ session }: { session: Session }): ReactElement {
  const { target } = session;
  const mappings = MAPPINGS.filter((mapping) => !target.rule || !fillsVolume(mapping));
  return (
    <>
      <NumberLine label="Seed" forceInt step={1} {...bind(session, "seed")} />
      <PlaceLines session={session} />
      <AngleLine label="Rotation" {...bind(session, "rotation")} />
      <SliderLine label="Contrast" min={0} max={3} step={0.01} unboundedInput {...bind(session, "contrast")} />
      <ColorLine label="Tint" {...bind(session, "tint")} value={tintToRgb(target.tint)} />
      {!isTexture(target) && (
        <SliderLine label="Bump" min={0} max={4} step={0.01} unboundedInput {...bind(session, "bump")} />
      )}
      {target.rule && <FinishLines session={session} />}
      <SliderLine
        label="Variation"
        description="Slow patches of brightness and hue, larger than the photo. 1 is natural."
        min={0}
        max={3}
        step={0.01}
        unboundedInput
        {...bind(session, "variation")}
      />
      <SliderLine
        label="Detail"
        description="Grain finer than the photo's pixels, from near by. 1 is natural."
        min={0}
        max={3}
        step={0.01}
        unboundedInput
        {...bind(session, "detail")}
      />
      {target.asset.structure && (
        <SwitchLine
          label="Shapes"
          description="Off draws the noise alone. So do time, the surface and solid mappings, and varying frequency or bandwidth."
          {...bind(session, "structure")}
        />
      )}
      {target.lit !== undefined && <SwitchLine label="Lit" {...bind(session, "lit")} />}
      <SliderLine
        label="Time"
        description="The pattern changes in place. Needs direct mode."
        min={0}
        max={10}
        step={0.01}
        unboundedInput
        {...bind(session, "time")}
      />
      {!isTexture(target) && (
        <ChoiceLine
          label="Mapping"
          description="Where the photo lies: on the UVs, on the world's XZ plane, on three world planes, on the surface without UVs, or throughout the volume. The last two need direct mode."
          options={choices(mappings)}
          {...bind(session, "mapping")}
        />
      )}
      {target.mapping === "surface" &&
        ["x", "y", "z"].map((axis, i) => (
          <NumberLine
            key={axis}
            label={`Guide ${axis}`}
            step={0.1}
            value={target.guide[i]}
            onChange={(value) => session.set("guide", target.guide.with(i, value) as Target["guide"])}
          />
        ))}
    </>
  );
}

function PlaceLines({ session }: { session: Session }): ReactElement {
  const { offset } = session.target;
  const [across, down] = scalesOf(session.target.scale);
  const setScales = (x: number, y: number): void => session.set("scale", (x === y ? x : [x, y]) as number);
  return (
    <>
      <LogLine
        label="Scale"
        description="How wide the photo lies, in UVs or world units."
        value={across}
        onChange={(value) => setScales(value, value * (down / across))}
      />
      <LogLine
        label="Stretch"
        description="The scale along the photo's height, for that along its width."
        value={down / across}
        onChange={(value) => setScales(across, across * value)}
      />
      {["Offset u", "Offset v"].map((label, i) => (
        <NumberLine
          key={label}
          label={label}
          step={0.05}
          value={offset[i]}
          onChange={(value) => session.set("offset", offset.with(i, value) as [number, number])}
        />
      ))}
    </>
  );
}

function FinishLines({ session }: { session: Session }): ReactElement {
  const { metallic } = session.target;
  return (
    <>
      <SliderLine
        label="Roughness"
        description="Multiplies the asset's."
        min={0}
        max={4}
        step={0.01}
        unboundedInput
        {...bind(session, "roughness")}
      />
      <SwitchLine
        label="Own metalness"
        value={metallic !== undefined}
        onChange={(on) => session.set("metallic", on ? 1 : undefined)}
      />
      {metallic !== undefined && (
        <SliderLine label="Metallic" min={0} max={1} step={0.01} {...bind(session, "metallic")} />
      )}
    </>
  );
}
