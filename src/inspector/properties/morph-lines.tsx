import type { Scene } from "@babylonjs/core/scene.pure.js";
import { type ReactElement, useState } from "react";
import { morph } from "../../asset/edit/index.js";
import type { GaborAsset } from "../../asset/types.js";
import { useAttempt } from "../controls/attempt.js";
import { FilesLine } from "../controls/files-line.js";
import { ChoiceLine, choices, SliderLine, SwitchLine } from "../controls/lines.js";
import { groupedOf, type Session } from "../state/session.js";
import { gaborEntitiesOf, targetsOf } from "../state/targets.js";
import { IMPORTED_FILES, load } from "./fit.js";

interface Recipe {
  from: GaborAsset;
  to?: GaborAsset;
  amount: number;
  keepSize: boolean;
}

/** The morph settings that produced each asset, so that the slider keeps the same two end points, also after undo. */
const recipes = new WeakMap<GaborAsset, Recipe>();

export function MorphLines({ session, scene }: { session: Session; scene: Scene }): ReactElement {
  const { attempt, problem } = useAttempt();
  const [chosen, choose] = useState<Pick<Recipe, "to" | "keepSize">>({ keepSize: true });
  const current = (): Recipe =>
    recipes.get(session.get("asset")) ?? { from: session.get("asset"), amount: 0, ...chosen };
  const change = (changes: Partial<Recipe>): void => {
    const recipe = { ...current(), ...changes };
    const { from, to, amount, keepSize } = recipe;
    choose({ to, keepSize });
    if (amount === 0 && from === session.get("asset")) return;
    // Group both assets' bands before morphing, so that the spectrum editor need not regroup the result every frame.
    const end = to && { ...groupedOf(to), size: keepSize ? from.size : to.size };
    const blend = { ...(end && amount > 0 ? morph(groupedOf(from), end, amount) : from) };
    if (end) recipes.set(blend, recipe);
    session.set("asset", blend);
  };

  const { from, to, amount, keepSize } = current();
  const others = gaborEntitiesOf(scene)
    .flatMap(targetsOf)
    .filter((target) => target !== session.target);
  const assets = [...new Set([...others.map(({ asset }) => asset), ...(to ? [to] : [])])];
  return (
    <>
      <ChoiceLine
        label="Morph to"
        description="Another asset of the scene, or a file. In direct mode a morph costs as much as both assets."
        options={[
          ...choices(["nothing"]),
          ...assets.map(({ name = "Unnamed" }, i) => ({ label: `${i + 1}. ${name}`, value: `${i}` })),
        ]}
        value={to ? `${assets.indexOf(to)}` : "nothing"}
        onChange={(index) => change({ to: assets[Number(index)] })}
      />
      {to && (
        <SliderLine
          label="Amount"
          min={0}
          max={1}
          step={0.01}
          value={amount}
          onChange={(value) => change({ amount: value })}
        />
      )}
      {to && `${to.size}` !== `${from.size}` && (
        <SwitchLine
          label="Keep size"
          description="The two photos differ in size. With this off, the size is blended too, so the pattern zooms during the morph."
          value={keepSize}
          onChange={(value) => change({ keepSize: value })}
        />
      )}
      <FilesLine
        label="Morph to a file"
        accept={IMPORTED_FILES}
        onPick={(files) => attempt(async () => change({ to: await load(session, files) }))}
      />
      {problem}
    </>
  );
}
