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

export const Heading = memo(function Heading({ children }: { children: string }): ReactElement {
  return (
    <Divider className={useStyles().heading} alignContent="start">
      {children}
    </Divider>
  );
});
