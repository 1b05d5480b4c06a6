import type { ReactElement } from "react";
import { blendsOf, type TerrainRule } from "../../babylon/terrain/rule.js";
import { clamp, lerp } from "../../math/numbers.js";
import { Hint } from "../controls/layout.js";
import { AngleLine, ChoiceLine, choices, LogLine, NumberLine, SliderLine, SwitchLine } from "../controls/lines.js";
import { type Ground, rounded } from "../state/ground.js";
import type { Session } from "../state/session.js";
import type { Workspace } from "../state/workspace.js";
import { changedRule } from "./changed-rule.js";
import { SplatLines } from "./map-lines.js";

interface PartProps {
  rule: TerrainRule;
  ground: Ground;
  change(changes: TerrainRule): void;
}

/** A range limit of at least this magnitude counts as infinite. Number fields and saved scenes cannot hold Infinity. */
const OPEN = 1e19;

/** Controls for a terrain layer's rule, which determines where the layer covers the layers below it. */
export function RuleLines({ session, workspace }: { session: Session; workspace: Workspace }): ReactElement {
  const rule = session.get("rule") ?? {};
  const change = (changes: TerrainRule): void => session.set("rule", changedRule(session.target, changes));
  const part = { rule, change, ground: workspace.ground };
  const painted = (
    <>
      <SplatLines {...part} scene={workspace.scene} />
      <ChoiceLine
        label="By vertex colour"
        options={choices(["none", "r", "g", "b", "a"])}
        value={rule.vertexColor ?? "none"}
        onChange={(channel) => change({ vertexColor: channel === "none" ? undefined : (channel as "r") })}
      />
    </>
  );
  if (session.target === workspace.targets[0])
    return workspace.terrain?.blend === "weights" ? (
      painted
    ) : (
      <Hint>The lowest layer lies under all others, and needs no rule.</Hint>
    );
  return (
    <>
      {rule.cover === 0 && <Hint>Only where it is painted. Paint this layer, or turn on a condition below.</Hint>}
      <HeightLines {...part} />
      <SlopeLines {...part} />
      <CurvatureLines {...part} />
      <AspectLines {...part} />
      <NoiseLines {...part} />
      {painted}
      <SliderLine
        label="Cover"
        description="The fraction of the ground that this layer covers where all its conditions hold."
        min={0}
        max={1}
        step={0.01}
        value={rule.cover ?? 1}
        onChange={(cover) => change({ cover })}
      />
      <SwitchLine
        label="Ragged borders"
        value={Boolean(rule.patchSize)}
        onChange={(on) => change({ patchSize: on ? rounded(Math.min(1, part.ground.size / 100)) : undefined })}
      />
      {rule.patchSize && (
        <LogLine
          label="Patch size"
          description="In world units."
          value={rule.patchSize}
          onChange={(patchSize) => change({ patchSize })}
        />
      )}
    </>
  );
}

function HeightLines({ rule, change, ground: { heights } }: PartProps): ReactElement {
  const { height: [low, high] = [-Infinity, Infinity] } = rule;
  const [hasLow, hasHigh] = [low > -OPEN, high < OPEN];
  const span = heights[1] - heights[0];
  const slider = {
    min: rounded(heights[0]),
    max: rounded(heights[1]),
    step: 10 ** Math.floor(Math.log10(span) - 2),
    unboundedInput: true,
  };
  const setEnds = (...ends: [number, number]): void =>
    change({ height: ends.some((end) => Math.abs(end) < OPEN) ? ends : undefined });
  /** Returns an initial height limit: halfway between the ground's extreme `end` and the range's `other` limit. */
  const halfway = (end: number, other: number, side: number): number =>
    rounded(side * (end - other) > 0 ? lerp(end, clamp(other, ...heights), 0.5) : other + (side * span) / 4);
  return (
    <>
      <SwitchLine
        label="Above a height"
        value={hasLow}
        onChange={(on) => setEnds(on ? halfway(heights[0], high, -1) : -Infinity, high)}
      />
      {hasLow && (
        <SliderLine
          label="Lowest"
          {...slider}
          value={low}
          onChange={(value) => setEnds(Math.min(value, high - slider.step), high)}
        />
      )}
      <SwitchLine
        label="Below a height"
        value={hasHigh}
        onChange={(on) => setEnds(low, on ? halfway(heights[1], low, 1) : Infinity)}
      />
      {hasHigh && (
        <SliderLine
          label="Highest"
          {...slider}
          value={high}
          onChange={(value) => setEnds(low, Math.max(value, low + slider.step))}
        />
      )}
      {(hasLow || hasHigh) && (
        <SliderLine
          label="Height blend"
          {...slider}
          min={0}
          max={rounded(span / 2)}
          value={blendsOf(rule).height}
          onChange={(heightBlend) => change({ heightBlend })}
        />
      )}
    </>
  );
}

