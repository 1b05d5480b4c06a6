import { Color3 } from "@babylonjs/core/Maths/math.color.pure.js";
import { type FC, type ReactElement, useMemo } from "react";
import type { Rgb } from "../../asset/edit/colors.js";
import { clamp } from "../../math/numbers.js";
import { useAttempt } from "./attempt.js";
import { readCommaAsPoint } from "./decimal-comma.js";
import { type ChoiceProps, kit, type LineProps, type NumberProps } from "./kit.js";
import { LogSlider } from "./log-line.js";
import { toControlError, type Measure } from "./refusal.js";
import { settled } from "./settled.js";

/**
 * Wraps a property line (a labelled Inspector control). If `onChange` throws, the control shows the error and reverts
 * to the current value.
 */
function withValidation<Props extends LineProps<unknown>>(
  Line: FC<Props>,
  round = (value: number): string => value.toFixed(4),
): FC<Props & Measure> {
  return settled(function GuardedLine({ unitSize, ...props }: Props & Measure) {
    const { attempt, problem, failures } = useAttempt();
    // Round to the displayed precision: a field commits its text on blur, which would otherwise count as a change.
    const value = typeof props.value === "number" ? Number(round(props.value)) : props.value;
    const change = (changed: unknown): void => {
      try {
        if (changed !== value) props.onChange(changed);
      } catch (error) {
        throw toControlError(error, { ...props, unitSize });
      }
    };
    return (
      <div
        role="group"
        aria-label={props.uniqueId ?? props.label}
        onInputCapture={typeof value === "string" ? undefined : readCommaAsPoint}
      >
        <Line
          {...(props as Props)}
          key={failures}
          value={value}
          onChange={(changed) => attempt(() => change(changed))}
        />
        {problem}
      </div>
    );
  });
}

export const SliderLine = withValidation(kit.SyncedSliderPropertyLine);
export const LogLine = withValidation(LogSlider, (value) => value.toPrecision(4));
export const NumberLine = withValidation(kit.NumberInputPropertyLine);
export const ChoiceLine = withValidation(kit.StringDropdownPropertyLine);
export const SwitchLine = withValidation(kit.SwitchPropertyLine);
export const TextLine = withValidation(kit.TextInputPropertyLine);
const Color3Line = withValidation(kit.Color3PropertyLine);

export function ColorLine({ value, onChange, ...rest }: LineProps<Rgb>): ReactElement {
  const [red, green, blue] = value.map((part) => clamp(part, 0, 1));
  const color = useMemo(() => new Color3(red, green, blue), [red, green, blue]);
  return <Color3Line {...rest} value={color} onChange={({ r, g, b }) => onChange([r, g, b])} />;
}

export const DEGREE = Math.PI / 180;

/** A slider for an angle that is stored in radians and shown in degrees. */
export function AngleLine({ value, onChange, min = -180, max = 180, ...rest }: NumberProps): ReactElement {
  const shown = Number((value / DEGREE).toFixed(1));
  const slider = { min, max, step: 1, unit: "°", unitSize: DEGREE, unboundedInput: true };
  return <SliderLine {...rest} {...slider} value={shown} onChange={(degrees) => onChange(degrees * DEGREE)} />;
}

/** Makes dropdown options whose labels are the values themselves. */
export function choices(values: readonly string[]): ChoiceProps["options"] {
  return values.map((value) => ({ label: value, value }));
}
