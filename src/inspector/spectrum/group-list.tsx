import { Body1, Caption1, mergeClasses } from "@fluentui/react-components";
import {
  ClipboardPasteRegular,
  CopyRegular,
  CutRegular,
  DeleteRegular,
  EyeOffRegular,
  EyeRegular,
  type FluentIcon,
  TargetFilled,
  TargetRegular,
  WandRegular,
} from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { partsOf, type SpectrumPart } from "../../asset/edit/parts.js";
import type { Attempt } from "../controls/attempt.js";
import { counted } from "../controls/counted.js";
import { Button, ToggleButton } from "../controls/kit.js";
import { Hint, Row, Spacer, useListStyles } from "../controls/layout.js";
import type { Session } from "../state/session.js";
import type { Workspace } from "../state/workspace.js";
import * as commands from "./commands.js";
import { colorOfGroup } from "./palette.js";

const KIND_NAMES = { gabor: "Gaussian", stretched: "ellipse", ring: "ring", waves: "wave", wavelet: "octave" };

export function GroupList({
  session,
  workspace,
  attempt,
}: {
  session: Session;
  workspace: Workspace;
  attempt: Attempt;
}): ReactElement {
  const styles = useListStyles();
  const { groups = [] } = session.grouped;
  const parts = partsOf(session.grouped);
  const command = (
    title: string,
    icon: FluentIcon,
    run: typeof commands.copy,
    disabled = groups.length === 0,
  ): ReactElement => (
    <Button
      title={title}
      icon={icon}
      appearance="subtle"
      disabled={disabled}
      onClick={() => attempt(() => run(session, workspace))}
    />
  );
  return (
    <>
      {groups.length === 0 && <Hint>The spectrum is empty. Add a Gaussian to make noise.</Hint>}
      {groups.map(({ name, muted = false }, group) => (
        <div key={group} className={mergeClasses(styles.row, group === session.group && styles.selected)}>
          <button
            className={styles.name}
            aria-label={`Select ${name}`}
            aria-pressed={group === session.group}
            onClick={() => session.look({ group })}
          >
            <span className={styles.swatch} style={{ backgroundColor: colorOfGroup(group) }} />
            <Body1 truncate wrap={false} strikethrough={muted}>
              {name}
            </Body1>
            <Caption1 truncate wrap={false} className={styles.count}>
              {contentsOf(parts.filter((part) => part.group === group))}
            </Caption1>
          </button>
          <ToggleButton
            title="Mute"
            ariaLabel={`Mute ${name}`}
            value={muted}
            checkedIcon={EyeOffRegular}
            uncheckedIcon={EyeRegular}
            onChange={() => attempt(() => commands.toggleMute(session, group))}
          />
          <ToggleButton
            title="Solo"
            ariaLabel={`Solo ${name}`}
            value={commands.isSolo(session, group)}
            checkedIcon={TargetFilled}
            uncheckedIcon={TargetRegular}
            onChange={() => attempt(() => commands.toggleSolo(session, group))}
          />
        </div>
      ))}
      <Row>
        {command("Cut", CutRegular, commands.cut)}
        {command("Copy", CopyRegular, commands.copy)}
        {command("Paste", ClipboardPasteRegular, commands.paste, !workspace.clipboard)}
        {command("Delete", DeleteRegular, commands.remove)}
        <Spacer />
        {command("Group all again, automatically", WandRegular, commands.groupAgain)}
      </Row>
    </>
  );
}

function contentsOf(parts: SpectrumPart[]): string {
  const countOf = (kind: string): number => parts.filter((part) => part.kind === kind).length;
  return counted(Object.fromEntries(Object.entries(KIND_NAMES).map(([kind, name]) => [name, countOf(kind)])));
}
