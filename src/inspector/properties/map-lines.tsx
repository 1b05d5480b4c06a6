import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { ReactElement } from "react";
import type { RuleMap, TerrainRule } from "../../babylon/terrain/rule.js";
import { useAttempt } from "../controls/attempt.js";
import { FileUploadLine } from "../controls/kit.js";
import { ChoiceLine, choices, NumberLine, SwitchLine } from "../controls/lines.js";
import { loadMapTexture } from "../paint/png.js";
import type { Ground } from "../state/ground.js";
import { keyOfTexture, textureChoices } from "./texture-choices.js";

type Bounds = RuleMap["bounds"];

/** Controls that place a map on the UVs or over a world rectangle. `of` is a suffix that makes their ids unique. */
export function BoundsLines({
  of = "",
  bounds,
  ground,
  onChange,
}: {
  of?: string;
  bounds: Bounds;
  ground: Ground;
  onChange(bounds: Bounds): void;
}): ReactElement {
  return (
    <>
      <SwitchLine
        label="Over the world"
        uniqueId={`Over the world${of}`}
        description="Projects the map onto a rectangle in world space instead of using the mesh's UVs."
        value={Boolean(bounds)}
        onChange={(on) => onChange(on ? ground.bounds : undefined)}
      />
      {bounds?.map((value, i) => {
        const label = ["Least x", "Least z", "Most x", "Most z"][i];
        return (
          <NumberLine
            key={i}
            label={label}
            uniqueId={label + of}
            value={value}
            onChange={(end) => onChange(bounds.with(i, end) as Bounds)}
          />
        );
      })}
    </>
  );
}

export function SplatLines({
  rule,
  change,
  ground,
  scene,
}: {
  rule: TerrainRule;
  change(changes: TerrainRule): void;
  ground: Ground;
  scene: Scene;
}): ReactElement {
  const { attempt, problem } = useAttempt();
  const { splat } = rule;
  const textures = textureChoices(scene, rule, splat?.texture);
  // Default to world bounds when there are several meshes, since terrain chunks rarely have continuous UVs.
  const place = splat ?? { bounds: ground.meshes.length > 1 ? ground.bounds : undefined };
  const use = (texture?: RuleMap["texture"]): void => change({ splat: texture && { ...place, texture } });
  return (
    <>
      <ChoiceLine
        label="Splat map"
        options={[...choices(["none"]), ...textures.options]}
        value={splat ? keyOfTexture(splat.texture) : "none"}
        onChange={(key) => use(textures.byKey.get(key))}
      />
      {!splat && (
        <FileUploadLine
          label="Load splat map"
          accept="image/*"
          onClick={([file]) => attempt(() => loadMapTexture(file, scene).then(use))}
        />
      )}
      {problem}
      {splat && (
        <>
          <ChoiceLine
            label="Splat channel"
            options={choices(["r", "g", "b", "a"])}
            value={splat.channel ?? "r"}
            onChange={(channel) => change({ splat: { ...splat, channel: channel as RuleMap["channel"] } })}
          />
          <BoundsLines
            bounds={splat.bounds}
            ground={ground}
            onChange={(bounds) => change({ splat: { ...splat, bounds } })}
          />
        </>
      )}
    </>
  );
}
