import type { ReactElement } from "react";
import { roundForFile } from "../../asset/edit/arguments.js";
import { transformGroup } from "../../asset/edit/transform-group.js";
import type { GaborAsset, Structure } from "../../asset/types.js";
import { TAU } from "../../math/numbers.js";
import { showsShapes } from "../../synthesis/plan/request.js";
import { AngleLine } from "../controls/lines.js";
import type { Session } from "../state/session.js";

/** The rotation that produced each asset. Each new angle is applied to the original `base`, so errors do not add up. */
const turns = new WeakMap<GaborAsset, { base: GaborAsset; angle: number; ofShapes: boolean }>();

/**
 * A slider that rotates the whole asset. A directional pattern such as wood grain spans several spectrum groups, so
 * rotating a single group would give a crosshatch.
 */
export function GrainLine({ session }: { session: Session }): ReactElement {
  const { grouped, target } = session;
  const [ofShapes, last] = [showsShapes(grouped, target), turns.get(grouped)];
  const { base, angle } = last?.ofShapes === ofShapes ? last : { base: grouped, angle: 0 };
  const turn = (rotation: number): void => {
    // If the asset shows shapes (pebbles, bricks), rotate only the texture tile that stores them. The noise is drawn in
    // that tile's coordinates, so the noise rotates too.
    const asset = ofShapes
      ? { ...base, structure: turnedShapes(base.structure!, rotation) }
      : (base.groups ?? []).reduce((turned, _, group) => transformGroup(turned, group, { rotation }), base);
    turns.set(asset, { base, angle: rotation, ofShapes });
    session.set("asset", asset);
  };
  const description = ofShapes ? "Turns the shapes, with their grain." : "Turns every group of the asset together.";
  return <AngleLine label="Turn whole grain" description={description} value={angle} onChange={turn} />;
}

function turnedShapes({ rotation = 0, other, ...structure }: Structure, angle: number): Structure {
  return {
    ...structure,
    rotation: roundForFile((rotation + angle) % TAU),
    ...(other && { other: turnedShapes(other, angle) }),
  };
}
