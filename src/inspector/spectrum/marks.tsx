import { tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { isIsotropic, keyOf, partsOf, type SpectrumPart } from "../../asset/edit/parts.js";
import type { Session } from "../state/session.js";
import { circlePath, markPath, outlinePath, plotRadius, toPlot } from "./geometry.js";
import { colorOfGroup } from "./palette.js";

const WAVELENGTHS = [2, 4, 16, 64];
const PIXEL = 1 / 160;

/** Draws the spectrum plot's axes and its labelled circles of constant wavelength. */
export function Guides(): ReactElement {
  return (
    <g fill={tokens.colorNeutralForeground2} fontSize={10 * PIXEL} textAnchor="middle">
      <path
        d={`M-1 0H1M0-1V1${WAVELENGTHS.map((length) => circlePath([0, 0], plotRadius(1 / length))).join("")}`}
        fill="none"
        stroke={tokens.colorNeutralForeground3}
        strokeOpacity={0.3}
        strokeWidth={PIXEL}
      />
      {WAVELENGTHS.map((length) => {
        const at = plotRadius(1 / length) * Math.SQRT1_2;
        return <text key={length} x={at + 8 * PIXEL} y={at + 10 * PIXEL}>{`${length} px`}</text>;
      })}
    </g>
  );
}

/** Draws the selected channel's spectrum components in their groups' colours, with the selected group on top. */
export function Marks({ session }: { session: Session }): ReactElement {
  const { grouped, channel, group: selected, picked } = session;
  const { groups = [] } = grouped;
  const parts = partsOf(grouped).filter((part) => part.channel === channel);
  const outlines = (some: SpectrumPart[]): string =>
    some.map((part) => outlinePath(part, grouped.channels[channel].bands[part.band])).join("");
  const order = [...groups.keys()].sort((a, b) => Number(a === selected) - Number(b === selected));
  const halo = (part: SpectrumPart): string => {
    const [x, y] = toPlot(part.frequency);
    return isIsotropic(part) ? circlePath([0, 0], x) : circlePath([x, y], 6 * PIXEL) + circlePath([-x, -y], 6 * PIXEL);
  };
  return (
    <g fill="none" strokeWidth={PIXEL}>
      {order.map((group) => {
        const own = parts.filter((part) => part.group === group);
        const ofKind = (kind: string): SpectrumPart[] => own.filter((part) => part.kind === kind);
        const [color, { muted }, isSelected] = [colorOfGroup(group), groups[group], group === selected];
        return (
          <g key={group} data-group={group} stroke={color} opacity={muted ? 0.45 : isSelected ? 1 : 0.8}>
            {isSelected && <path d={outlines(ofKind("gabor"))} strokeOpacity={0.35} />}
            <path data-kind="ellipses" d={outlines(ofKind("stretched"))} strokeOpacity={isSelected ? 0.6 : 0.25} />
            <path data-kind="rings" d={outlines(ofKind("ring"))} strokeWidth={(isSelected ? 2 : 1) * PIXEL} />
            <path
              data-kind="octaves"
              d={outlines(ofKind("wavelet"))}
              strokeWidth={(isSelected ? 3 : 2) * PIXEL}
              strokeDasharray={5 * PIXEL}
            />
            <path
              data-kind="marks"
              d={own.map(markPath).join("")}
              fill={muted ? "none" : color}
              stroke={muted ? color : tokens.colorNeutralBackground1}
              paintOrder="stroke"
            />
          </g>
        );
      })}
      <path
        d={parts
          .filter((part) => picked.has(keyOf(part)))
          .map(halo)
          .join("")}
        stroke={tokens.colorNeutralForeground1}
      />
    </g>
  );
}
