import { Caption1, Divider, makeStyles, tokens } from "@fluentui/react-components";
import { memo, type ReactElement, type ReactNode } from "react";

const useStyles = makeStyles({
  row: {
    display: "flex",
    alignItems: "center",
    gap: tokens.spacingHorizontalXS,
    paddingBlock: tokens.spacingVerticalXXS,
  },
  hint: {
    display: "block",
    color: tokens.colorNeutralForeground3,
    paddingBlock: tokens.spacingVerticalXXS,
    overflowWrap: "anywhere",
  },
  heading: { paddingTop: tokens.spacingVerticalM, paddingBottom: tokens.spacingVerticalXS },
});

export function Row({ children }: { children: ReactNode }): ReactElement {
  return <div className={useStyles().row}>{children}</div>;
}

/** A flexible spacer that pushes the following items to the end of a row. */
export function Spacer(): ReactElement {
  return <span style={{ flex: 1 }} />;
}

export function Hint({ children }: { children: ReactNode }): ReactElement {
  return <Caption1 className={useStyles().hint}>{children}</Caption1>;
}

/** Shows which file an import used for each texture map. Starts collapsed, to keep the controls below in view. */
export function Report({ lines }: { lines: string[] }): ReactElement | null {
  if (lines.length === 0) return null;
  return (
    <details>
      <summary style={{ cursor: "pointer" }}>
        <Caption1>What was imported</Caption1>
      </summary>
      {lines.map((line) => (
        <Hint key={line}>{line}</Hint>
      ))}
    </details>
  );
}

export const Heading = memo(function Heading({ children }: { children: string }): ReactElement {
  return (
    <Divider className={useStyles().heading} alignContent="start">
      {children}
    </Divider>
  );
});

/** Styles for a list with selectable rows. */
export const useListStyles = makeStyles({
  /** Limits a list to 8.5 thumbnail rows and scrolls the rest, so that the controls below it stay visible. */
  scrolling: { position: "relative", maxHeight: "340px", overflowY: "auto" },
  row: {
    display: "flex",
    alignItems: "center",
    borderRadius: tokens.borderRadiusMedium,
    ":hover": { backgroundColor: tokens.colorSubtleBackgroundHover },
  },
  selected: {
    backgroundColor: tokens.colorNeutralBackground1Selected,
    ":hover": { backgroundColor: tokens.colorNeutralBackground1Selected },
  },
  name: {
    flex: 1,
    minWidth: 0,
    display: "flex",
    alignItems: "center",
    gap: tokens.spacingHorizontalS,
    padding: tokens.spacingHorizontalXS,
    border: "none",
    background: "none",
    color: "inherit",
    cursor: "pointer",
  },
  swatch: { flex: "none", width: "10px", height: "10px", borderRadius: tokens.borderRadiusCircular },
  count: { flex: "1 1 0", textAlign: "end", color: tokens.colorNeutralForeground3 },
});
