import { Slider } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { rounded } from "../state/ground.js";
import { kit, type LineProps } from "./kit.js";

/** The slider's range to each side of its centre, in octaves (factors of two). */
const OCTAVES = 2;

/** A logarithmic slider for sizes. It recentres when released, so its range is unlimited. */
export function LogSlider({ label, description, value, onChange }: LineProps<number>): ReactElement {
  const [start, setStart] = useState<number>();
  const middle = start ?? value;
  const letGo = (): void => setStart(undefined);
  return (
    <kit.PropertyLine label={label} description={description}>
      <div
        style={{
          display: "grid",
          gridTemplateColumns: "minmax(0, 1fr) 84px",
          alignItems: "center",
          width: 200,
          maxWidth: "100%",
        }}
      >
        <Slider
          aria-label={label}
          aria-valuetext={`${value}`}
          size="small"
          style={{ minWidth: 0 }}
          min={-OCTAVES}
          max={OCTAVES}
          value={Math.log2(value / middle)}
          input={{
            step: 0.02,
            onPointerDown: () => setStart(value),
            onPointerUp: letGo,
            onPointerCancel: letGo,
            onBlur: letGo,
          }}
          onChange={(_, { value: octaves }) => onChange(rounded(middle * 2 ** octaves))}
        />
        <kit.SpinButton
          value={value}
          step={10 ** Math.floor(Math.log10(value) - 1)}
          precision={digitsOf(value)}
          onChange={onChange}
        />
      </div>
    </kit.PropertyLine>
  );
}

function digitsOf(value: number): number {
  return Math.max(0, 3 - Math.floor(Math.log10(value)));
}
