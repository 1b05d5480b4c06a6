import { tokens } from "@fluentui/react-components";

const COLORS = [
  tokens.colorBrandForeground1,
  tokens.colorPaletteDarkOrangeForeground1,
  tokens.colorPaletteGreenForeground1,
  tokens.colorPaletteBerryForeground1,
  tokens.colorPaletteMarigoldForeground1,
  tokens.colorPaletteTealForeground2,
  tokens.colorPaletteLavenderForeground2,
];

export function colorOfGroup(group: number): string {
  return COLORS[group % COLORS.length];
}

/** The frame style shared by the spectrum plot, the preview and the curve editor. */
export const FRAME = {
  display: "block",
  boxSizing: "border-box",
  width: "100%",
  borderRadius: tokens.borderRadiusMedium,
  backgroundColor: tokens.colorNeutralBackground3,
  outline: `1px solid ${tokens.colorNeutralStroke2}`,
  touchAction: "none",
  userSelect: "none",
  ":focus-visible": { outline: `2px solid ${tokens.colorStrokeFocus2}` },
} as const;
