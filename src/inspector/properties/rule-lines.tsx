import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { ReactElement } from "react";
import type { TerrainRule } from "../../babylon/terrain/rule.js";
import { clamp } from "../../math/numbers.js";
import { Hint } from "../controls/layout.js";
import { AngleLine, ChoiceLine, choices, NumberLine, SwitchLine } from "../controls/lines.js";
import type { Session } from "../state/session.js";
import { keyOfTexture, textureChoices } from "./texture-choices.js";

type Splat = NonNullable<TerrainRule["splat"]>;

interface PartProps {
  rule: TerrainRule;
  change(changes: TerrainRule): void;
}

/** A height from here on is an open end: a number field cannot hold infinity, nor can a saved scene. */
const OPEN = 1e19;

/** Where a terrain's layer covers those before it. */
export function RuleLines({
  session,
  scene,
  isBase,
}: {
  session: Session;
  scene: Scene;
  isBase: boolean;
}): ReactElement {
  const rule = session.get("rule") ?? {};
  const change = (changes: TerrainRule): void => session.set("rule", { ...rule, ...changes });
  if (isBase) return <Hint>The first layer lies under all others, and needs no rule.</Hint>;
  return (
    <>
      <HeightLines rule={rule} change={change} />
      <SlopeLines rule={rule} change={change} />
      <SplatLines rule={rule} change={change} scene={scene} />
    </>
  );
}

function HeightLines({ rule, change }: PartProps): ReactElement {
  const { height: [low, high] = [-Infinity, Infinity], heightBlend } = rule;
  const [hasLow, hasHigh] = [low > -OPEN, high < OPEN];
  const setEnds = (...ends: [number, number]): void =>
    change({ height: ends.some((end) => Math.abs(end) < OPEN) ? ends : undefined });
  return (
    <>
      <SwitchLine
        label="Above a height"
        value={hasLow}
        onChange={(on) => setEnds(on ? Math.min(0, high - 1) : -Infinity, high)}
      />
      {hasLow && <NumberLine label="Lowest" step={0.1} value={low} onChange={(value) => setEnds(value, high)} />}
      <SwitchLine
        label="Below a height"
        value={hasHigh}
        onChange={(on) => setEnds(low, on ? Math.max(0, low + 1) : Infinity)}
      />
      {hasHigh && <NumberLine label="Highest" step={0.1} value={high} onChange={(value) => setEnds(low, value)} />}
      {(hasLow || hasHigh) && (
        <NumberLine
          label="Height blend"
          min={0}
          step={0.1}
          value={heightBlend ?? Math.min(1, (high - low) / 10)}
          onChange={(value) => change({ heightBlend: value })}
        />
      )}
    </>
  );
}

function SlopeLines({ rule: { slope, slopeBlend = 0.15 }, change }: PartProps): ReactElement {
  const [low, high] = (slope ?? [0, 0]).map((end) => clamp(end, 0, Math.PI / 2));
  const upright = { min: 0, max: 90 };
  return (
    <>
      <SwitchLine
        label="By slope"
        value={Boolean(slope)}
        onChange={(on) => change({ slope: on ? [Math.PI / 6, Math.PI / 2] : undefined })}
      />
      {slope && (
        <>
          <AngleLine
            label="Flattest"
            {...upright}
            value={low}
            onChange={(value) => change({ slope: [Math.min(value, slope[1] - 1e-3), slope[1]] })}
          />
          <AngleLine
            label="Steepest"
            {...upright}
            value={high}
            onChange={(value) => change({ slope: [slope[0], Math.max(value, slope[0] + 1e-3)] })}
          />
          <AngleLine
            label="Slope blend"
            {...upright}
            value={slopeBlend}
            onChange={(value) => change({ slopeBlend: value })}
          />
        </>
      )}
    </>
  );
}

function SplatLines({ rule, change, scene }: PartProps & { scene: Scene }): ReactElement {
  const { splat } = rule;
  const textures = textureChoices(scene, rule, splat?.texture);
  const choose = (key: string): void => {
    const texture = textures.byKey.get(key);
    change({ splat: texture && { ...splat, texture } });
  };
  return (
    <>
      <ChoiceLine
        label="Splat map"
        options={[...choices(["none"]), ...textures.options]}
        value={splat ? keyOfTexture(splat.texture) : "none"}
        onChange={choose}
      />
      {splat && (
        <>
          <ChoiceLine
            label="Splat channel"
            options={choices(["r", "g", "b", "a"])}
            value={splat.channel ?? "r"}
            onChange={(channel) => change({ splat: { ...splat, channel: channel as Splat["channel"] } })}
          />
          <SwitchLine
            label="Over the world"
            description="Lays the map over a rectangle of the world, and not on the mesh's UVs."
            value={Boolean(splat.bounds)}
            onChange={(on) => change({ splat: { ...splat, bounds: on ? [-50, -50, 50, 50] : undefined } })}
          />
          {splat.bounds?.map((value, i, bounds) => (
            <NumberLine
              key={i}
              label={["Least x", "Least z", "Most x", "Most z"][i]}
              value={value}
              onChange={(end) => change({ splat: { ...splat, bounds: bounds.with(i, end) as Splat["bounds"] } })}
            />
          ))}
        </>
      )}
    </>
  );
}
