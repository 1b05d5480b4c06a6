import type { ReactElement } from "react";
import { colorsOf } from "../../asset/edit/colors.js";
import { setColors, setHistogram } from "../../asset/edit/index.js";
import { ButtonLine } from "../controls/kit.js";
import { ColorLine } from "../controls/lines.js";
import type { Session } from "../state/session.js";
import { CurveEditor } from "./curve-editor.js";

const COLORS = [
  ["mean", "Mean colour", "Shifts all colours alike."],
  ["low", "Low colour", "The colour where this channel is low."],
  ["high", "High colour", "The colour where this channel is high."],
] as const;

/** Controls for the colours and the histogram curve of the selected channel. */
export function ColorLines({ session }: { session: Session }): ReactElement {
  const { grouped, channel } = session;
  const colors = colorsOf(grouped, channel);
  return (
    <>
      {COLORS.map(([name, label, description]) => (
        <ColorLine
          key={name}
          label={label}
          description={description}
          value={colors[name]}
          onChange={(color) => session.edit((asset) => setColors(asset, { channel, [name]: color }))}
        />
      ))}
      <CurveEditor session={session} />
      <ButtonLine
        label="Straighten the curve"
        disabled={!grouped.channels[channel].histogram}
        onClick={() => session.edit((asset) => setHistogram(asset, channel, null))}
      />
    </>
  );
}
