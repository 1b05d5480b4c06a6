import type { ReactElement } from "react";
import { transformGroup } from "../../asset/edit/transform-group.js";
import type { GaborAsset } from "../../asset/types.js";
import { AngleLine } from "../controls/lines.js";
import type { Session } from "../state/session.js";

/** By the asset that each turn made. A turn is applied to `base` afresh, so nothing is lost on the way. */
const turns = new WeakMap<GaborAsset, { base: GaborAsset; angle: number }>();

/** Turns all groups at once. A grain has parts in several, so turning one of them gives a crosshatch. */
export function GrainLine({ session }: { session: Session }): ReactElement {
  const { grouped } = session;
  const line = { label: "Turn whole grain" };
  if (grouped.structure)
    return (
      <AngleLine
        {...line}
        description="Shapes turn only as a whole, so this is the material's rotation."
        value={session.get("rotation")}
        onChange={(rotation) => session.set("rotation", rotation)}
      />
    );
  const { base, angle } = turns.get(grouped) ?? { base: grouped, angle: 0 };
  const turn = (rotation: number): void => {
    const asset = (base.groups ?? []).reduce((turned, _, group) => transformGroup(turned, group, { rotation }), base);
    turns.set(asset, { base, angle: rotation });
    session.set("asset", asset);
  };
  return <AngleLine {...line} description="Turns every group of the asset together." value={angle} onChange={turn} />;
}
