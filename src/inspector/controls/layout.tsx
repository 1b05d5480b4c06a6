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

/** Pushes the rest of a row to its end. */
export function Spacer(): ReactElement {
  return <span style={{ flex: 1 }} />;
}

export function Hint({ children }: { children: ReactNode }): ReactElement {
  return <Caption1 className={useStyles().hint}>{children}</Caption1>;
}

/** What an import took of a download. It is folded up, so that it pushes nothing out of sight. */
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

/** For a list whose rows can be chosen. */
export const useListStyles = makeStyles({
  /** Room for eight and a half rows with thumbnails, so that what follows a long list stays in sight. */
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