function SlopeLines({ rule, change }: PartProps): ReactElement {
  const { slope } = rule;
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
            value={blendsOf(rule).slope}
            onChange={(slopeBlend) => change({ slopeBlend })}
          />
        </>
      )}
    </>
  );
}

function CurvatureLines({ rule, change, ground }: PartProps): ReactElement {
  const { curvature } = rule;
  const [low, high] = curvature ?? [0, 0];
  const kind = !curvature ? "none" : low < -OPEN ? "gullies" : high > OPEN ? "ridges" : "between";
  const bend = rounded(1 / Math.min(ground.size, 500));
  const kinds: Record<string, TerrainRule["curvature"]> = {
    none: undefined,
    gullies: [-Infinity, -bend],
    ridges: [bend, Infinity],
    between: [-bend, bend],
  };
  const step = 10 ** Math.floor(Math.log10(bend));
  return (
    <>
      <ChoiceLine
        label="By curvature"
        options={choices(Object.keys(kinds))}
        value={kind}
        onChange={(name) => change({ curvature: kinds[name] })}
      />
      {curvature && low > -OPEN && (
        <NumberLine
          label="Least curvature"
          step={step}
          value={low}
          onChange={(value) => change({ curvature: [value, high] })}
        />
      )}
      {curvature && high < OPEN && (
        <NumberLine
          label="Most curvature"
          step={step}
          value={high}
          onChange={(value) => change({ curvature: [low, value] })}
        />
      )}
      {curvature && (
        <LogLine
          label="Curvature blend"
          value={blendsOf(rule).curvature || step}
          onChange={(curvatureBlend) => change({ curvatureBlend })}
        />
      )}
    </>
  );
}

function AspectLines({ rule, change }: PartProps): ReactElement {
  const { aspect } = rule;
  const turn = { min: 0, max: 360 };
  return (
    <>
      <SwitchLine
        label="By aspect"
        description="The direction downhill, counter-clockwise from +x."
        value={Boolean(aspect)}
        onChange={(on) => change({ aspect: on ? [0, Math.PI] : undefined })}
      />
      {aspect && (
        <>
          <AngleLine
            label="Facing from"
            {...turn}
            value={aspect[0]}
            onChange={(value) => change({ aspect: [value, aspect[1]] })}
          />
          <AngleLine
            label="Facing to"
            {...turn}
            value={aspect[1]}
            onChange={(value) => change({ aspect: [aspect[0], value] })}
          />
          <AngleLine
            label="Aspect blend"
            min={0}
            value={blendsOf(rule).aspect}
            onChange={(aspectBlend) => change({ aspectBlend })}
          />
        </>
      )}
    </>
  );
}

function NoiseLines({ rule, change, ground }: PartProps): ReactElement {
  const { noise } = rule;
  const set = (more: Partial<TerrainRule["noise"]>): void => change({ noise: { ...noise!, ...more } });
  const share = { min: 0, max: 1, step: 0.01 };
  return (
    <>
      <SwitchLine
        label="By noise"
        value={Boolean(noise)}
        onChange={(on) => change({ noise: on ? { size: rounded(Math.min(20, ground.size / 10)) } : undefined })}
      />
      {noise && (
        <>
          <LogLine
            label="Noise size"
            description="In world units."
            value={noise.size}
            onChange={(size) => set({ size })}
          />
          <SliderLine label="Noise cover" {...share} value={noise.cover ?? 0.5} onChange={(cover) => set({ cover })} />
          <SliderLine
            label="Noise blend"
            {...share}
            value={blendsOf(rule).noise}
            onChange={(blend) => set({ blend })}
          />
          <NumberLine label="Noise seed" forceInt step={1} value={noise.seed ?? 0} onChange={(seed) => set({ seed })} />
        </>
      )}
    </>
  );
}
