import { Caption1, Caption1Strong, makeStyles, tokens } from "@fluentui/react-components";
import { Fragment, type KeyboardEvent, type ReactElement, useState } from "react";
import { useAttempt } from "../controls/attempt.js";
import { EditingArea } from "../controls/editing-area.js";
import { Accordion, AccordionSection, ButtonLine } from "../controls/kit.js";
import { LayerLine } from "../controls/layer-line.js";
import { Hint } from "../controls/layout.js";
import type { Session } from "../state/session.js";
import { gaborEntitiesOf } from "../state/targets.js";
import { useSession, type Workspace } from "../state/workspace.js";
import { ColorLines } from "./color-lines.js";
import { GrainLine } from "./grain-line.js";
import { GroupLines } from "./group-lines.js";
import { GroupList } from "./group-list.js";
import { actionOfKey, KEY_HELP } from "./keys.js";
import { Plot } from "./plot.js";
import { Preview } from "./preview.js";
import { ChannelTabs, Toolbar, TOOLS } from "./toolbar.js";
import type { Tool } from "./tools.js";

const useStyles = makeStyles({
  pane: { flex: 1, minHeight: 0, overflowY: "auto", overflowX: "hidden" },
  top: { paddingInline: tokens.spacingHorizontalM, paddingTop: tokens.spacingVerticalXS },
  // The preview is beside the plot in a wide pane, and below the plot in a narrow pane.
  pictures: {
    display: "flex",
    flexWrap: "wrap",
    gap: tokens.spacingHorizontalS,
    paddingBlock: tokens.spacingVerticalXS,
  },
  plot: { flex: "2 1 290px" },
  preview: { flex: "1 1 120px", minHeight: "96px", position: "relative" },
  keys: {
    display: "grid",
    gridTemplateColumns: "auto 1fr",
    columnGap: tokens.spacingHorizontalM,
    rowGap: tokens.spacingVerticalXS,
  },
});

/** The "Spectrum" side pane, which follows the selection. */
export function SpectrumPane({ workspace }: { workspace: Workspace }): ReactElement {
  const styles = useStyles();
  const session = useSession(workspace);
  return (
    <div className={styles.pane} role="region" aria-label="Spectrum editor">
      {session ? (
        <Editor key={session.id} session={session} workspace={workspace} />
      ) : (
        <div className={styles.top}>
          <Hint>Select a Gabor material or texture to edit its spectrum.</Hint>
          {gaborEntitiesOf(workspace.scene).map((entity) => (
            <ButtonLine
              key={entity.uniqueId}
              label={entity.name || entity.getClassName()}
              onClick={() => workspace.select(entity)}
            />
          ))}
        </div>
      )}
    </div>
  );
}

function Editor({ session, workspace }: { session: Session; workspace: Workspace }): ReactElement {
  const styles = useStyles();
  const { attempt, problem } = useAttempt();
  const [tool, setTool] = useState<Tool>(session.group < 0 ? "add" : "rotate");
  const onKeyDown = (event: KeyboardEvent): void => {
    const action = actionOfKey(event, session, workspace);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    attempt(action);
  };
  return (
    <EditingArea history={session.history} session={session} attempt={attempt}>
      <div className={styles.top}>
        <LayerLine workspace={workspace} />
        <div onKeyDown={onKeyDown}>
          <Toolbar session={session} attempt={attempt} tool={tool} setTool={setTool} />
        </div>
        <ChannelTabs session={session} />
        <div className={styles.pictures}>
          <div className={styles.plot} onKeyDown={onKeyDown}>
            <Plot session={session} tool={tool} attempt={attempt} />
          </div>
          <div className={styles.preview}>
            <Preview asset={session.grouped} seed={session.get("seed")} draft={session.isDragging} />
          </div>
        </div>
        <Hint>{TOOLS[tool].hint}</Hint>
        <GrainLine session={session} />
        {problem}
      </div>
      <Accordion>
        <AccordionSection title="Groups">
          <div onKeyDown={onKeyDown}>
            <GroupList session={session} workspace={workspace} attempt={attempt} />
          </div>
          <GroupLines session={session} />
        </AccordionSection>
        <AccordionSection title="Colours and histogram">
          <ColorLines session={session} />
        </AccordionSection>
        <AccordionSection title="Keys" collapseByDefault>
          <KeyHelp />
        </AccordionSection>
      </Accordion>
    </EditingArea>
  );
}

function KeyHelp(): ReactElement {
  return (
    <div className={useStyles().keys}>
      {KEY_HELP.map(([keys, action]) => (
        <Fragment key={keys}>
          <Caption1Strong>{keys}</Caption1Strong>
          <Caption1>{action}</Caption1>
        </Fragment>
      ))}
    </div>
  );
}
