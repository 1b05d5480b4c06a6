import { makeStyles, tokens } from "@fluentui/react-components";
import { type KeyboardEvent, type PointerEvent, type ReactElement, useRef, useState } from "react";
import { curve, CURVE_REACH, sampleCurve } from "../../asset/curves.js";
import { colorsOf } from "../../asset/edit/colors.js";
import { setHistogram } from "../../asset/edit/index.js";
import { clamp, lerp } from "../../math/numbers.js";
import { NumberLine } from "../controls/lines.js";
import type { Session } from "../state/session.js";
import { pointOf } from "./geometry.js";
import { FRAME } from "./palette.js";

const [WIDTH, HEIGHT, INSET] = [320, 140, 14];
const MIN_KNOTS = 9;
/**
 * Neighbouring knots follow a dragged knot with a Gaussian falloff. This is the falloff's width along the curve's x
 * axis, which measures the noise value in standard deviations.
 */
const SOFTNESS = 0.7;

const useStyles = makeStyles({ curve: { ...FRAME, cursor: "ns-resize", marginBlock: tokens.spacingVerticalXS } });

/**
 * Returns a copy of the knots with knot `index` set to `value`. The neighbouring knots follow with a falloff, and the
 * curve is kept monotonic.
 */
function pulled(knots: number[], index: number, value: number): number[] {
  const spacing = (2 * CURVE_REACH) / (knots.length - 1);
  const moved = knots.map(
    (knot, i) => knot + (value - knots[index]) * Math.exp(-((((i - index) * spacing) / SOFTNESS) ** 2)),
  );
  for (let i = index + 1; i < moved.length; i++) moved[i] = Math.max(moved[i], moved[i - 1]);
  for (let i = index - 1; i >= 0; i--) moved[i] = Math.min(moved[i], moved[i + 1]);
  return moved;
}

/** An editor for the selected channel's histogram curve, which maps the noise value (x) to the channel's value (y). */
export function CurveEditor({ session }: { session: Session }): ReactElement {
  const { grouped, channel } = session;
  const { histogram = [-CURVE_REACH, CURVE_REACH] } = grouped.channels[channel];
  const knots = histogram.length < MIN_KNOTS ? sampleCurve(curve(histogram), MIN_KNOTS) : histogram;
  const held = useRef<{ knots: number[]; index: number; reach: number; start: number }>(undefined);
  const [chosen, choose] = useState(knots.length >> 1);
  const index = Math.min(chosen, knots.length - 1);
  const reach = held.current?.reach ?? Math.max(CURVE_REACH, ...knots.map(Math.abs));
  const toX = (share: number): number => lerp(INSET, WIDTH - INSET / 2, share);
  const toY = (value: number): number => HEIGHT / 2 - ((HEIGHT - INSET) / 2) * (value / reach);
  const pull = (value: number, from = { knots, index }): void =>
    session.edit((asset) => setHistogram(asset, channel, pulled(from.knots, from.index, clamp(value, -1e5, 1e5))));

  const onPointerDown = (event: PointerEvent<SVGSVGElement>): void => {
    if (event.button !== 0) return;
    const [x, start] = pointOf(event);
    const share = (((x + 1) / 2) * WIDTH - toX(0)) / (toX(1) - toX(0));
    held.current = { knots, index: Math.round(clamp(share, 0, 1) * (knots.length - 1)), reach, start };
    choose(held.current.index);
    event.currentTarget.setPointerCapture(event.pointerId);
  };
  const onPointerMove = (event: PointerEvent<SVGSVGElement>): void => {
    const from = held.current;
    if (!from) return;
    const rise = ((from.start - pointOf(event)[1]) * reach * HEIGHT) / (HEIGHT - INSET);
    pull(clamp(from.knots[from.index] + rise, -reach, reach), from);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [along, up] =
      { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key] ?? [];
    if (along === undefined) return;
    event.preventDefault();
    if (up) pull(knots[index] + up * (event.shiftKey ? 0.5 : 0.1));
    else choose(clamp(index + along, 0, knots.length - 1));
  };

  const { mean, high } = colorsOf(grouped, channel);
  const colorAt = (value: number): string =>
    `rgb(${mean.map((part, i) => Math.round(255 * clamp(lerp(part, high[i], value / 2), 0, 1)))})`;
  const line = sampleCurve(curve(knots), 81).map((value, i) => `${toX(i / 80)} ${toY(value)}`);
  return (
    <>
      <svg
        role="application"
        aria-label="Histogram curve"
        tabIndex={0}
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        className={useStyles().curve}
        {...{ onPointerDown, onPointerMove, onKeyDown }}
        onLostPointerCapture={() => (held.current = undefined)}
      >
        {sampleCurve((z) => (z / CURVE_REACH) * reach, 33).map((value) => (
          <rect key={value} x={0} y={toY(value) - 2.5} width={8} height={5} fill={colorAt(value)} />
        ))}
        <path
          d={`M${toX(0)} ${toY(0)}H${toX(1)}M${toX(0.5)} 0V${HEIGHT}M${toX(0)} ${toY(-CURVE_REACH)}L${toX(1)} ${toY(CURVE_REACH)}`}
          stroke={tokens.colorNeutralStroke2}
        />
        <path d={`M${line.join("L")}`} fill="none" stroke={tokens.colorBrandForeground1} strokeWidth={2} />
        {knots.map((value, i) => (
          <circle
            key={i}
            cx={toX(i / (knots.length - 1))}
            cy={toY(value)}
            r={i === index ? 5 : 3}
            fill={colorAt(value)}
            stroke={tokens.colorNeutralForeground1}
          />
        ))}
      </svg>
      <NumberLine
        label="Knot"
        min={1}
        max={knots.length}
        step={1}
        forceInt
        value={index + 1}
        onChange={(number) => choose(number - 1)}
      />
      <NumberLine label="Knot value" step={0.05} value={knots[index]} onChange={pull} />
    </>
  );
}
