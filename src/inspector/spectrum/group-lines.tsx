import type { ReactNode } from "react";
import { updateGroup } from "../../asset/edit/index.js";
import { partsOf } from "../../asset/edit/parts.js";
import { AngleLine, ChoiceLine, NumberLine, SliderLine, TextLine } from "../controls/lines.js";
import type { Session } from "../state/session.js";
import { adjust, adjustmentOf, scaledBy, turnedBy } from "./adjustment.js";
import { moveInto } from "./commands.js";

/** Controls for the selected spectrum group's name and transform. */
export function GroupLines({ session }: { session: Session }): ReactNode {
  const { grouped, group, picked } = session;
  const { groups = [] } = grouped;
  if (group < 0) return null;
  const { transform } = adjustmentOf(session);
  const { rotation, scale, move, magnitude, bandwidth } = transform;
  const hasBandwidth = partsOf(grouped).some(
    (part) => part.group === group && part.kind !== "waves" && part.kind !== "wavelet",
  );
  const destinations = groups
    .map(({ name }, index) => ({ label: `${index + 1}. ${name}`, value: `${index}` }))
    .filter((_, index) => picked.size > 0 || index !== group);
  return (
    <>
      <AngleLine
        label="Rotate"
        value={rotation}
        onChange={(value) => adjust(session, { ...turnedBy(transform, value - rotation), rotation: value })}
      />
      <SliderLine
        label="Frequency"
        description="Scales the group about the middle: 2 makes its grain twice as fine."
        min={0.1}
        max={4}
        step={0.01}
        unit="×"
        value={Number(scale.toFixed(2))}
        onChange={(value) => adjust(session, scaledBy(transform, value / scale))}
      />
      <SliderLine
        label="Magnitude"
        min={0}
        max={4}
        step={0.01}
        unit="×"
        unboundedInput
        value={magnitude}
        onChange={(value) => adjust(session, { magnitude: value })}
      />
      <SliderLine
        label="Bandwidth"
        description="In octaves. Narrower is more regular. Waves and wavelets have none."
        min={-4}
        max={4}
        step={1}
        forceInt
        unit="oct"
        disabled={!hasBandwidth}
        value={Math.log2(bandwidth)}
        onChange={(octaves) => adjust(session, { bandwidth: 2 ** octaves })}
      />
      <NumberLine
        label="Move x"
        description="In cycles per pixel of the photo, to the right."
        step={0.002}
        value={move[0]}
        onChange={(x) => adjust(session, { move: [x, move[1]] })}
      />
      <NumberLine
        label="Move y"
        description="In cycles per pixel of the photo, downwards."
        step={0.002}
        value={move[1]}
        onChange={(y) => adjust(session, { move: [move[0], y] })}
      />
      <TextLine
        label="Name"
        value={groups[group].name}
        onChange={(name) => session.edit((asset) => updateGroup(asset, group, { name }))}
      />
      <ChoiceLine
        key={`${groups.length} ${group} ${picked.size}`}
        label={picked.size > 0 ? `Put ${picked.size} picked into` : "Merge into"}
        uniqueId="Regroup"
        options={[
          { label: "…", value: "" },
          ...(picked.size > 0 ? [{ label: "A new group", value: "new" }] : []),
          ...destinations,
        ]}
        value=""
        onChange={(into) => moveInto(session, into === "new" ? undefined : Number(into))}
      />
    </>
  );
}
